"""A conversation in plain lines on the wall clock, in which alarms arrive unasked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from queue import Empty, Queue
from threading import Thread

from assistant.talk.conversation import Conversation
from assistant.talk.intent import Kind
from assistant.talk.reply import Reply, Tone

_TICK = 0.25
_MOST_WAITING = 100


def chat_in_lines(talk: Conversation, reply: Reply, lines: Iterable[str], say: Callable[[str], None]) -> None:
    """Show a first reply, then talk until the lines end, the cook quits, or the meal is over."""
    typed: Queue[str | Exception | None] = Queue(_MOST_WAITING)
    Thread(target=_pass_on, args=(lines, typed), name="chat-input", daemon=True).start()
    while True:
        for line in reply.lines:
            say(f"! {line.text}" if line.tone is Tone.ALARM else line.text)
        if _is_over(talk) or any(intent.kind is Kind.QUIT for intent in reply.intents):
            return
        try:
            text = typed.get(timeout=_TICK)
        except Empty:
            reply = talk.tick()
            continue
        if isinstance(text, Exception):
            raise text
        if text is None:
            return
        reply = talk.hear(text)


def _is_over(talk: Conversation) -> bool:
    """Whether the meal has finished, with no question open and no timer of the cook's own still to answer."""
    view = talk.meal.view() if talk.meal else None
    return bool(view and view.finished and all(timer.step for timer in view.timers) and not talk.question)


def _pass_on(lines: Iterable[str], typed: Queue[str | Exception | None]) -> None:
    try:
        for line in lines:
            typed.put(line)
    except OSError as error:
        typed.put(error)
    typed.put(None)
