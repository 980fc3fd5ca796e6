"""The little English that amounts need: one and many, and words made plain enough to compare."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_IRREGULAR = {
    "knife": "knives",
    **{word: f"{word[:-1]}ves" for word in ("leaf", "bayleaf", "loaf", "half")},
    **{word: f"{word}es" for word in ("potato", "tomato", "mango", "chilli", "chili")},
    **{word: f"{word}s" for word in ("cookie", "brownie", "pie", "veggie", "smoothie", "brioche", "quiche")},
}
_SINGULAR = {many: one for one, many in _IRREGULAR.items()}
_UNCOUNTED = re.compile(
    r"(anise|broccoli|celery|garlic|ginger|fish|salmon|mackerel|trout|cod|bass|shrimp|squid|choy|choi|corn"
    r"|tofu|bread|rice|cheese|molasses|spinach|parsley|lemongrass|bacon|cardamom|zucchini|us|this)$"
)


@lru_cache(maxsize=8192)
def singular(word: str) -> str:
    """One of a thing: "tomato" for "tomatoes"."""
    lower = word.lower()
    if lower in _SINGULAR:
        return _in_case_of(word, _SINGULAR[lower])
    if len(word) < 4 or not lower.endswith("s") or lower.endswith("ss") or _UNCOUNTED.search(lower):
        return word
    if lower.endswith("ies"):
        return _in_case_of(word, f"{lower[:-3]}y")
    return word[:-2] if lower.endswith(("ches", "shes", "sses", "xes")) else word[:-1]


def plural(word: str) -> str:
    """Several of a thing: "tomatoes" for "tomato"."""
    lower = word.lower()
    if lower in _IRREGULAR:
        return _in_case_of(word, _IRREGULAR[lower])
    if not "a" <= lower[-1:] <= "z" or singular(word) != word or _UNCOUNTED.search(lower):
        return word
    if re.search(r"[^aeiou]y$", lower):
        return _in_case_of(word, f"{lower[:-1]}ies")
    return _in_case_of(word, lower + ("es" if lower.endswith(("ch", "sh", "s", "x")) else "s"))


def plain_words(text: str) -> str:
    """Words to compare: small letters, no accents, signs or plurals. "Jalapeños, 2" is "jalapeno 2"."""
    return " ".join(map(_plain_word, re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text))))


@lru_cache(maxsize=8192)
def _plain_word(word: str) -> str:
    return singular(re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", word.casefold())))


def _in_case_of(model: str, word: str) -> str:
    return word.upper() if model.isupper() else word.capitalize() if model[:1].isupper() else word
