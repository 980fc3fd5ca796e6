"""A made-up wake word is in no recogniser's dictionary, but its halves may be."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from voices.words import plain

_SHORTEST_HALF = 3
_MOST = 4


def spellings(phrase: str, knows: Callable[[str], bool]) -> list[str]:
    """The phrase in lower case, and then with its unknown words cut into two that are known: "cook along"."""

    def forms(word: str) -> list[str]:
        cuts = () if knows(word) else range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1)
        return [
            word,
            *(f"{word[:cut]} {word[cut:]}" for cut in cuts if knows(word[:cut]) and knows(word[cut:])),
        ]

    words = plain(phrase).split()[:_MOST]
    return [" ".join(some) for some in product(*map(forms, words)) if some][:_MOST]
