"""Keeping a recipe within the number of vessels and burners that a kitchen has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from recipes.importing.building.graph import Held, StepNode
from recipes.kitchen import Kitchen
from recipes.recipe import SHARED_SOIL


def spans_of(order: Sequence[StepNode]) -> dict[Held, range]:
    """For each held thing, the positions from its first step to its last, or to the one that empties it."""
    spans: dict[Held, range] = {}
    for position, node in enumerate(order):
        for held in (*node.holds, *(held for held in node.empties if held in spans)):
            spans[held] = range(spans[held].start if held in spans else position, position + 1)
    return spans


def fit_to_kitchen(order: Sequence[StepNode], kitchen: Kitchen) -> None:
    """Where a step finds none of a kind free, an idle one is given up until it is next used."""
    spans = spans_of(order)
    for position, node in enumerate(order):
        ending = (held for held, span in spans.items() if span[-1] == position and held not in node.holds)
        node.empties = [held for held in ending if held in node.empties]
        for kind in dict.fromkeys([*(held.kind for held in node.holds), *node.tools]):
            in_use = [held for held, span in spans.items() if held.kind == kind and position in span]
            idle = sorted(
                (held for held in in_use if held not in node.holds), key=lambda held: spans[held].stop
            )
            for _ in range(len(in_use) + (kind in node.tools) - kitchen.tools[kind].count):
                node.guessed.add("tools")
                if idle:
                    _give_up(idle.pop(), order[position:])
                elif kind in node.tools:
                    node.tools.remove(kind)
                else:
                    extra = next(held for held in node.holds if held.kind == kind)
                    node.holds.remove(extra)
                    _give_up(extra, order[position:])
        if "tools" in node.guessed:
            spans = spans_of(order)


def _give_up(held: Held, from_here: Sequence[StepNode]) -> None:
    again = replace(held)
    for node in from_here:
        node.holds = [again if other is held else other for other in node.holds]
        node.empties = [again if other is held else other for other in node.empties]


@dataclass(frozen=True, slots=True)
class _Use:
    """One claim on an item."""

    soil: Held | str = ""
    until: int = -1
    """Its last position in the order."""
    ends: tuple[tuple[StepNode, int], ...] = ()
    """The item is free so many seconds after each of these steps has started."""


class Items:
    """The kitchen's items, handed out along an order of steps that fits the kitchen."""

    def __init__(self, order: Sequence[StepNode], kitchen: Kitchen) -> None:
        self.order, self.kitchen, self.spans = order, kitchen, spans_of(order)
        self.uses = {kind: [_Use()] * tool.count for kind, tool in kitchen.tools.items()}

    def claim(self, position: int) -> tuple[int, list[tuple[StepNode, int]]]:
        """The seconds of washing that a step needs, and the ends of the uses that it must wait for."""
        node = self.order[position]
        claims = [(kind, _Use(node.soil, position, ((node, node.seconds),))) for kind in node.tools]
        claims += [
            (held.kind, self._use_of(held)) for held in node.holds if self.spans[held].start == position
        ]
        washing = 0
        ends: list[tuple[StepNode, int]] = []
        for kind, use in claims:
            items = self.uses[kind]
            free = (
                (self._wash(kind, old, use), old.until, n)
                for n, old in enumerate(items)
                if old.until < position
            )
            seconds, _, item = min(free)
            washing += seconds
            ends += items[item].ends
            items[item] = use
        return washing, ends

    def _use_of(self, held: Held) -> _Use:
        span = self.spans[held]
        users = (node for node in self.order[span.start : span.stop] if held in (*node.holds, *node.empties))
        return _Use(held, span[-1], tuple((node, node.seconds * (held in node.holds)) for node in users))

    def _wash(self, kind: str, old: _Use, new: _Use) -> int:
        is_harmless = old.soil == SHARED_SOIL and not self.kitchen.strict_washing
        is_same = bool(old.soil) and old.soil == new.soil
        return 0 if not old.ends or is_harmless or is_same else self.kitchen.tools[kind].wash
