"""Orders that do not start with their verb: "The buns are steamed for 8 minutes", "Pasta, 10 min"."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from recipes.importing.reading.measures import temperature_in, time_in
from recipes.importing.reading.words import roots_of, stem_of
from recipes.lexicon.dishes import FOOD_KINDS
from recipes.lexicon.verbs import GRAMMAR, NOTE_VERBS, TIMED_ACTS, VERBS, Act

_APPLIANCES = frozenset({"oven", "grill", "broiler", "microwave", "fridge", "refrigerator", "freezer"})
_LONGEST_SUBJECT = 8
_LONGEST_NOTE = 16
_LONGEST_ON_A_HUNCH = 3600


def indirect_order(words: Sequence[str]) -> tuple[int, str] | None:
    """Where the word is that stands for a verb, and which verb."""
    if words[:1] == ["oven"] and any(word.isdigit() for word in words[1:3]):
        return 0, "preheat"
    if words[:2] in (["in", "goes"], ["in", "go"]):
        return 1, "add"
    if _has_manner(words):
        return 1, words[1]
    for at in range(1, min(len(words), _LONGEST_SUBJECT)):
        if words[at - 1] in GRAMMAR["hedges"]:
            break
        for reading in (_goes_in, _is_done_for, _has_to, _is_time_to, _is_narrated):
            if verb := reading(words, at):
                return at, verb
    return None


def verb_of_note(sentence: str, words: Sequence[str]) -> str:
    """The verb that a jotted note leaves out: "fry" for "Onion in oil, 5 min". Nothing if it is no note."""
    has_verb = any(word in VERBS and word not in GRAMMAR["doubtful"] for word in words)
    is_prose = not (GRAMMAR["states"] - {"of"}).isdisjoint(words) or len(words) > _LONGEST_NOTE
    if not words or has_verb or is_prose or words[0] in GRAMMAR["remarks"] | {"optionally"}:
        return ""
    time = time_in(sentence)
    has_food = any(stem_of(word) in FOOD_KINDS for word in words)
    if not time and {"until", "till"}.isdisjoint(words):
        return "add" if has_food and words[-1] == "in" else ""
    told = next((verb for verb, signs in NOTE_VERBS.items() if not signs.isdisjoint(words)), "")
    if told in ("", "cook") and temperature_in(sentence):
        return "bake"
    return told or ("cook" if has_food and not (time and time.value >= _LONGEST_ON_A_HUNCH) else "")


def _has_manner(words: Sequence[str]) -> bool:
    """As in "Flash fry the beef"."""
    is_order = len(words) > 2 and words[2] in ("the", "it", "them", "for", "until") and _is_timed(words[1])
    return is_order and words[0] not in GRAMMAR["remarks"] and not words[0].endswith("s")


def _is_timed(word: str) -> bool:
    return word in VERBS and VERBS[word][-1].act in TIMED_ACTS


def _goes_in(words: Sequence[str], at: int) -> str:
    """As in "It goes in the oven"."""
    is_going = words[at] in ("go", "goes") and not GRAMMAR["destinations"].isdisjoint(words[at + 1 : at + 3])
    return "put" if is_going and not _APPLIANCES.isdisjoint(words[at + 2 : at + 6]) else ""


def _is_done_for(words: Sequence[str], at: int) -> str:
    """As in "The buns are steamed for 8 minutes" and "See that the oven is preheated"."""
    is_passive = words[at].endswith("ed") and not {"is", "are", "be"}.isdisjoint(words[max(0, at - 2) : at])
    if not is_passive or (words[at] != "preheated" and {"for", "until"}.isdisjoint(words[at:])):
        return ""
    return next(filter(_is_timed, roots_of(words[at])), "")


def _has_to(words: Sequence[str], at: int) -> str:
    """As in "The dough needs to rest for an hour"."""
    is_needed = words[at - 1] in ("must", "should") or (
        words[at - 1] == "to" and words[at - 2] in ("has", "have", "need", "needs")
    )
    return words[at] if is_needed and _is_timed(words[at]) and "for" in words[at:] else ""


def _is_time_to(words: Sequence[str], at: int) -> str:
    """As in "Now it is time to add the eggs" and "Don't forget to grease the tin"."""
    *subject, nudge, to = ["", "", *words[:at]]
    is_now = nudge == "time" and subject[-1] in ("", "s", "is", "now", "good")
    return (
        words[at] if to == "to" and (is_now or nudge in ("forget", "remember")) and words[at] in VERBS else ""
    )


def _is_narrated(words: Sequence[str], at: int) -> str:
    """As in "Then I chopped the onions" and "We will drain it". "I use a big pan" asks for nothing."""
    lead = list(takewhile(lambda word: word in GRAMMAR["narration"] or word == ",", words))
    if at != len(lead) or {"i", "we"}.isdisjoint(lead):
        return ""
    verb = next((word for word in (words[at], *roots_of(words[at])) if word in VERBS), "")
    is_vague = verb in GRAMMAR["helpers"] - {"let"} or (
        verb != "let" and verb and VERBS[verb][-1].act is Act.TEND
    )
    return "" if is_vague else verb
