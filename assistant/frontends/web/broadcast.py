"""The meal as it happens, for every open page: one stream of server-sent events each."""

from __future__ import annotations

import asyncio
import json
import time
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from assistant.frontends.web.views.live import live_parts
from assistant.frontends.web.views.notices import RecentNotices
from assistant.service.service import Service

MOST_STREAMS = 64
_LOOK_SECONDS = 0.2
_HEARTBEAT_SECONDS = 2


class Broadcast:
    """Each part is worded once for all pages, and a page is sent those that differ from what it last got.

    Nothing queues for a slow page: it gets the latest when it next can. Use it on the server's loop.
    """

    def __init__(self, service: Service) -> None:
        self._service = service
        self._parts: dict[str, str] = {}
        self._seen: tuple[object, object] = (None, None)
        self._handout: dict[str, object] | None = None
        self._notices = RecentNotices()
        self._clock_zero = 0.0
        self._streams: set[asyncio.Event] = set()
        self._changes = 0
        self._closed = False

    @property
    def is_full(self) -> bool:
        return len(self._streams) >= MOST_STREAMS

    async def run(self) -> None:
        """Follow the service until cancelled. The files tell what the terminal and other processes store."""
        loop, woken = asyncio.get_running_loop(), asyncio.Event()

        def wake() -> None:
            with suppress(RuntimeError):  # The loop has just ended.
                loop.call_soon_threadsafe(woken.set)

        feed = self._service.watch(wake)
        try:
            while True:
                woken.clear()
                for update in feed.read():
                    self._clock_zero = self._service.clock() - update.snapshot.talk.at
                    self._notices.follow(update)
                    if update.reply.handout:
                        self._handout = {"id": time.time(), **asdict(update.reply.handout)}
                if self._streams:
                    self._look()
                await _wait(woken, _LOOK_SECONDS if self._streams else _HEARTBEAT_SECONDS)
        finally:
            feed.close()

    def note_change(self) -> None:
        """Have every page fetch again what it shows of the stored things."""
        self._changes += 1
        self._look()

    def close(self) -> None:
        """End every stream."""
        self._closed = True
        for stream in list(self._streams):
            stream.set()

    async def events(self, is_allowed: Callable[[], bool]) -> AsyncIterator[str]:
        """One page's stream. It opens with every part, and never falls silent for long."""
        self._look()
        sent: dict[str, str] = {}
        self._streams.add(changed := asyncio.Event())
        try:
            while not self._closed and is_allowed():
                changed.clear()
                news = [f'"{name}":{part}' for name, part in self._parts.items() if sent.get(name) != part]
                sent = self._parts
                at = f'"at":{self._service.clock() - self._clock_zero:.2f}'
                yield f"data: {{{','.join([at, *news])}}}\n\n"
                await _wait(changed, _HEARTBEAT_SECONDS)
        finally:
            self._streams.discard(changed)

    def _look(self) -> None:
        snapshot, home = self._service.snapshot, self._service.home
        stored = f"{self._changes}/{_changed_at(home.database)}/{_changed_at(home.recipes)}"
        others = {"stored": stored, "handout": self._handout, "notices": self._notices.lines}
        if self._seen[0] is snapshot and self._seen[1] == others:
            return
        self._seen, parts = (snapshot, others), live_parts(snapshot) | others
        texts = {name: json.dumps(part, separators=(",", ":")) for name, part in parts.items()}
        if texts != self._parts:
            self._parts = texts
            for stream in self._streams:
                stream.set()


async def _wait(event: asyncio.Event, seconds: float) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()


def _changed_at(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return 0
