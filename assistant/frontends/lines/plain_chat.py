"""A conversation in plain lines on the wall clock, in which alarms arrive unasked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import CancelledError
from contextlib import suppress
from threading import Thread

from assistant.service.feed import Feed
from assistant.service.service import Service
from assistant.service.snapshot import Update
from assistant.talk.reply import Tone


def chat_in_lines(service: Service, feed: Feed, lines: Iterable[str], say: Callable[[str], None]) -> None:
    """Show the feed, and pass the lines on, until they end, the cook quits, or the meal is over."""
    unreadable: list[OSError] = []

    def pass_on() -> None:
        try:
            with suppress(CancelledError):
                for line in lines:
                    if _ends(service.say(line).result()):
                        break
        except OSError as error:
            unreadable.append(error)
        feed.close()

    Thread(target=pass_on, name="chat-input", daemon=True).start()
    for update in feed:
        for line in update.checked().reply.lines:
            say(f"! {line.text}" if line.tone is Tone.ALARM else line.text)
        if _ends(update):
            return
    if unreadable:
        raise unreadable[0]


def _ends(update: Update) -> bool:
    return update.over or update.quits or update.error is not None
