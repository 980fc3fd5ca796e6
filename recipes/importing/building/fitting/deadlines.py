"""Deadlines that one cook can keep.

The rehearsed order, with its washes, is a set of rules of the form "this starts at least so long after
that". The longest path between two steps is then the least time that can pass between them. Each deadline is
made at least that long before it joins the rules, so a plan that keeps them all exists.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from recipes.importing.building.fitting.crowding import Items
from recipes.importing.building.graph import Patience, StepNode
from recipes.kitchen import Kitchen

_SLOW_COOK = 1.5
_MOST_STRETCHED = 2


class _Rules:
    """Rules between the places of an order, with the earliest starts that keep them all."""

    def __init__(self, places: int) -> None:
        self._later: list[list[tuple[int, int]]] = [[] for _ in range(places)]
        self._starts = [0] * places

    def add(self, first: int, then: int, seconds: int) -> None:
        """`then` starts at least so long after `first`. A deadline is such a rule, backwards and negative."""
        self._later[first].append((then, seconds))
        moved = [first]
        while moved:
            place = heappop(moved)
            for other, gap in self._later[place]:
                if self._starts[other] < self._starts[place] + gap:
                    self._starts[other] = self._starts[place] + gap
                    heappush(moved, other)

    def least_gap(self, first: int, then: int) -> int:
        """The longest path is the one with the least slack, so Dijkstra's search need not look far."""
        waiting, seen = [(0, first)], set()
        while True:
            slack, place = heappop(waiting)
            if place == then:
                return self._starts[then] - self._starts[first] - slack
            if place not in seen:
                seen.add(place)
                for other, gap in self._later[place]:
                    heappush(waiting, (slack + self._starts[other] - self._starts[place] - gap, other))


def loosen_deadlines(order: Sequence[StepNode], kitchen: Kitchen) -> None:
    """Lengthen each deadline that is too short, or drop it if the food is off the heat and must wait long."""
    places = {node: place for place, node in enumerate(order)}
    rules = _rules(order, places, kitchen)
    wanted = [(patience, earlier, node) for node in order for earlier, patience in node.within.items()]
    for patience, earlier, node in sorted(wanted, key=lambda deadline: deadline[0].seconds):
        least = rules.least_gap(places[earlier], places[node]) - earlier.seconds
        margin = min(least * (_SLOW_COOK - 1), 600)
        seconds = max(patience.seconds, math.ceil((least + margin) / 60) * 60)
        if patience.is_firm or least <= _MOST_STRETCHED * patience.seconds:
            node.within[earlier] = Patience(seconds, patience.is_firm)
            rules.add(places[node], places[earlier], -earlier.seconds - seconds)
        else:
            del node.within[earlier]


def _rules(order: Sequence[StepNode], places: Mapping[StepNode, int], kitchen: Kitchen) -> _Rules:
    """A tool is washed just before the step that needs it, which is the worst moment."""
    rules = _Rules(len(order))
    items = Items(order, kitchen)
    for place, node in enumerate(order):
        washing, freed_by = items.claim(place)
        for earlier in node.after:
            rules.add(places[earlier], place, earlier.seconds)
        for earlier, seconds in freed_by:
            rules.add(places[earlier], place, seconds + washing)
        if place:
            rules.add(place - 1, place, order[place - 1].work + washing)
    return rules
