"""What goes in and comes out as text."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum, auto


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """What a recogniser should expect."""

    key_phrases: tuple[str, ...] = ()
    """The phrases that matter most, the most important first."""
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
    others: tuple[str, ...] = ()
    """What else it may have been, the likeliest first, in case the words make no sense."""


class Urgency(Enum):
    ASIDE = auto()
    """Dropped once it has waited too long."""
    NORMAL = auto()
    ALARM = auto()
    """Goes first, and cuts in on any other."""


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    urgency: Urgency = Urgency.NORMAL
    topic: str = ""
    """A sentence with a topic outlives interruptions, until there is news on that topic."""


def plain(text: str) -> str:
    """The words alone, in lower case."""
    return " ".join(re.findall(r"\w+(?:'\w+)?", text.casefold().replace("’", "'")))
