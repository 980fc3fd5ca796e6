"""Recipes, a kitchen and the cooks' paces, as a Problem for the solver."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import solver
from assistant.planning.links import StepGraph, StepKey, owner_of
from assistant.planning.occasion import CookTerms
from assistant.planning.request import MealRequest
from assistant.profile import Pace
from recipes import limits
from recipes.kitchen import Tool
from recipes.recipe import COURSES, MAIN_COURSE, SHARED_SOIL, Recipe, Step, kind_of, label_of
from solver.limits import MOMENT

COPY_MARK = " #"
"""Sets a second vessel's or batch's label apart from the first's, whose soil it shares."""
_BLADES = frozenset({"knife", "cleaver", "mandoline", "grater", "blender", "food-processor"})
_HOT_SKILLS = frozenset({"fry", "griddle", "boil", "bake"})
_HOT_TOOLS = frozenset({"kettle", "microwave", "toaster"})
_CROWDED = 3
"""With more hot dishes than this in one course, those that can be kept warm are, to ease the last minutes."""
_SILENT_WAIT = 3600
_IDLE_OVEN = 4.0
_DAYS_AFTER_DINNER = timedelta(days=2)


def build_problem(
    request: MealRequest,
    paces: Sequence[Pace] = (),
    progress: solver.Progress | None = None,
    began: datetime | None = None,
) -> solver.Problem:
    """The problem at each cook's median times; without `paces`, at the recipes' own.

    `began` is second 0. Without it, all the cooks are there all the time.
    """
    builder = _Builder(request, paces or [Pace()] * len(request.cooks))
    kitchen = request.menu.kitchen
    dishes = tuple(map(builder.dish, request.menu.recipes))
    has_courses = request.goal == "calm" and any(dish.course != MAIN_COURSE for dish in dishes)
    return solver.Problem(
        dishes=dishes,
        tools=tuple(builder.tool(kind, tool) for kind, tool in kitchen.tools.items() if tool.count),
        cooks=len(builder.paces),
        goal=request.goal,
        harmless_soils=frozenset() if kitchen.strict_washing else frozenset({SHARED_SOIL}),
        progress=progress or solver.Progress(),
        courses=tuple(
            solver.Course(name, *request.occasion.gap_before(name)) for name in COURSES if has_courses
        ),
        away=_away(request, began) if began else (),
        absences={
            cook: absent
            for cook, terms in enumerate(builder.terms, 1)
            if began and (absent := _absences(terms, began))
        },
    )


def claims_of(recipe: Recipe, menu: Sequence[Recipe] = ()) -> tuple[solver.Claim, ...]:
    """One claim for each labelled tool, and one for each use of an unlabelled tool.

    Given the menu's recipes, a tool that passes between dishes is one claim that they share.
    """
    users: dict[tuple[str, str], list[Step]] = {}
    for step in recipe.steps:
        for tool in step.tools:
            users.setdefault((tool, "" if label_of(tool) else step.id), []).append(step)
    lent = {tool for other in menu for tool, lender in other.borrows.items() if lender == recipe.id}
    owners = {tool: owner_of(tool, recipe, menu) for tool in (*recipe.borrows, *lent)}
    shared = {tool: owner for tool, owner in owners.items() if owner != recipe.id or tool in lent}
    users |= {(tool, ""): [] for tool in shared if (tool, "") not in users}
    return tuple(
        solver.Claim(
            name=tool,
            tool=kind_of(tool),
            users=tuple(step.id for step in steps),
            soil=_soil(shared.get(tool) or recipe.borrows.get(tool) or recipe.id, tool, steps),
            emptiers=tuple(step.id for step in recipe.steps if tool in step.empties),
            temperatures=tuple(step.temperature for step in steps if step.temperature is not None),
            shared=f"{shared[tool]}/{tool}" if tool in shared else None,
        )
        for (tool, _), steps in users.items()
    )


def _soil(dish: str, tool: str, steps: Sequence[Step]) -> str:
    word = label_of(tool).partition(COPY_MARK)[0] or steps[0].soil
    if word == SHARED_SOIL:
        return word
    # An id is a file's stem, so it holds no slash, and no two recipes' soils can be spelt alike.
    return f"{dish}/soil/{word}" if word else f"{dish}/step/{steps[0].id}"


