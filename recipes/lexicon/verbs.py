"""The verbs of cooking prose, and the small words around them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from recipes.lexicon.data import load
from recipes.lexicon.durations import parse_duration


class Act(StrEnum):
    """What a verb does to the food. Of several in one action, the last in this list names it."""

    ASIDE = "aside"
    TEND = "tend"
    """Looks after food where it is: cover, flip, taste."""
    OFF = "off"
    """Takes it off the heat, or out of the oven."""
    ADD = "add"
    MOVE = "move"
    SERVE = "serve"
    REMOVE = "remove"
    """Takes food out of its vessel."""
    MIX = "mix"
    SHAPE = "shape"
    DRAIN = "drain"
    PREPARE = "prepare"
    """Works on one food by itself: chop, peel, rinse."""
    LINE = "line"
    """Readies a tin or a tray."""
    REST = "rest"
    HEAT = "heat"
    COOK = "cook"
    """Cooks in whatever way the food and its vessel suggest."""
    FRY = "fry"
    BOIL = "boil"
    BAKE = "bake"
    """Cooks in an appliance."""
    PREHEAT = "preheat"


STOVE_ACTS = frozenset({Act.HEAT, Act.COOK, Act.FRY, Act.BOIL})
COOKING_ACTS = STOVE_ACTS | {Act.BAKE}
TIMED_ACTS = COOKING_ACTS | {Act.REST, Act.PREHEAT}


@dataclass(frozen=True, slots=True)
class Verb:
    """One entry of verbs.toml."""

    act: Act
    when: re.Pattern[str] | None = None
    work: int = 15
    time: int = 0
    skill: str = ""
    tools: tuple[str, ...] = ()
    appliance: str = ""
    covers: bool = False
    opens: bool = False
    chills: bool = False
    stays: bool = False
    warms: bool = False


_READERS: dict[str, Callable[[Any], Any]] = {
    "act": Act,
    "when": re.compile,
    "work": parse_duration,
    "time": parse_duration,
    "tools": tuple,
}


def _verbs(entries: list[dict[str, Any]]) -> dict[str, list[Verb]]:
    verbs: dict[str, list[Verb]] = {}
    for entry in entries:
        fields = {key: value for key, value in entry.items() if key != "words"}
        verb = Verb(
            **{key: _READERS[key](value) if key in _READERS else value for key, value in fields.items()}
        )
        for word in entry["words"].split():
            verbs.setdefault(word, []).append(verb)
    return verbs


_VERBS = load("verbs")

VERBS = _verbs(_VERBS["verbs"])
FOOD_TIMES = {
    Act(act): [(frozenset(foods.split()), parse_duration(time)) for foods, time in times.items()]
    for act, times in _VERBS["times"].items()
}
SPOKEN_VERBS = frozenset(_VERBS["spoken"].split())
NOTE_VERBS = {verb: frozenset(signs.split()) for verb, signs in _VERBS["notes"].items()}
GRAMMAR = {name: frozenset(words.split()) for name, words in load("grammar").items()}
SMALL_WORDS = frozenset().union(
    *(
        words
        for name, words in GRAMMAR.items()
        if name not in ("doubtful", "helpers", "narration", "hedges", "states")
    )
)
