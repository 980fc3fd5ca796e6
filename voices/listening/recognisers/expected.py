"""How much a vocabulary leads us to expect some plain words."""

from __future__ import annotations

import re
from itertools import pairwise

import numpy as np

from voices.words import Vocabulary, plain

# What is added to the logarithm of a transcript's probability.
_FIRST_KEY_PHRASE = 2.5
_LAST_KEY_PHRASE = 2.0
_IN_GRAMMAR = 1.3

_RANKED = 30
"""Key phrases after so many are all favoured alike."""
_ARTICLE = re.compile(r"\b(?:an?|the) ")
"""People leave these out of commands."""


class Expected:
    def __init__(self, vocabulary: Vocabulary) -> None:
        ranks = range(len(vocabulary.key_phrases))
        bonuses = np.interp(ranks, (0, _RANKED), (_FIRST_KEY_PHRASE, _LAST_KEY_PHRASE)).tolist()
        self.key_phrases: dict[str, float] = dict(
            zip(map(plain, vocabulary.key_phrases), bonuses, strict=True)
        )
        clipped = [_ARTICLE.sub("", phrase) for phrase in self.key_phrases]
        phrases = (*vocabulary.phrases, *vocabulary.names, *clipped)
        self._pairs = {pair for phrase in phrases for pair in _pairs(plain(phrase))}

    def bonus(self, words: str) -> float:
        """Nothing, unless they are a key phrase, or each follows the last as in some phrase."""
        return self.key_phrases.get(words, _IN_GRAMMAR * self._pairs.issuperset(_pairs(words)))


def _pairs(words: str) -> list[tuple[str, str]]:
    """Each word with the next, from the start to the end. Figures may stand anywhere."""
    return [pair for pair in pairwise(["", *words.split(), ""]) if not any(map(str.isdigit, pair))]
