"""What a dish's own graph says, before any scheduling."""

from __future__ import annotations

from graphlib import TopologicalSorter

from solver.problem import SHELF_TOLERANCE_C, Claim, Dish, Seconds, Step

Gaps = dict[str, dict[str, int]]
"""For each step, every step that must end before it starts, and the least time between the two."""


def least(seconds: Seconds) -> int:
    """The quickest cook's time."""
    return seconds if isinstance(seconds, int) else min(seconds)


def least_gaps(dish: Dish) -> Gaps:
    """The longest paths through the dish's order, at the quickest cook's times."""
    steps = {step.name: step for step in dish.steps}
    order = {step.name: (*step.after, *step.within) for step in dish.steps}
    gaps: Gaps = {}
    for name in TopologicalSorter(order).static_order():
        own = gaps[name] = {}
        for parent in sorted(order[name], key=lambda parent: -len(gaps[parent])):
            if parent in own:  # It comes before another parent, whose paths are all longer.
                continue
            own[parent], length = 0, _length(steps[parent])
            for earlier, gap in gaps[parent].items():
                own[earlier] = max(own.get(earlier, 0), gap + length)
    return gaps


def longest_chain(dish: Dish) -> int:
    """The time that the dish would take with any number of hands and tools."""
    lengths = {step.name: _length(step) for step in dish.steps}
    return max(
        lengths[name] + max((lengths[earlier] + gap for earlier, gap in before.items()), default=0)
        for name, before in least_gaps(dish).items()
    )


def may_share(one: Claim, other: Claim) -> bool:
    """Whether two claims may be on the shelves of one item at once."""
    both = one.temperatures + other.temperatures
    return bool(one.temperatures and other.temperatures) and max(both) - min(both) <= SHELF_TOLERANCE_C


def _length(step: Step) -> int:
    return least(step.work) + step.wait
