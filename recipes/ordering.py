"""Which steps of a recipe come before which."""

from __future__ import annotations

from collections.abc import Iterable
from graphlib import TopologicalSorter

from recipes.recipe import Step


def earlier_steps(steps: Iterable[Step]) -> dict[str, set[str]]:
    """For each step, all those that must end before it starts. The keys are in a cookable order."""
    after = {step.id: step.after for step in steps}
    earlier: dict[str, set[str]] = {}
    for step_id in TopologicalSorter(after).static_order():
        earlier[step_id] = {*after[step_id]}.union(*(earlier[other] for other in after[step_id]))
    return earlier
