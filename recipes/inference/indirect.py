"""Orders that do not start with their verb: "The buns are steamed for 8 minutes", "It goes in the oven"."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.vocabulary import GRAMMAR, TIMED_ACTS, VERBS
from recipes.inference.words import roots_of

_HEDGES = frozenset(
    {"can", "could", "may", "might", "if", "or", "not", "when", "once", "until", "that", "which"}
)
_APPLIANCES = frozenset({"oven", "grill", "broiler", "microwave", "fridge", "refrigerator"})
_LONGEST_SUBJECT = 8


def indirect_order(words: Sequence[str]) -> tuple[int, str] | None:
    """Where the word is that stands for a verb, and which verb."""
    if words[:1] == ["oven"] and any(word.isdigit() for word in words[1:3]):
        return 0, "preheat"
    if words[:2] in (["in", "goes"], ["in", "go"]):
        return 1, "add"
    if _has_manner(words):
        return 1, words[1]
    for at in range(1, min(len(words), _LONGEST_SUBJECT)):
        if words[at - 1] in _HEDGES:
            break
        if verb := _goes_in(words[at:]) or _is_done_for(words, at):
            return at, verb
    return None


def _has_manner(words: Sequence[str]) -> bool:
    """As in "Flash fry the beef"."""
    is_order = len(words) > 2 and words[2] in ("the", "it", "them", "for", "until") and _is_timed(words[1])
    return is_order and words[0] not in GRAMMAR["remarks"] and not words[0].endswith("s")


def _is_timed(word: str) -> bool:
    return word in VERBS and VERBS[word][-1].act in TIMED_ACTS


def _goes_in(words: Sequence[str]) -> str:
    is_going = words[0] in ("go", "goes") and not GRAMMAR["destinations"].isdisjoint(words[1:3])
    return "put" if is_going and not _APPLIANCES.isdisjoint(words[2:6]) else ""


def _is_done_for(words: Sequence[str], at: int) -> str:
    is_passive = words[at].endswith("ed") and not {"is", "are", "be"}.isdisjoint(words[max(0, at - 2) : at])
    if not is_passive or {"for", "until"}.isdisjoint(words[at:]):
        return ""
    return next(filter(_is_timed, roots_of(words[at])), "")
