"""Spotting the wake word. Whisper is made to score it, whether or not it would write it."""

from __future__ import annotations

import numpy as np

from voices.audio import Audio
from voices.listening.recognisers.spellings import spellings
from voices.listening.recognisers.whisper.network import TokenTree
from voices.listening.recognisers.whisper.odds import against_habit
from voices.listening.recognisers.whisper.search import Growing, Hypothesis
from voices.listening.recognisers.whisper.tokens import Tokens

_OPENERS = ("", "Hey ")
_AS_GOOD_AS_SAID = 0.75
"""The share of Whisper's surprise at the word, on hearing hiss, that is forgiven."""


class Spotter:
    def __init__(self, wake_word: str, tokens: Tokens, hiss: TokenTree) -> None:
        """`hiss` holds the task's tokens alone, as do the trees that are given to `spot`."""
        forms = spellings(wake_word, lambda word: len(tokens.encode(word)) == 1)
        written = {
            opener + case(form) for form in forms for opener in _OPENERS for case in (str, str.capitalize)
        }
        self._spellings = [tuple(tokens.encode(text)) for text in sorted(written)]
        self._task = tokens.task
        score, _, chances = self._force(hiss)
        self._odds = -_AS_GOOD_AS_SAID * score
        self.habit = against_habit(chances)
        """The odds for the token that follows the word."""

    def spot(self, tree: TokenTree) -> Growing:
        """The beginning of every transcript that opens with the word."""
        score, node, chances = self._force(tree)
        return Hypothesis(score=score, odds=self._odds, called=True), node, chances

    def _force(self, tree: TokenTree) -> tuple[float, int, Audio]:
        """The log chance of all spellings, and the likeliest one's node and next chances."""
        starts = list(
            dict.fromkeys(one[:length] for one in self._spellings for length in range(len(one) + 1))
        )
        rows, first = {start: row for row, start in enumerate(starts)}, len(tree)
        tokens = [start[-1] if start else self._task[-1] for start in starts]
        chances = tree.grow(
            tokens, [first + rows[one[:-1]] if one else len(self._task) - 2 for one in starts]
        )
        scores = [
            sum(float(chances[rows[one[:place]], token]) for place, token in enumerate(one))
            for one in self._spellings
        ]
        best = rows[self._spellings[int(np.argmax(scores))]]
        return float(np.logaddexp.reduce(scores)), first + best, chances[best]
