"""One turn of the service: who asked for it, and who is told what of its reply."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field, replace

from assistant.service.snapshot import Remark, Snapshot, Talk, Update
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Kind
from assistant.talk.reply import Line, Reply, Tone

Move = Callable[[Conversation], Reply]
"""What one turn does with the conversation."""

_FOR_ONE_SCREEN = (Kind.SHOW, Kind.QUIT)
_NO_QUITTING = Line("Cookalong is closed on the kitchen’s own screen. This page can be shut at any time.")


@dataclass(frozen=True, slots=True)
class FromPhone:
    """Marks input from another device, whose screen may be out of date."""

    is_current: Callable[[Snapshot], bool] = lambda _: True
    """Whether what that screen showed still holds. It is asked just before the turn, which a no drops."""


@dataclass(frozen=True, slots=True)
class QueuedTurn:
    move: Move
    said: str = ""
    spoken: bool = False
    remote: FromPhone | None = None
    done: Future[Update] = field(default_factory=Future)


def shared_part(reply: Reply, *, asked: bool) -> Reply:
    """What the kitchen gets of a reply to a phone. `asked` says that it ends in a new question.

    Words that were not understood, or were about a screen, leave it only the news that time has brought.
    """
    intents = tuple(intent for intent in reply.intents if intent.kind not in _FOR_ONE_SCREEN)
    if intents or asked or not reply.for_us:
        return replace(reply, intents=intents, handout=None)
    return Reply(tuple(line for line in reply.lines if line.tone is not Tone.ANSWER))


def own_part(reply: Reply) -> Reply:
    """What the phone gets. It is not told goodbye, since nothing closes."""
    quits = any(intent.kind is Kind.QUIT for intent in reply.intents)
    kept = reply.lines if reply.intents[1:] else ()
    return replace(reply, lines=(*kept, _NO_QUITTING)) if quits else reply


def remarks(said: str, reply: Reply) -> list[Remark]:
    """What a turn adds to the chat."""
    added = [Remark(said, by_cook=True)] if said and (reply.lines or reply.for_us) else []
    if reply.lines:
        urgent = any(line.tone is Tone.ALARM for line in reply.lines)
        added.append(Remark(" ".join(line.text for line in reply.lines), urgent=urgent))
    return added


def is_over(talk: Talk, *, aloud: bool) -> bool:
    """Aloud, the last alarm rings until it is answered. In writing it is told once, and a question stays."""
    awaited = talk.timers if aloud else talk.question or any(not timer.step for timer in talk.timers)
    return talk.stage == "after" and not awaited
