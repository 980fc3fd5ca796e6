"""How many a dish serves, and how long it may wait for the rest of the meal."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes import limits
from recipes.amounts import find_unit
from recipes.importing.building.graph import StepNode
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import HOT_FOR
from recipes.lexicon.verbs import COOKING_ACTS

_USUAL_SERVES = 4
_STEWING = 15 * 60
_AFTER_COOKING = {"fry": 300, "griddle": 300, "bake": 600, "boil": 900}
_NOT_THE_DISH = re.compile(r"\(.*|\b(?:with|in|recipes?)\b.*", re.IGNORECASE)
_EATEN_HOT = r"\bserve\b.*\b(?:hot|warm|immediately|at once|right away|straight away)\b"
_EATEN_COLD = r"\b(?:serve\b.*\b(?:cold|chilled|room temp)|store|airtight|jars?\b)"


def serves_in(servings: str) -> int:
    """The first number in "4 to 6" or "12 muffins", but not that in "500 ml"."""
    found = re.search(r"([1-9]\d{0,5}) ?([a-z]*)", servings)
    unit = find_unit(found[2]) if found else None
    return min(int(found[1]), limits.SERVINGS) if found and not (unit and unit.is_measure) else _USUAL_SERVES


def serve_within(nodes: Sequence[StepNode], title: str) -> int | None:
    """Seconds for a dish that ends hot: fewest for what is fried, most for a stew."""
    on_food = [node for node in nodes if node.batch]
    cooking = [node for node in on_food if _cooks(node)]
    dish = "".join(stems_of(_NOT_THE_DISH.sub("", title))[-1:])
    if not cooking or not _ends_hot(on_food[on_food.index(cooking[-1]) :], dish):
        return None
    last = next((node for node in reversed(cooking) if node.skill in _AFTER_COOKING), cooking[-1])
    way = "boil" if last.skill == "fry" and last.wait >= _STEWING else last.skill
    is_pasta = way == "boil" and any(node.batch and "pasta" in node.batch.kinds for node in on_food[-1:])
    return HOT_FOR.get(dish) or _AFTER_COOKING["fry" if is_pasta or way not in _AFTER_COOKING else way]


def _cooks(node: StepNode) -> bool:
    return node.action.act in COOKING_ACTS or any(held.kind == "stove" for held in node.holds)


def _ends_hot(ending: Sequence[StepNode], dish: str) -> bool:
    """`ending` is the last step on the heat, and those after it."""
    last = ending[-1]
    if any(node.is_cooling for node in ending):
        return False
    if last.action.says(_EATEN_HOT):
        return True
    batches = (node.batch for node in ending if node.batch)
    is_hot = any(batch.is_hot and (batch.substance or batch is last.batch) for batch in batches)
    keeps = dish in HOT_FOR and not HOT_FOR[dish]
    return is_hot and not keeps and not last.action.says(_EATEN_COLD)
