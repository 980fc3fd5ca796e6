"""Keeping a recipe within the number of vessels and burners that a kitchen has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from recipes.inference.graph import Held, Node
from recipes.kitchen import Kitchen


def spans_of(order: Sequence[Node]) -> dict[Held, range]:
    """For each held thing, the positions from its first step to its last, or to the one that empties it."""
    spans: dict[Held, range] = {}
    for position, node in enumerate(order):
        for held in (*node.holds, *(held for held in node.empties if held in spans)):
            spans[held] = range(spans[held].start if held in spans else position, position + 1)
    return spans


def fit_to_kitchen(order: Sequence[Node], kitchen: Kitchen) -> None:
    """Where a step finds none of a kind free, an idle one is given up until it is next used."""
    for position, node in enumerate(order):
        spans = spans_of(order)
        node.empties = [
            held
            for held in dict.fromkeys(node.empties)
            if held in spans and spans[held].start < position and held not in node.holds
        ]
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


def _give_up(held: Held, from_here: Sequence[Node]) -> None:
    again = replace(held)
    for node in from_here:
        node.holds = [again if other is held else other for other in node.holds]
        node.empties = [again if other is held else other for other in node.empties]
