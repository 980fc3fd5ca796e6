"""Cooked food does not wait on the heat for the rest of the dish."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.importing.building.fitting.rehearsal import starts_of
from recipes.importing.building.graph import COOLING, Held, StepNode
from recipes.importing.reading.grouping import added_action
from recipes.lexicon.verbs import COOKING_ACTS, Act

_AWAY_FROM = {"stove": "off the heat", "oven": "out of the oven", "grill": "off the grill's heat"}
_LONGEST_DELAY = 4 * 60
_WORK = 15


def with_taking_off(nodes: Sequence[StepNode]) -> list[StepNode]:
    """The nodes, and one that takes food off the heat wherever its next step comes much too late."""
    starts = starts_of(nodes)
    added: dict[StepNode, StepNode] = {}
    for node in nodes:
        for cooked, patience in node.within.items():
            delay = starts[node] - starts[cooked] - cooked.seconds
            heat = next((held for held in cooked.holds if held.kind in _AWAY_FROM), None)
            if heat and patience.is_firm and delay > max(_LONGEST_DELAY, patience.seconds):
                added[cooked] = _taking_off(cooked, heat)
    for node in nodes:
        for cooked in [earlier for earlier in node.after if earlier in added]:
            _follow_instead(node, cooked, added[cooked])
    return [each for node in nodes for each in (node, added.get(node)) if each]


def _taking_off(cooked: StepNode, heat: Held) -> StepNode:
    text = f"Take the {cooked.timer or heat.label.words or 'food'} {_AWAY_FROM[heat.kind]}."
    node = StepNode(
        added_action(cooked.action.source, text), text, cooked.batch, work=_WORK, patience=COOLING
    )
    node.holds = [held for held in cooked.holds if held is not heat]
    node.empties, node.guessed = [heat], {"work"}
    node.take_over(cooked)
    return node


def _follow_instead(later: StepNode, cooked: StepNode, taken_off: StepNode) -> None:
    """Have a step take its food from where it was put aside, and not from the heat."""
    [heat] = taken_off.empties
    later.after[later.after.index(cooked)] = taken_off
    later.empties = [held for held in later.empties if held is not heat]
    if later.within.pop(cooked, None):
        later.take_over(taken_off)
        if heat in later.holds and later.action.act not in {*COOKING_ACTS, Act.PREHEAT}:
            later.text = f"Back on the heat: {later.text}"
