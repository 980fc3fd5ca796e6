"""What goes in and comes out as text."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """What a recogniser should expect."""

    key_phrases: tuple[str, ...] = ()
    """The few phrases that matter most, the most important first."""
    phrases: tuple[str, ...] = ()
    """Every phrase that is worth listening for."""
    names: tuple[str, ...] = ()
    """Words of the moment, which may turn up anywhere."""


@dataclass(frozen=True, slots=True)
class Heard:
    """One utterance."""

    text: str
    doubtful: bool = False
    """Whether the words are too uncertain to act on without asking."""


class Urgency(IntEnum):
    """A more urgent sentence is spoken first."""

    ASIDE = 0
    """Dropped once it has waited too long."""
    NORMAL = 1
    """Dropped only when the speaker is hushed."""
    ALARM = 2
    """Cuts in on any other, and is never dropped."""


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    urgency: Urgency = Urgency.NORMAL
