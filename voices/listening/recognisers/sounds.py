"""How alike two runs of English words sound, judged roughly from their spelling."""

from __future__ import annotations

import re
import unicodedata

from rapidfuzz import fuzz

_SPELLINGS = (
    (r"(?<=[aeiou])gh|(?<=\w[^\Waeiou])e\b|(?<=w)h|\bk(?=n)|'", ""),
    (r"t?ch|sh|ti(?=on)", "S"),
    (r"ph|th|v", "f"),
    (r"c(?=[eiy])|z", "s"),
    (r"x", "ks"),
    (r"qu", "kw"),
    (r"[cgq]", "k"),
    (r"d", "t"),
    (r"b", "p"),
    (r"[aou][aeiouwy]*", "a"),
    (r"[eiy][aeiouwy]*", "i"),
    (r" |(.)(?= ?\1)", ""),
)
"""Silent letters go, and sounds that are easily confused get one letter."""


def likeness(some: str, others: str) -> float:
    """From 0 to 100."""
    return fuzz.ratio(_sound(some), _sound(others))


def _sound(words: str) -> str:
    """Plain words as a string in which like sounds share letters."""
    letters = unicodedata.normalize("NFD", words)
    for spelling, letter in _SPELLINGS:
        letters = re.sub(spelling, letter, letters)
    return letters
