"""What a problem must satisfy before any of it reaches a kernel."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING, TypeVar

from solver import limits

if TYPE_CHECKING:
    from solver.problem import Claim, Dish, Problem, Seconds, Step, Tool

_Key = TypeVar("_Key", bound=Hashable)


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
    _no_circle({step.name: (*step.after, *step.within) for step in dish.steps}, where)
    for claim in dish.claims:
        if not claim.users and claim.shared is None:
            raise ValueError(f"{where}: claim {claim.name!r} has no users")
        _known((*claim.users, *claim.emptiers), names, f"{where}, claim {claim.name!r}")
        for degrees in claim.temperatures:
            _whole(degrees, -limits.DEGREES, limits.DEGREES, where, "a temperature")
    uses = [(user, claim.name) for claim in dish.claims for user in claim.users]
    _distinct(uses, f"{where} has a step with two claims of one name")


def check_problem(problem: Problem) -> None:
    """Raise ValueError unless the parts of the problem fit each other and the limits."""
    if problem.goal not in ("hot", "fastest", "calm"):
        raise ValueError(f"the goal must be 'calm', 'hot' or 'fastest', not {problem.goal!r}")
    _whole(problem.cooks, 1, limits.COOKS, "the problem", "cooks")
    _distinct([dish.name for dish in problem.dishes], "two dishes have one name")
    tools = _distinct([tool.name for tool in problem.tools], "two tools have one name")
    steps = [step for dish in problem.dishes for step in dish.steps]
    claims = [claim for dish in problem.dishes for claim in dish.claims]
    for what, count, most in (
        ("tools", len(tools), limits.TOOLS),
        ("steps", len(steps), limits.STEPS),
        ("courses", len(problem.courses), limits.COURSES),
        ("stretches away", sum(map(len, (problem.away, *problem.absences.values()))), limits.STRETCHES),
        ("claims", len(claims), limits.CLAIMS),
        ("uses of claims", sum(len(c.users) + len(c.emptiers) for c in claims), limits.USES),
        ("links between steps", sum(len({*s.after, *s.within, *s.needs}) for s in steps), limits.LINKS),
    ):
        _whole(count, 0, most, "the problem", f"the number of {what}")
    _known([claim.tool for claim in claims], tools, "a claim")
    for seconds in (*(step.work for step in steps), *(tool.wash for tool in problem.tools)):
        if not isinstance(seconds, int) and len(seconds) != problem.cooks:
            raise ValueError(f"{seconds} is not one time for each of {problem.cooks} cooks")
    for allowed in (*(step.cooks for step in steps), *(tool.washers for tool in problem.tools)):
        for cook in allowed:
            _whole(cook, 1, problem.cooks, "the problem", "a cook")
    if any(step.needs for step in steps):
        _check_needs(problem)
    _check_shared(claims)
    _check_times(problem)
    _check_progress(problem)


def _check_needs(problem: Problem) -> None:
    order = {
        (dish.name, step.name): (*((dish.name, name) for name in (*step.after, *step.within)), *step.needs)
        for dish in problem.dishes
        for step in dish.steps
    }
    for (dish, step), earlier in order.items():
        _known(earlier, order, f"dish {dish!r}, step {step!r}")
    _no_circle(order, "the problem")


def _check_shared(claims: list[Claim]) -> None:
    for word in dict.fromkeys(claim.shared for claim in claims if claim.shared is not None):
        parts = [claim for claim in claims if claim.shared == word]
        if len({(part.tool, part.soil) for part in parts}) > 1:
            raise ValueError(f"the claims that share {word!r} differ in tool or soil")
        if not any(part.users for part in parts):
            raise ValueError(f"the claims that share {word!r} have no users")


def _check_times(problem: Problem) -> None:
    names = _distinct([course.name for course in problem.courses], "two courses have one name")
    for course in problem.courses:
        _whole(course.least_gap, 0, limits.SECONDS, f"course {course.name!r}", "least_gap")
        _whole(course.most_gap, course.least_gap, limits.SECONDS, f"course {course.name!r}", "most_gap")
    if names:
        _known([dish.course for dish in problem.dishes], names, "a dish's course")
    _known(problem.progress.served, names, "progress")
    if problem.serve_at is not None:
        _whole(problem.serve_at, 0, limits.MOMENT, "the problem", "serve_at")
    for cook in problem.absences:
        _whole(cook, 1, problem.cooks, "absences", "a cook")
    for stretches in (problem.away, *problem.absences.values()):
        for start, end in stretches:
            _whole(start, 0, limits.MOMENT, "a stretch away", "its start")
            _whole(end, start + 1, limits.MOMENT, "a stretch away", "its end")


def _check_step(step: Step, names: Collection[Hashable], where: str) -> None:
    for seconds in _each(step.work):
        _whole(seconds, 1, limits.SECONDS, where, "work")
    _whole(step.wait, 0, limits.SECONDS, where, "wait")
    _known((*step.after, *step.within), names, where)
    for gap in (*step.within.values(), *(gap for gap in step.needs.values() if gap is not None)):
        _whole(gap, 0, limits.MOMENT, where, "within")
    _whole(step.not_before, 0, limits.MOMENT, where, "not_before")
    if step.keeps is not None:
        _whole(step.keeps, 0, limits.MOMENT, where, "keeps")
    if not 0 <= step.standing <= limits.STANDING:
        raise ValueError(f"{where}: standing must be from 0 to {limits.STANDING}, not {step.standing!r}")


def _check_progress(problem: Problem) -> None:
    progress, where = problem.progress, "progress"
    counts = {tool.name: tool.count for tool in problem.tools}
    started = {(action.dish, action.step): action for action in progress.started}
    if len(started) < len(progress.started):
        raise ValueError("a step has started twice")
    _known(started, {(dish.name, step.name) for dish in problem.dishes for step in dish.steps}, where)
    _known([tool for tool, _ in progress.items], counts, where)
    moments = [progress.now, *progress.cooks_free_at.values(), *(i.free_at for i in progress.items.values())]
    moments += progress.served.values()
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


def _no_circle(order: Mapping[_Key, Collection[_Key]], where: str) -> None:
    try:
        TopologicalSorter(order).prepare()
    except CycleError as error:
        raise ValueError(f"{where} has steps that wait for each other: {error.args[1]}") from None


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
