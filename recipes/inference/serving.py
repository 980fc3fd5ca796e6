"""How many a dish serves, and how long it may wait for the rest of the meal."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes import limits
from recipes.amounts import find_unit
from recipes.inference.graph import Node
from recipes.inference.vocabulary import COOKING_ACTS

_USUAL_SERVES = 4
_STEWING = 15 * 60
_HOT_FOR = {"fry": 300, "griddle": 300, "bake": 600, "boil": 900}
_KEEPS = re.compile(
    r"\b(?:cakes?|cookies?|biscuits?|brownies?|bars?|muffins?|loaf|bread|buns?|scones?|jam|stock|broth|granola"
    r"|candy|syrup|chutney|salsa|pickles?|seasoning|dough|cheesecake|crackers?|dressing)\W*$",
    re.IGNORECASE,
)
_FALLS = re.compile("risotto|souffl|omelet|porridge|oatmeal", re.IGNORECASE)
_EATEN_HOT = r"\bserve\b.*\b(?:hot|warm|immediately|at once|right away|straight away)\b"
_EATEN_COLD = r"\b(?:serve\b.*\b(?:cold|chilled|room temp)|store|airtight)"


def serves_in(servings: str) -> int:
    """The first number in "4 to 6" or "12 muffins", but not that in "500 ml"."""
    found = re.search(r"([1-9]\d{0,5}) ?([a-z]*)", servings)
    unit = find_unit(found[2]) if found else None
    return min(int(found[1]), limits.SERVINGS) if found and not (unit and unit.is_measure) else _USUAL_SERVES


def serve_within(nodes: Sequence[Node], title: str) -> int | None:
    """Seconds for a dish that ends hot: fewest for what is fried, most for a stew."""
    on_food = [node for node in nodes if node.batch]
    cooking = [node for node in on_food if _cooks(node)]
    if not cooking or not _ends_hot(on_food[on_food.index(cooking[-1]) :], title):
        return None
    last = next((node for node in reversed(cooking) if node.skill in _HOT_FOR), cooking[-1])
    way = "boil" if last.skill == "fry" and last.wait >= _STEWING else last.skill
    is_pasta = way == "boil" and any(node.batch and "pasta" in node.batch.kinds for node in on_food[-1:])
    return _HOT_FOR["fry" if is_pasta or _FALLS.search(title) or way not in _HOT_FOR else way]


def _cooks(node: Node) -> bool:
    return node.action.act in COOKING_ACTS or any(held.kind == "stove" for held in node.holds)


def _ends_hot(ending: Sequence[Node], title: str) -> bool:
    """`ending` is the last step on the heat, and those after it."""
    last = ending[-1]
    if any(node.is_cooling for node in ending):
        return False
    if last.action.says(_EATEN_HOT):
        return True
    batches = (node.batch for node in ending if node.batch)
    is_hot = any(batch.is_hot and (batch.substance or batch is last.batch) for batch in batches)
    return is_hot and not _KEEPS.search(title) and not last.action.says(_EATEN_COLD)
