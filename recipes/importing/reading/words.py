"""A sentence as tokens, with the forms that words are looked up by."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from recipes.lexicon.dishes import FOOD_KINDS, SYNONYMS
from recipes.lexicon.verbs import VERBS
from recipes.lexicon.words import singular

_SHORTEST_MISSPELT_FOOD = 7
_TOKEN = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*|\d+(?:[.,/]\d+)?|[,;:&()\[\]–—]|(?<= )[-+](?= )")


@dataclass(frozen=True, slots=True)
class Token:
    word: str
    """In lower case, without accents."""
    start: int
    end: int
    bracketed: bool

    @property
    def stem(self) -> str:
        return stem_of(self.word)


@lru_cache(maxsize=8192)
def stem_of(word: str) -> str:
    """In the singular, and the same for each name and each spelling of one food."""
    one = singular(word)
    if one in SYNONYMS or len(one) < _SHORTEST_MISSPELT_FOOD or one in VERBS:
        return SYNONYMS.get(one, one)
    return respelt(one, FOOD_KINDS)


def respelt(word: str, known: Collection[str]) -> str:
    """The known word that this is one slip of the finger from, or else the word itself."""
    from rapidfuzz.distance import OSA

    if word in known:
        return word
    near = (other for other in known if len(other) > 4 and other[0] == word[0] and other[-1] == word[-1])
    return next((other for other in near if OSA.distance(word, other, score_cutoff=1) == 1), word)


def tokens_of(text: str) -> list[Token]:
    """Words, numbers and the punctuation between clauses."""
    tokens = []
    depth = 0
    for found in _TOKEN.finditer(text):
        if found[0] in "([":
            depth += 1
        elif found[0] in ")]":
            depth = max(0, depth - 1)
        else:
            tokens.append(Token(folded(found[0]), *found.span(), depth > 0))
    return tokens


def stems_of(text: str) -> list[str]:
    return [token.stem for token in tokens_of(text) if token.word.isalpha() or "-" in token.word[1:]]


def folded(text: str) -> str:
    """In lower case, without accents."""
    if text.isascii():
        return text.lower()
    return "".join(
        char for char in unicodedata.normalize("NFD", text.lower()) if not "\u0300" <= char <= "\u036f"
    )


def verb_of(word: str) -> str:
    """The known verb that a word in -ing or -ed comes from: "chop" for "chopped"; else nothing."""
    root = re.sub(r"(?:ing|ed)$", "", word)
    if root == word:
        return {"beaten": "beat", "torn": "tear", "cut": "cut"}.get(word, "")
    return next((verb for verb in (f"{root}e", root, root[:-1], f"{root[:-1]}y") if verb in VERBS), "")


def unique(name: str, taken: set[str]) -> str:
    """The name, with a number after it if it is taken. It is then taken too."""
    free, number = name, 1
    while free in taken:
        number += 1
        free = f"{name}-{number}"
    taken.add(free)
    return free
