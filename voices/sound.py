"""The program's hold on the sound process, which is started again whenever it dies."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from queue import SimpleQueue
from time import monotonic

from voices.child import Channel, Child
from voices.messages import Condition, Controls, Level, Say, Setup
from voices.words import Speech, Vocabulary

Report = Condition | Speech | Level

_CRASHES = 3
"""After so many short lives in a row, the recogniser is left out, so that alarms are still spoken."""
_SHORT_LIFE = 60
_FIRST_REST = 0.25
_LONGEST_REST = 30
"""Seconds before a restart, which double with each crash."""
_CRASHING = "The speech code keeps crashing. To find out why, run: cookalong doctor"


class Sound:
    """Listens and speaks. No method but `wait_until_said` blocks, and reports come from another thread."""

    def __init__(self, setup: Setup, on_report: Callable[[Report], None]) -> None:
        self._setup, self._on_report = setup, on_report
        self._changed = threading.Condition()
        self._closed = threading.Event()
        self._child: Child | None = None
        self._outbox: SimpleQueue[object] = SimpleQueue()
        self._standing: dict[type, Controls | Vocabulary] = {}
        self._unsaid: list[Say] = []
        self._said = 0
        threading.Thread(target=self._supervise, name="sound", daemon=True).start()

    def set(self, order: Controls | Vocabulary) -> None:
        """Give an order that stands until the next of its kind."""
        with self._changed:
            if self._standing.get(type(order)) != order:
                self._standing[type(order)] = order
                self._outbox.put(order)

    def say(self, say: Say) -> None:
        with self._changed:
            self._unsaid.append(say)
            self._said += 1
            self._outbox.put(say)

    def wait_until_said(self, timeout: float) -> None:
        """Return once all has been said, or never will be."""
        with self._changed:
            self._changed.wait_for(lambda: not self._unsaid or self._closed.is_set(), timeout)

    def close(self) -> None:
        with self._changed:
            self._closed.set()
            self._changed.notify_all()
            if self._child:
                self._child.kill()

    def _supervise(self) -> None:
        crashes = 0
        while not self._closed.wait(min(_FIRST_REST * (2**crashes - 1), _LONGEST_REST)):
            born = monotonic()
            self._live(is_crashing=crashes >= _CRASHES)
            crashes = crashes + 1 if monotonic() - born < _SHORT_LIFE else 1
            with self._changed:
                # What was being said is tried once more, but it may be the very cause.
                self._unsaid = self._unsaid[-1:] if crashes == 1 else []
                self._changed.notify_all()
                self._outbox.put(None)
                self._outbox, self._said = SimpleQueue(), len(self._unsaid)
                for message in (*self._standing.values(), *self._unsaid):
                    self._outbox.put(message)
            if crashes > _CRASHES:
                self._report(Condition(deaf=_CRASHING, dumb=_CRASHING))
        self._outbox.put(None)

    def _live(self, *, is_crashing: bool) -> None:
        """Run one sound process until it ends."""
        with self._changed:
            if self._closed.is_set():
                return
            self._child = child = Child()
        child.run(_run_station, replace(self._setup, recogniser=None) if is_crashing else self._setup)
        threading.Thread(target=_forward, args=(self._outbox, child.channel), daemon=True).start()
        for report in child.channel:
            self._report(
                replace(report, deaf=_CRASHING) if is_crashing and isinstance(report, Condition) else report
            )
        child.close(crashed=not self._closed.is_set())

    def _report(self, report: Report) -> None:
        with self._changed:
            is_said = isinstance(report, Condition) and report.said == self._said and not report.speaking
            if is_said:
                self._unsaid = []
                self._changed.notify_all()
        if not self._closed.is_set():
            self._on_report(report)


def _forward(outbox: SimpleQueue[object], channel: Channel) -> None:
    """A pipe can fill up, so only this thread writes to it."""
    for message in iter(outbox.get, None):
        channel.send(message)


def _run_station(channel: Channel, setup: Setup) -> None:
    from voices.sound_process import run_station

    run_station(channel, setup)
