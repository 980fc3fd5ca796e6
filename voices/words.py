"""What goes in and comes out as text."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum, auto


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """What a recogniser should expect."""

    usual: tuple[tuple[str, float], ...] = ()
    """What is said most, each with its weight among these."""
    phrases: tuple[str, ...] = ()
    """Every other phrase that is worth listening for."""
    names: tuple[str, ...] = ()
    """Words of the moment, as they are written."""
    wake_word: str = ""


@dataclass(frozen=True, slots=True)
class Candidate:
    """One thing that an utterance may have been."""

    text: str
    """Without the wake word."""
    chance: float = 1
    called: bool = False
    """Whether it opens with the wake word."""


@dataclass(frozen=True, slots=True)
class Speech:
    """One utterance. What the chances leave of 1 is the chance that it was none of these, or no speech."""

    transcripts: tuple[Candidate, ...]
    """The likeliest first."""
    complete: bool = False
    """Whether it is surely a phrase of the vocabulary that seldom goes on."""
    first_opinion: tuple[Candidate, ...] = ()
    """Those of a lesser model, which was not sure of them."""

    @property
    def text(self) -> str:
        return self.transcripts[0].text

    def doubted(self, trust: float) -> Speech:
        """The same, with only this share of each chance."""
        return Speech(tuple(replace(one, chance=one.chance * trust) for one in self.transcripts))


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
