"""Deadlines that one cook can keep.

The rehearsed order, with its washes, is a set of rules of the form "this starts at least so long after
that". The longest path between two steps is then the least time that can pass between them. Each deadline is
made at least that long before it joins the rules, so a plan that keeps them all exists.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence

from recipes.inference.fitting.crowding import Items
from recipes.inference.graph import Node, Patience
from recipes.kitchen import Kitchen

_SLOW_COOK = 1.5
_MOST_STRETCHED = 2

_Rules = dict[Node, list[tuple[Node, int]]]


def loosen_deadlines(order: Sequence[Node], kitchen: Kitchen) -> None:
    """Lengthen each deadline that is too short, or drop it if the food is off the heat and must wait long."""
    rules = _rules(order, kitchen)
    wanted = [(patience, earlier, node) for node in order for earlier, patience in node.within.items()]
    for patience, earlier, node in sorted(wanted, key=lambda deadline: deadline[0].seconds):
        least = _longest_path(rules, earlier, node) - earlier.seconds
        margin = min(least * (_SLOW_COOK - 1), 600)
        seconds = max(patience.seconds, math.ceil((least + margin) / 60) * 60)
        if patience.is_firm or least <= _MOST_STRETCHED * patience.seconds:
            node.within[earlier] = Patience(seconds, patience.is_firm)
            rules[node].append((earlier, -earlier.seconds - seconds))
        else:
            del node.within[earlier]


def _rules(order: Sequence[Node], kitchen: Kitchen) -> _Rules:
    """A tool is washed just before the step that needs it, which is the worst moment."""
    rules: _Rules = {node: [] for node in order}
    items = Items(order, kitchen)
    for position, node in enumerate(order):
        washing, freed_by = items.claim(position)
        for earlier in node.after:
            rules[earlier].append((node, earlier.seconds))
        for earlier, seconds in freed_by:
            rules[earlier].append((node, seconds + washing))
        if position:
            rules[order[position - 1]].append((node, order[position - 1].work + washing))
    return rules


def _longest_path(rules: _Rules, start: Node, end: Node) -> int:
    reached = {start: 0}
    waiting = deque([start])
    while waiting:
        node = waiting.popleft()
        for other, seconds in rules[node]:
            if reached[node] + seconds > reached.get(other, -math.inf):
                reached[other] = reached[node] + seconds
                if other not in waiting:
                    waiting.append(other)
    return reached[end]
