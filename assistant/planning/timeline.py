"""Actions as lanes of bars, for anything that draws a timeline."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

import solver
from assistant.planning.menu import Menu
from assistant.planning.problem import claims_of
from recipes.recipe import kind_of
from solver import Action, StepAction, WashAction
from solver.analysis.usage import uses


@dataclass(frozen=True, slots=True)
class Bar:
    """A stretch of one lane."""

    start: int
    end: int
    kind: Literal["work", "wait", "wash", "held"]
    dish: str | None
    """The recipe's id; None for a wash."""
    label: str


@dataclass(frozen=True, slots=True)
class Lane:
    """What one cook, dish or item does over time. Bars may overlap: a later one belongs on top."""

    kind: Literal["cook", "dish", "tool"]
    name: str
    bars: tuple[Bar, ...]


def lanes(menu: Menu, actions: Sequence[solver.Action], cooks: Sequence[str]) -> list[Lane]:
    """A lane for each cook, for each dish, and for each item of a tool that heats or is scarce."""
    return [*_cook_lanes(actions, cooks), *_dish_lanes(menu, actions), *_tool_lanes(menu, actions)]


def _hands_on(action: solver.Action) -> Bar:
    if isinstance(action, solver.StepAction):
        return Bar(action.start, action.hands_end, "work", action.dish, action.step)
    return Bar(action.start, action.end, "wash", None, action.tool)


def _cook_lanes(actions: Sequence[solver.Action], cooks: Sequence[str]) -> Iterator[Lane]:
    for number, name in enumerate(cooks, 1):
        yield Lane("cook", name, tuple(_hands_on(action) for action in actions if action.cook == number))


def _dish_lanes(menu: Menu, actions: Sequence[solver.Action]) -> Iterator[Lane]:
    for recipe in menu.recipes:
        steps = [a for a in actions if isinstance(a, solver.StepAction) and a.dish == recipe.id]
        waits = [Bar(a.hands_end, a.end, "wait", a.dish, a.step) for a in steps if a.end > a.hands_end]
        yield Lane("dish", recipe.title, (*waits, *map(_hands_on, steps)))


def _tool_lanes(menu: Menu, actions: Sequence[solver.Action]) -> Iterator[Lane]:
    """The busiest item comes first, so that a small screen can drop the last."""
    dishes = [
        solver.Dish(
            recipe.id,
            tuple(solver.Step(step.id, step.work) for step in recipe.steps),
            claims_of(recipe, menu.recipes),
        )
        for recipe in menu.recipes
    ]
    wanted_by = Counter(tool for dish in dishes for tool in {claim.tool for claim in dish.claims})
    bars: dict[str, list[Bar]] = defaultdict(list)
    for use in uses(dishes, actions):
        tool = menu.kitchen.tools[use.tool]
        if wanted_by[use.tool] > tool.count or tool.heat:
            name = use.tool if tool.count == 1 else f"{use.tool} {use.item}"
            bars[name].append(Bar(use.start, use.end, "held" if use.dish else "wash", use.dish, use.tool))
    for name in sorted(bars, key=lambda name: sum(bar.start - bar.end for bar in bars[name])):
        yield Lane("tool", name, tuple(bars[name]))


def runs(actions: Iterable[Action]) -> list[list[Action]]:
    """Each step alone, and each cook's unbroken run of washes together."""
    found: list[list[Action]] = []
    for _, own in groupby(sorted(actions, key=lambda action: action.cook), lambda action: action.cook):
        run: list[Action] = []
        for action in own:
            last = run[-1] if run else None
            if isinstance(last, WashAction) and isinstance(action, WashAction) and last.end == action.start:
                run.append(action)
            else:
                found.append(run := [action])
    return sorted(found, key=lambda run: run[0].start)


def tools_needed(menu: Menu, actions: Iterable[Action]) -> list[tuple[str, int]]:
    """Each kind of tool that the steps use, by name, and how many to get out."""
    steps = (action for action in actions if isinstance(action, StepAction))
    items = {(kind_of(tool), item) for action in steps for tool, item in action.tools.items()}
    counts = sorted(Counter(kind for kind, _ in items).items())
    # A plan may take a fresh burner where one would do again, so their number says nothing.
    return [(kind, 1 if menu.kitchen.tools[kind].heat else count) for kind, count in counts]
