"""A recipe's graph, drawn in lanes down the margin of its steps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from recipes.ordering import earlier_steps
from recipes.recipe import Recipe, Step

# The step that each lane leads to, or None where a lane is free.
_Lanes = list[str | None]


@dataclass(frozen=True, slots=True)
class Margin:
    """The piece of the drawing beside one step."""

    step: Step
    first: str
    """The step's dot, and the lanes that end in it."""
    second: str
    """The lanes that leave it."""
    rest: str
    """The lanes that run on, beside any further lines."""


def draw(recipe: Recipe) -> list[Margin]:
    """A margin for each step, all of one width. No step comes before one that it waits for."""
    earlier = earlier_steps(recipe.steps)
    steps = list(_in_order(recipe.steps))
    followers: dict[str, list[str]] = {step.id: [] for step in steps}
    for step in steps:
        implied = set().union(*(earlier[other] for other in step.after))
        for other in set(step.after) - implied:
            followers[other].append(step.id)
    lanes: _Lanes = []
    rows = [_rows(step, followers[step.id], lanes) for step in steps]
    width = 2 * len(lanes) - 1
    return [
        Margin(step, *(row.ljust(width) for row in three)) for step, three in zip(steps, rows, strict=True)
    ]


def _in_order(steps: tuple[Step, ...]) -> Iterator[Step]:
    """The written order, as far as the graph allows."""
    left = {step.id: step for step in steps}
    while left:
        yield left.pop(next(step.id for step in left.values() if left.keys().isdisjoint(step.after)))


def _rows(step: Step, followers: list[str], lanes: _Lanes) -> tuple[str, str, str]:
    own, *joining = [lane for lane, target in enumerate(lanes) if target == step.id] or [_free_lane(lanes, 0)]
    first = _row(lanes, own, "●", joining, "┴┘")
    for lane in joining:
        lanes[lane] = None
    lanes[own] = followers[0] if followers else None
    leaving = []
    for follower in followers[1:]:
        leaving.append(_free_lane(lanes, own))
        lanes[leaving[-1]] = follower
    straight = "│" if followers else " "
    return (
        first,
        _row(lanes, own, "├" if leaving else straight, leaving, "┬┐"),
        _row(lanes, own, straight, [], ""),
    )


def _free_lane(lanes: _Lanes, start: int) -> int:
    if None not in lanes[start:]:
        lanes.append(None)
    return lanes.index(None, start)


def _row(lanes: _Lanes, own: int, mark: str, branches: list[int], corners: str) -> str:
    """A line across the lanes, on which a stroke runs from the step's own lane to each branch."""
    cells = list(" ".join("│" if target else " " for target in lanes))
    for position in range(2 * own, 2 * max(branches, default=own)):
        cells[position] = "─" if cells[position] == " " else cells[position]
    for lane in branches:
        cells[2 * lane] = corners[lane == branches[-1]]
    cells[2 * own] = mark
    return "".join(cells)
