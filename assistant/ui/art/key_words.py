"""The few words of an instruction that say what to do."""

from __future__ import annotations

import re

_MOST_WORDS = 4
_LINKS = frozenset((
    "about", "across", "against", "along", "and", "around", "as", "at", "before", "but", "by", "for", "from",
    "in", "into", "on", "onto", "or", "over", "so", "than", "that", "through", "till", "to", "under", "until",
    "when", "while", "with", "without",
))  # fmt: skip
_OPENERS = _LINKS | {"after", "if", "meanwhile", "once", "using"}
_FILLERS = frozenset((
    "a", "all", "an", "carefully", "finally", "finely", "first", "gently", "lightly", "next", "now",
    "roughly", "some", "the", "then", "thinly",
))  # fmt: skip
_CLAUSE_END = re.compile(r"[,;:.!?](?:\s|$)")


def key_words(instruction: str) -> tuple[str, ...]:
    """Wordings, the fullest first: "Peel the potatoes, then…" gives "peel potatoes", "peel"."""
    clauses = _CLAUSE_END.split(re.sub(r"\([^()]*\)", "", instruction.casefold()))
    worded = [words for clause in clauses if (words := [w for w in clause.split() if w not in _FILLERS])]
    if not worded:
        return ()
    words = next((words for words in worded if words[0] not in _OPENERS), worded[0])
    phrase = _first_phrase(words)
    verb = (
        words[:3]
        if words[:2] == ["do", "not"]
        else words[:2]
        if words[0] in ("don't", "never")
        else words[:1]
    )
    return tuple(
        dict.fromkeys(" ".join(wording) for wording in (phrase, verb) if len(wording) <= _MOST_WORDS)
    )


def _first_phrase(words: list[str]) -> list[str]:
    """The verb and its object, which ends at the next linking word."""
    for index in range(2, len(words)):
        if words[index] in _LINKS and words[index - 1] not in _LINKS:
            return words[:index]
    return words
