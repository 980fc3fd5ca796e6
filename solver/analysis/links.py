"""Which dishes are bound to each other, by a step that one needs or an item that they share."""

from __future__ import annotations

from solver.problem import Dish


def linked_groups(dishes: tuple[Dish, ...]) -> list[list[int]]:
    """The dishes' numbers, in the smallest groups that no link leaves. All are in the order given."""
    first: dict[str, int] = {}
    numbers = {dish.name: number for number, dish in enumerate(dishes)}
    groups = [[number] for number in range(len(dishes))]
    for number, dish in enumerate(dishes):
        others = [numbers[name] for step in dish.steps for name, _ in step.needs]
        others += [first.setdefault(c.shared, number) for c in dish.claims if c.shared is not None]
        for other in others:
            if groups[other] is not groups[number]:
                joined = sorted(groups[other] + groups[number])
                for member in joined:
                    groups[member] = joined
    return [group for number, group in enumerate(groups) if group[0] == number]
