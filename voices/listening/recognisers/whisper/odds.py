"""How much likelier each token is from a cook than Whisper supposes.

A trigram model of the vocabulary says what a cook would say. What Whisper writes for mere hiss says what it
expects of anyone, which matters most for the first token: it takes any murmur for "Okay" or "Thank you".
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from voices.audio import Audio
from voices.listening.recognisers.whisper.tokens import Tokens
from voices.words import Vocabulary

History = tuple[int, int]
"""The last two units. A unit is a token in any letter case, or any number."""

START: History = (0, 0)

# The weights of the log chance by the vocabulary and by Whisper's habit, and what each token adds.
_EXPECTED = 0.8
_HABIT = 0.62
_EACH_TOKEN = 1.9
_RAREST_HABIT = -16

_RARE_SHARE = 0.1
"""The share of what a cook says that is in the vocabulary, but not among the usual phrases."""
_TRUST = (0.4, 0.85, 0.85)
"""How much of the chance the counts after no unit, one and two take from those after fewer."""
_UNKNOWN = 2e-4
"""The chance of a token, where the counts say nothing."""
_NUMBERS = 20
"""About how many are in use."""


@dataclass(frozen=True, slots=True)
class NextOdds:
    """In logarithms."""

    known: Audio
    """Of each of `Odds.tokens`."""
    unknown: float
    end: float


def against_habit(chances: Audio) -> Audio:
    """The odds that undo some of Whisper's leaning, from its log chances for hiss."""
    return np.asarray(-_HABIT * chances.clip(min=_RAREST_HABIT), np.float32)


class Odds:
    def __init__(self, vocabulary: Vocabulary, tokens: Tokens) -> None:
        self._tokens = tokens
        self._units = {"": 0, "0": 1}
        self._counts: defaultdict[tuple[int, ...], defaultdict[int, float]] = defaultdict(
            lambda: defaultdict(float)
        )
        usual = sum(weight for _, weight in vocabulary.usual)
        for phrase, weight in vocabulary.usual:
            self._count(phrase, (1 - _RARE_SHARE) * weight / usual)
        rare = (*vocabulary.phrases, *vocabulary.names)
        for phrase in rare:
            self._count(phrase, _RARE_SHARE / len(rare))
        names = map(_unit_name, tokens.words)
        self._unit_of = {token: unit for token, name in enumerate(names) if (unit := self._units.get(name))}
        self.tokens = np.array(list(self._unit_of), int)
        """Those that it has odds for, in order."""
        self._columns = np.array([*self._unit_of.values(), 0])
        self.after = lru_cache(maxsize=512)(self._after)

    def step(self, history: History, token: int) -> History:
        return history[1], self._unit_of.get(token, -1)

    def _after(self, history: History) -> NextOdds:
        chances, rest = np.zeros(len(self._units)), _UNKNOWN
        for length, trust in enumerate(_TRUST):
            if counts := self._counts.get(history[2 - length :]):
                weights = np.array(list(counts.values()))
                chances, rest = chances * (1 - trust), rest * (1 - trust)
                chances[list(counts)] += trust * weights / weights.sum()
        chances[1] /= _NUMBERS
        logs = _EXPECTED * np.log(chances[self._columns] + rest).astype(np.float32)
        return NextOdds(
            logs[:-1] + _EACH_TOKEN, _EXPECTED * float(np.log(rest)) + _EACH_TOKEN, float(logs[-1])
        )

    def _count(self, phrase: str, weight: float) -> None:
        """A word with a capital letter is often cut into other tokens."""
        for spelling in (phrase, phrase[:1].upper() + phrase[1:]):
            names = (_unit_name(self._tokens.words[token]) for token in self._tokens.encode(spelling))
            before, last = START
            for unit in (*(self._units.setdefault(name, len(self._units)) for name in names if name), 0):
                for history in ((), (last,), (before, last)):
                    self._counts[history][unit] += weight
                before, last = last, unit


def _unit_name(text: str) -> str:
    return "0" if text[:1] == " " and text[1:].isdigit() else text
