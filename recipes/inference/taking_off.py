"""Cooked food does not wait on the heat for the rest of the dish."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.actions import Action, Part
from recipes.inference.clauses import clauses_of
from recipes.inference.graph import COOLING, Held, Node
from recipes.inference.rehearsal import starts_of

_AWAY_FROM = {"stove": "off the heat", "oven": "out of the oven", "grill": "off the grill's heat"}
_LONGEST_DELAY = 5 * 60
_WORK = 15


def with_taking_off(nodes: Sequence[Node]) -> list[Node]:
    """The nodes, and one that takes food off the heat wherever its next step comes much too late."""
    starts = starts_of(nodes)
    added: dict[Node, list[Node]] = {node: [] for node in nodes}
    for node in nodes:
        for cooked, patience in list(node.within.items()):
            delay = starts[node] - starts[cooked] - cooked.seconds
            heats = [held for held in cooked.holds if held.kind in _AWAY_FROM and held not in node.holds]
            is_held_up = delay > _LONGEST_DELAY and len(node.after) > 1
            if patience.is_firm and is_held_up and heats and heats[0] in node.empties:
                added[cooked].append(_take_off(cooked, heats[0], node))
    return [each for node in nodes for each in (node, *added[node])]


def _take_off(cooked: Node, heat: Held, later: Node) -> Node:
    named = (food.said for food in cooked.action.main.objects if not food.is_staple)
    text = f"Take the {next(named, '') or cooked.timer or 'food'} {_AWAY_FROM[heat.kind]}."
    action = Action(cooked.action.source, parts=[Part(clauses_of(text)[0], [], [], None)])
    node = Node(action, text, cooked.batch, work=_WORK, empties=[heat], guessed={"work"}, patience=COOLING)
    node.holds = [held for held in cooked.holds if held is not heat]
    node.take_over(cooked)
    del later.within[cooked]
    later.empties = [held for held in later.empties if held is not heat]
    later.take_over(node)
    return node
