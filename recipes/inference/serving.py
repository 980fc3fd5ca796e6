"""How many a dish serves, and how long it may wait for the rest of the meal."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes import limits
from recipes.inference.graph import Node
from recipes.inference.vocabulary import COOKING_ACTS

_USUAL_SERVES = 4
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
    """The first number in "4 to 6"."""
    number = re.search(r"[1-9]\d{0,5}", servings)
    return min(int(number[0]), limits.SERVINGS) if number else _USUAL_SERVES


def serve_within(nodes: Sequence[Node], title: str) -> int | None:
    """Seconds for a dish that ends hot: fewest for what is fried, most for a stew."""
    cooked = [
        node
        for node in nodes
        if node.batch
        and (node.action.act in COOKING_ACTS or any(held.kind == "stove" for held in node.holds))
    ]
    last = next((node for node in reversed(nodes) if node.batch), None)
    if not cooked or not last or not last.batch:
        return None
    since = nodes[nodes.index(cooked[-1]) :]
    is_cooled = any(node.is_cooling for node in since)
    is_hot = any(
        node.batch and node.batch.is_hot
        for node in since
        if node.batch and (node.batch.substance or node.batch is last.batch)
    )
    if is_cooled or not (
        last.action.says(_EATEN_HOT)
        or (is_hot and not _KEEPS.search(title) and not last.action.says(_EATEN_COLD))
    ):
        return None
    way = next((node.skill for node in reversed(cooked) if node.skill in _HOT_FOR), "fry")
    goes_stodgy = ("pasta" in last.batch.kinds and way == "boil") or _FALLS.search(title)
    return _HOT_FOR["fry" if goes_stodgy else way]
