"""The verbs, tools, foods and small words of cooking prose, as the files in `data/` give them."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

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


@dataclass(frozen=True, slots=True)
class ToolKind:
    """One entry of tools.toml."""

    role: str
    heat: tuple[str, ...] = ()
    stand_ins: tuple[str, ...] = ()
    matters: bool = False
    """Whether the cook should be told when the kitchen has none."""


_READERS: dict[str, Callable[[Any], Any]] = {
    "act": Act,
    "when": re.compile,
    "work": parse_duration,
    "time": parse_duration,
    "tools": tuple,
}


def _load(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text(encoding="utf-8"))


def _verbs(entries: list[dict[str, Any]]) -> dict[str, list[Verb]]:
    verbs: dict[str, list[Verb]] = {}
    for entry in entries:
        words = entry.pop("words").split()
        verb = Verb(
            **{key: _READERS[key](value) if key in _READERS else value for key, value in entry.items()}
        )
        for word in words:
            verbs.setdefault(word, []).append(verb)
    return verbs


_VERBS, _TOOLS, _FOODS = _load("verbs"), _load("tools"), _load("foods")

VERBS = _verbs(_VERBS["verbs"])
FOOD_TIMES = {
    Act(act): [(frozenset(foods.split()), parse_duration(time)) for foods, time in times.items()]
    for act, times in _VERBS["times"].items()
}
NOTE_VERBS = {verb: frozenset(signs.split()) for verb, signs in _VERBS["notes"].items()}
TOOLS = {
    kind: ToolKind(
        tool["role"], tuple(tool.get("heat", ())), tuple(tool.get("stand_ins", ())), "matters" in tool
    )
    for kind, tool in _TOOLS.items()
}
TOOL_NAMES = {name: kind for kind, tool in _TOOLS.items() for name in tool["words"].split(", ")}
FOOD_KINDS = {food: kind for kind, foods in _FOODS["kinds"].items() for food in foods.split()}
FOOD_NAMES = frozenset(_FOODS["names"].split(", "))
SYNONYMS: dict[str, str] = _FOODS["synonyms"]
DRESSINGS = frozenset(_FOODS["dressings"].split())
FORMS = frozenset(_FOODS["forms"].split())
PIECES = frozenset(_FOODS["pieces"].split())
VARIETIES = {
    head: (variety["name"], frozenset(variety["after"].split()))
    for head, variety in _FOODS["varieties"].items()
}
GROUPS = {word: frozenset(kinds) for word, kinds in _FOODS["groups"].items()}
MADE = {name: frozenset(kinds) for names, kinds in _FOODS["made"].items() for name in names.split()}
HOT_FOR = {
    dish: parse_duration(time) if time else None
    for dishes, time in _FOODS["hot_for"].items()
    for dish in dishes.split()
}
GRAMMAR = {name: frozenset(words.split()) for name, words in _load("grammar").items()}
SMALL_WORDS = frozenset().union(
    *(
        words
        for name, words in GRAMMAR.items()
        if name not in ("doubtful", "helpers", "narration", "hedges", "states")
    )
)

OVENWARE = frozenset({"tin", "tray", "baking-dish"})
RAW_KINDS = frozenset({"meat", "fish", "egg"})
PRODUCE_KINDS = frozenset({"vegetable", "fruit", "herb"})
STAPLE_KINDS = frozenset({"fat", "seasoning", "spice", "liquid", "dry"})
"""Foods that a recipe adds here and there, so that naming one again says nothing of where."""
