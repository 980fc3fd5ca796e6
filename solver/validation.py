"""What a problem must satisfy before any of it reaches a kernel."""

from __future__ import annotations

from collections.abc import Collection, Hashable
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING

from solver import limits

if TYPE_CHECKING:
    from solver.problem import Dish, Problem, Seconds, Step, Tool


def check_tool(tool: Tool) -> None:
    """Raise ValueError unless the tool makes sense by itself."""
    where = f"tool {tool.name!r}"
    _whole(tool.count, 0, limits.ITEMS_OF_TOOL, where, "count")
    _whole(tool.shelves, 1, limits.SHELVES, where, "shelves")
    washed = any(_each(tool.wash))
    for seconds in _each(tool.wash):
        _whole(seconds, int(washed), limits.SECONDS, where, "wash")
    if washed and tool.shelves > 1:
        raise ValueError(f"{where} has both shelves and a wash")


def check_dish(dish: Dish) -> None:
    """Raise ValueError unless the dish makes sense by itself."""
    where = f"dish {dish.name!r}"
    names = _distinct([step.name for step in dish.steps], f"{where} has two steps of one name")
    if not names:
        raise ValueError(f"{where} has no steps")
    if dish.serve_within is not None:
        _whole(dish.serve_within, 0, limits.SECONDS, where, "serve_within")
    for step in dish.steps:
        _check_step(step, names, f"{where}, step {step.name!r}")
    try:
        TopologicalSorter({step.name: (*step.after, *step.within) for step in dish.steps}).prepare()
    except CycleError as error:
        raise ValueError(f"{where} has steps that wait for each other: {error.args[1]}") from None
    for claim in dish.claims:
        if not claim.users:
            raise ValueError(f"{where}: claim {claim.name!r} has no users")
        _known((*claim.users, *claim.emptiers), names, f"{where}, claim {claim.name!r}")
        for degrees in claim.temperatures:
            _whole(degrees, -limits.DEGREES, limits.DEGREES, where, "a temperature")
    uses = [(user, claim.name) for claim in dish.claims for user in claim.users]
    _distinct(uses, f"{where} has a step with two claims of one name")


def check_problem(problem: Problem) -> None:
    """Raise ValueError unless the parts of the problem fit each other and the limits."""
    if problem.goal not in ("hot", "fastest"):
        raise ValueError(f"the goal must be 'hot' or 'fastest', not {problem.goal!r}")
    _whole(problem.cooks, 1, limits.COOKS, "the problem", "cooks")
    _distinct([dish.name for dish in problem.dishes], "two dishes have one name")
    tools = _distinct([tool.name for tool in problem.tools], "two tools have one name")
    steps = [step for dish in problem.dishes for step in dish.steps]
    claims = [claim for dish in problem.dishes for claim in dish.claims]
    for what, count, most in (
        ("tools", len(tools), limits.TOOLS),
        ("steps", len(steps), limits.STEPS),
        ("claims", len(claims), limits.CLAIMS),
        ("uses of claims", sum(len(c.users) + len(c.emptiers) for c in claims), limits.USES),
        ("links between steps", sum(len({*s.after, *s.within}) for s in steps), limits.LINKS),
    ):
        _whole(count, 0, most, "the problem", f"the number of {what}")
    _known([claim.tool for claim in claims], tools, "a claim")
    for seconds in (*(step.work for step in steps), *(tool.wash for tool in problem.tools)):
        if not isinstance(seconds, int) and len(seconds) != problem.cooks:
            raise ValueError(f"{seconds} is not one time for each of {problem.cooks} cooks")
    _check_progress(problem)


def _check_step(step: Step, names: Collection[Hashable], where: str) -> None:
    for seconds in _each(step.work):
        _whole(seconds, 1, limits.SECONDS, where, "work")
    _whole(step.wait, 0, limits.SECONDS, where, "wait")
    _known((*step.after, *step.within), names, where)
    for gap in step.within.values():
        _whole(gap, 0, limits.MOMENT, where, "within")


def _check_progress(problem: Problem) -> None:
    progress, where = problem.progress, "progress"
    counts = {tool.name: tool.count for tool in problem.tools}
    started = {(action.dish, action.step): action for action in progress.started}
    if len(started) < len(progress.started):
        raise ValueError("a step has started twice")
    _known(started, {(dish.name, step.name) for dish in problem.dishes for step in dish.steps}, where)
    _known([tool for tool, _ in progress.items], counts, where)
    moments = [progress.now, *progress.cooks_free_at.values(), *(i.free_at for i in progress.items.values())]
    for moment in moments + [m for a in progress.started for m in (a.start, a.hands_end, a.end)]:
        _whole(moment, 0, limits.MOMENT, where, "a moment")
    for cook in (*progress.cooks_free_at, *(action.cook for action in progress.started)):
        _whole(cook, 1, problem.cooks, where, "a cook")
    held = [
        (claim.tool, action.tools[claim.name])
        for dish in problem.dishes
        for claim in dish.claims
        for user in claim.users
        if (action := started.get((dish.name, user))) and claim.name in action.tools
    ]
    for tool, item in (*progress.items, *held):
        _whole(item, 1, counts[tool], where, f"an item of {tool!r}")


def _each(seconds: Seconds) -> tuple[int, ...]:
    return seconds if isinstance(seconds, tuple) else (seconds,)


def _whole(number: object, least: int, most: int, where: str, what: str) -> None:
    if not isinstance(number, int) or not least <= number <= most:
        raise ValueError(f"{where}: {what} must be a whole number from {least} to {most}, not {number!r}")


def _distinct(names: Collection[Hashable], complaint: str) -> set[Hashable]:
    distinct = set(names)
    if len(distinct) < len(names):
        raise ValueError(complaint)
    return distinct


def _known(names: Collection[Hashable], known: Collection[Hashable], where: str) -> None:
    for name in names:
        if name not in known:
            raise ValueError(f"{where} names {name!r}, which does not exist")