class _Builder:
    def __init__(self, request: MealRequest, paces: Sequence[Pace]) -> None:
        self._request, self.paces = request, paces
        self._graph = StepGraph(request.menu.recipes)
        self._courses = {dish: self._graph.course(dish) for dish in self._graph.recipes}
        self._hot = Counter(
            self._courses[one.id] for one in request.menu.recipes if one.serve_within is not None
        )
        self._heat = {kind for kind, tool in request.menu.kitchen.tools.items() if tool.heat}
        self.terms = [request.occasion.terms_of(name) for name in request.cooks[: len(paces)]]
        adults = tuple(cook for cook, terms in enumerate(self.terms, 1) if not terms.child)
        self._adults = adults if len(adults) < len(self.terms) else ()

    def dish(self, recipe: Recipe) -> solver.Dish:
        steps = tuple(self._step(recipe, step) for step in recipe.steps)
        course, may_wait = self._courses[recipe.id], recipe.serve_within
        is_crowded = self._request.goal == "calm" and self._hot[course] > _CROWDED
        if is_crowded and recipe.keep_warm and may_wait is not None:
            may_wait = max(may_wait, recipe.keep_warm.up_to)
        return solver.Dish(recipe.id, steps, claims_of(recipe, self._request.menu.recipes), may_wait, course)

    def tool(self, kind: str, tool: Tool) -> solver.Tool:
        wash = tuple(_whole(pace.wash(kind, tool).seconds) for pace in self.paces) if tool.wash else 0
        ends_clean = not (self._request.wash_later or tool.dishwasher)
        return solver.Tool(kind, tool.count, wash, tool.shelves, ends_clean, self._adults * (kind in _BLADES))

    def _step(self, recipe: Recipe, step: Step) -> solver.Step:
        key = recipe.id, step.id
        plain = solver.Step(
            name=step.id,
            work=tuple(_whole(pace.work(recipe, step).seconds) for pace in self.paces),
            wait=max(pace.wait(recipe, step) for pace in self.paces),
            after=step.after,
            within=step.within,
            needs={other: gap for other, gap in self._graph.earlier[key].items() if other[0] != recipe.id},
            keeps=step.keeps,
            cooks=self._adults if self._adults and self._is_risky(key) else (),
            alarm=not self._may_end_unheard(key),
        )
        return replace(plain, standing=_IDLE_OVEN) if step.preheat else plain

    def _is_on_heat(self, key: StepKey) -> bool:
        return not self._heat.isdisjoint(map(kind_of, self._graph.steps[key].tools))

    def _is_risky(self, key: StepKey) -> bool:
        """A blade, a flame, or food that has just come off one."""
        step = self._graph.steps[key]
        hurried = (other for other, gap in self._graph.earlier[key].items() if gap is not None)
        return (
            not (_BLADES | _HOT_TOOLS).isdisjoint(map(kind_of, step.tools))
            or step.skill in _HOT_SKILLS
            or (step.skill == "chop" and (not step.tools or "tools" in step.assumed))
            or any(map(self._is_on_heat, (key, *hurried)))
        )

    def _may_end_unheard(self, key: StepKey) -> bool:
        """A long soak, chill or rise, after which nothing presses."""
        presses = any(self._graph.earlier[later][key] is not None for later in self._graph.later[key])
        return self._graph.steps[key].wait >= _SILENT_WAIT and not presses and not self._is_on_heat(key)


def _away(request: MealRequest, began: datetime) -> tuple[tuple[int, int], ...]:
    dinner = max(began, request.serve_at or began)
    # Nothing keeps for longer than a duration may be, so the days before that need no fencing off.
    first = max(began, dinner - timedelta(seconds=limits.SECONDS))
    spans = request.occasion.spans_away(first, dinner + _DAYS_AFTER_DINNER)
    stretches = ((_second(start, began), _second(end, began)) for start, end in spans)
    return tuple((start, end) for start, end in stretches if start < end)


def _absences(terms: CookTerms, began: datetime) -> tuple[tuple[int, int], ...]:
    arrives = _second(terms.arrives, began) if terms.arrives else 0
    leaves = _second(terms.leaves, began) if terms.leaves else MOMENT
    comes_back = terms.arrives and terms.leaves and terms.leaves < terms.arrives
    stretches = [(leaves, arrives)] if comes_back else [(0, arrives), (leaves, MOMENT)]
    return tuple((start, end) for start, end in stretches if start < end)


def _second(moment: datetime, began: datetime) -> int:
    return min(max(0, round(moment.timestamp() - began.timestamp())), MOMENT)


def _whole(seconds: float) -> int:
    return min(max(1, round(seconds)), limits.SECONDS)
