"""The few words of an instruction that say what to do."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import takewhile

_MOST_WORDS = 5
_LINKS = frozenset((
    "about", "across", "against", "along", "and", "around", "as", "at", "before", "but", "by", "for", "from",
    "in", "into", "on", "onto", "or", "over", "so", "than", "that", "through", "till", "to", "under", "until",
    "when", "while", "with", "without",
))  # fmt: skip
_DIRECTIONS = frozenset(("into", "to", "under"))
_PLACING = frozenset(("lay", "lift", "place", "put", "return", "scatter", "slide", "spread", "transfer"))
"""Verbs that say little without their "in" or "on"."""
_OPENERS = _LINKS | {"after", "if", "meanwhile", "once", "using"}
_FILLERS = frozenset((
    "a", "all", "an", "carefully", "finally", "finely", "first", "gently", "lightly", "next", "now",
    "roughly", "some", "the", "then", "thinly",
))  # fmt: skip
_CLAUSE_END = re.compile(r"[,;:.!?](?:\s|$)")


@lru_cache(maxsize=256)
def key_words(instruction: str, ingredients: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Wordings, the fullest first: "Peel the potatoes, then…" gives "peel potatoes" and "peel".

    One that stops in the middle of a list of `ingredients` ends in dots, so that it is not taken for all.
    """
    parts = _CLAUSE_END.split(re.sub(r"\([^()]*\)", "", instruction.lower()))
    clauses = [words for part in parts if (words := [word for word in part.split() if word not in _FILLERS])]
    if not clauses:
        return ()
    main = next((index for index, words in enumerate(clauses) if words[0] not in _OPENERS), 0)
    words = clauses[main]
    end = _end_of_phrase(words, 2)
    foods = set(re.findall(r"[^\W\d]{3,}", " ".join(ingredients).lower())) - _LINKS
    directions = _DIRECTIONS | {"in", "on", "onto", "over"} if words[0] in _PLACING else _DIRECTIONS
    ends = [_end_of_phrase(words, end + 1)] if directions.intersection(words[end : end + 1]) else []
    ends += [end + more] if (more := _second_food(words[end:], foods)) else []
    ends += [end, 3 if words[:2] == ["do", "not"] else 2 if words[0] in ("don't", "don’t", "never") else 1]
    following = [word for clause in clauses[main + 1 : main + 2] for word in clause]
    wordings = [_wording(words[:end], words[end:] or ["and", *following], foods) for end in ends]
    if end > _MOST_WORDS:
        wordings.insert(-1, " ".join(words[: _MOST_WORDS - 2]) + "...")
    return tuple(dict.fromkeys(wording for wording in wordings if len(wording.split()) <= _MOST_WORDS))


def _end_of_phrase(words: list[str], least: int) -> int:
    """A verb's object ends at the next linking word."""
    links = (at for at in range(least, len(words)) if words[at] in _LINKS and words[at - 1] not in _LINKS)
    return next(links, len(words))


def _second_food(rest: list[str], foods: set[str]) -> int:
    """How many of these words say "and" and another food. In "and salt them", salt is no food."""
    food = list(takewhile(foods.__contains__, rest[1:])) if rest[:1] == ["and"] else []
    return 1 + len(food) if food and not {"it", "them"}.intersection(rest[1 + len(food) :][:1]) else 0


def _wording(kept: list[str], rest: list[str], foods: set[str]) -> str:
    """A list goes on if a food comes next, or next but one, as in "the yogurt, spices and salt"."""
    goes_on = _second_food(rest, foods) or (rest[0] == "and" and _second_food(rest[2:], foods))
    return " ".join(kept) + "..." * bool(len(kept) > 1 and goes_on)
