"""What the assistant says."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto

from assistant.talk.intent import Intent


class Tone(StrEnum):
    """How much a sentence matters."""

    ALARM = auto()
    """Something needs the cook now."""
    INSTRUCTION = auto()
    """What to do. A later instruction for the same cook makes it stale."""
    ANSWER = auto()
    """An answer, a confirmation or a question."""
    ASIDE = auto()
    """Worth saying only while it is fresh."""


@dataclass(frozen=True, slots=True)
class Line:
    """A sentence or two."""

    text: str
    tone: Tone = Tone.ANSWER
    cook: int | None = None
    """Whose instruction it is."""


@dataclass(frozen=True, slots=True)
class Handout:
    """What is too long to take in by ear, for a screen to show until it is dismissed: a dish's method."""

    title: str
    sections: tuple[tuple[str, tuple[str, ...]], ...]
    """Each heading, with its lines. All of it is plain text."""


@dataclass(frozen=True, slots=True)
class Reply:
    lines: tuple[Line, ...] = ()
    intents: tuple[Intent, ...] = ()
    """What was understood and acted on, in order. A face carries out those that are its own."""
    for_us: bool = False
    """Whether it answers something that was meant for the assistant."""
    handout: Handout | None = None
