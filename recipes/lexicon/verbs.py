"""The verbs of cooking prose, and the small words around them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import StrEnum

from recipes.lexicon.data import load
from recipes.lexicon.durations import parse_duration


class Act(StrEnum):
    """What a clause asks of the cook."""

    NONE = ""
    PREHEAT = "preheat"
    """Heats an empty oven or grill."""
    CUT = "cut"
    HANDLE = "handle"
    """Other work on the counter: mix, shape, line a tin."""
    ADD = "add"
    """Adds to the food or tends it, wherever it is: season, stir, cover."""
    WARM = "warm"
    """Heats a pan or its fat."""
    FRY = "fry"
    """Cooks with the cook at hand."""
    BOIL = "boil"
    """Brings a liquid up to the boil."""
    SIMMER = "simmer"
    """Cooks by itself on the stove."""
    BAKE = "bake"
    """Cooks by itself in an appliance."""
    REST = "rest"
    """Waits off the heat."""
    LIFT = "lift"
    """Takes food off its heat, or out of its pan or water."""
    SERVE = "serve"


FRYING_VERBS = frozenset({"fry", "saute", "brown", "sear"})
"""Those that are never done in water."""
STOVE_ACTS = frozenset({Act.WARM, Act.FRY, Act.BOIL, Act.SIMMER})
COOKING_ACTS = STOVE_ACTS | {Act.BAKE}
TIMED_ACTS = COOKING_ACTS | {Act.REST, Act.PREHEAT}


@dataclass(frozen=True, slots=True)
class Verb:
    """One entry of verbs.toml."""

    act: Act
    work: int = 20
    time: int = 0
    skill: str = ""
    tools: tuple[str, ...] = ()


_VERBS = load("verbs")

VERBS = {
    word: Verb(
        Act(entry["act"]),
        parse_duration(entry.get("work", "20s")),
        parse_duration(entry.get("time", "0s")),
        entry.get("skill", ""),
        tuple(entry.get("tools", ())),
    )
    for entry in _VERBS["verbs"]
    for word in entry["words"].split()
}
SENSES = [(Act(act), re.compile(pattern)) for act, pattern in _VERBS["senses"]]
FOOD_TIMES = {
    Act(act): [(frozenset(foods.split()), parse_duration(time)) for foods, time in times.items()]
    for act, times in _VERBS["times"].items()
}
SPOKEN_VERBS = frozenset(_VERBS["spoken"].split())
GRAMMAR = {name: frozenset(words.split()) for name, words in load("grammar").items()}
