"""Deadlines that one cook can keep.

The rehearsed order, with its washes, is a set of rules of the form "this starts at least so long after
that". The longest path between two steps is then the least time that can pass between them. Each deadline is
made at least that long before it joins the rules, so a plan that keeps them all exists.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from recipes.importing.building.move import CookMove
from recipes.importing.building.rehearsal import starts_of
from recipes.kitchen import Kitchen
from recipes.recipe import SHARED_SOIL, label_of

_SLOW_COOK = 1.5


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


def loosen_deadlines(moves: Sequence[CookMove], kitchen: Kitchen) -> int:
    """Lengthens each deadline that is too short. Returns the longest overrun of food on the heat."""
    order = sorted(moves, key=starts_of(moves).__getitem__)
    places = {move: place for place, move in enumerate(order)}
    rules = _rules(order, places, kitchen)
    wanted = [(patience, earlier, move) for move in order for earlier, patience in move.within.items()]
    worst = 0
    for patience, earlier, move in sorted(wanted, key=lambda deadline: deadline[0].seconds):
        least = rules.least_gap(places[earlier], places[move]) - earlier.seconds
        margin = min(least * (_SLOW_COOK - 1), 600)
        seconds = max(patience.seconds, math.ceil((least + margin) / 30) * 30)
        move.within[earlier] = patience._replace(seconds=seconds)
        rules.add(places[move], places[earlier], -earlier.seconds - seconds)
        worst = max(worst, (least - patience.seconds) * patience.is_firm)
    return worst


def _rules(order: Sequence[CookMove], places: Mapping[CookMove, int], kitchen: Kitchen) -> _Rules:
    """With one item of each unlabelled tool, washed just before it is needed, which is the worst case."""
    rules = _Rules(len(order))
    last_users: dict[str, CookMove] = {}
    for place, move in enumerate(order):
        before = {tool: last_users[tool] for tool in move.tools if tool in last_users}
        washing = sum(
            kitchen.tools[tool].wash for tool, user in before.items() if _soils(user, move, kitchen)
        )
        for earlier in move.after:
            rules.add(places[earlier], place, earlier.seconds)
        for user in before.values():
            rules.add(places[user], place, user.seconds + washing)
        if place:
            rules.add(place - 1, place, order[place - 1].work + washing)
        last_users |= {tool: move for tool in move.tools if not label_of(tool)}
    return rules


def _soils(user: CookMove, move: CookMove, kitchen: Kitchen) -> bool:
    return user.soil != move.soil and (user.soil != SHARED_SOIL or kitchen.strict_washing)
