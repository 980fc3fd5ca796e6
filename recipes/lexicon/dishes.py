"""How a recipe's prose speaks of food: by kinds, in groups, and as the things that it makes."""

from __future__ import annotations

from recipes.lexicon.data import load
from recipes.lexicon.durations import parse_duration
from recipes.lexicon.foods import known_foods

_FOODS = load("dishes")

FOOD_KINDS = {name: food.kind for name, food in known_foods().items() if food.kind}
SYNONYMS: dict[str, str] = _FOODS["synonyms"]
DESSERTS = frozenset(_FOODS["desserts"].split())
FORMS = frozenset(_FOODS["forms"].split())
PIECES = frozenset(_FOODS["pieces"].split())
GROUPS = {word: frozenset(kinds) for word, kinds in _FOODS["groups"].items()}
MADE = {name: frozenset(kinds) for names, kinds in _FOODS["made"].items() for name in names.split()}
HOT_FOR = {
    dish: parse_duration(time) if time else None
    for dishes, time in _FOODS["hot_for"].items()
    for dish in dishes.split()
}

RAW_KINDS = frozenset({"meat", "fish", "egg"})
PRODUCE_KINDS = frozenset({"vegetable", "fruit", "herb"})
STAPLE_KINDS = frozenset({"fat", "seasoning", "spice", "liquid", "dry"})
"""Foods that a recipe adds here and there, so that naming one again says nothing of where."""
