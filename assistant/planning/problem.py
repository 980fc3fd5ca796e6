"""Recipes, a kitchen and the cooks' paces, as a Problem for the solver."""

from __future__ import annotations

from collections.abc import Sequence

import solver
from assistant.planning.request import MealRequest
from assistant.profile import Pace
from recipes import limits
from recipes.kitchen import Tool
from recipes.recipe import SHARED_SOIL, Recipe, Step, kind_of, label_of


def build_problem(
    request: MealRequest, paces: Sequence[Pace] = (), progress: solver.Progress | None = None
) -> solver.Problem:
    """The problem at each cook's median times; without `paces`, at the recipes' own."""
    paces = paces or [Pace()] * len(request.cooks)
    kitchen = request.menu.kitchen
    return solver.Problem(
        dishes=tuple(_dish(recipe, paces) for recipe in request.menu.recipes),
        tools=tuple(
            _tool(kind, tool, paces, request.wash_later) for kind, tool in kitchen.tools.items() if tool.count
        ),
        cooks=len(paces),
        goal=request.goal,
        harmless_soils=frozenset() if kitchen.strict_washing else frozenset({SHARED_SOIL}),
        progress=progress or solver.Progress(),
    )


def claims_of(recipe: Recipe) -> tuple[solver.Claim, ...]:
    """One claim for each labelled tool, and one for each use of an unlabelled tool."""
    users: dict[tuple[str, str], list[Step]] = {}
    for step in recipe.steps:
        for tool in step.tools:
            users.setdefault((tool, "" if label_of(tool) else step.id), []).append(step)
    return tuple(
        solver.Claim(
            name=tool,
            tool=kind_of(tool),
            users=tuple(step.id for step in steps),
            soil=_soil(recipe, steps[0], tool),
            emptiers=tuple(step.id for step in recipe.steps if tool in step.empties),
            temperatures=tuple(step.temperature for step in steps if step.temperature is not None),
        )
        for (tool, _), steps in users.items()
    )


def _soil(recipe: Recipe, step: Step, tool: str) -> str:
    word = label_of(tool) or step.soil
    if word == SHARED_SOIL:
        return word
    # An id is a file's stem, so it holds no slash, and no two recipes' soils can be spelt alike.
    return f"{recipe.id}/soil/{word}" if word else f"{recipe.id}/step/{step.id}"


def _dish(recipe: Recipe, paces: Sequence[Pace]) -> solver.Dish:
    steps = tuple(
        solver.Step(
            name=step.id,
            work=tuple(_whole(pace.work(recipe, step).seconds) for pace in paces),
            wait=max(pace.wait(recipe, step) for pace in paces),
            after=step.after,
            within=step.within,
        )
        for step in recipe.steps
    )
    return solver.Dish(recipe.id, steps, claims_of(recipe), recipe.serve_within)


def _tool(kind: str, tool: Tool, paces: Sequence[Pace], wash_later: bool) -> solver.Tool:
    wash = tuple(_whole(pace.wash(kind, tool).seconds) for pace in paces) if tool.wash else 0
    return solver.Tool(kind, tool.count, wash, tool.shelves, ends_clean=not (wash_later or tool.dishwasher))


def _whole(seconds: float) -> int:
    return min(max(1, round(seconds)), limits.SECONDS)
