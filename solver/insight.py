"""What a plan gains, what holds it back, and what would shorten it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from threading import Event
from typing import Literal

from solver.analysis.graph import longest_chain
from solver.analysis.links import linked_groups
from solver.analysis.usage import uses
from solver.plan import NoPlanError, Plan
from solver.problem import Dish, Problem, Seconds, Step
from solver.search.solving import solve

_SECONDS_FOR_ONE_DISH = 0.25


@dataclass(frozen=True, slots=True)
class Bottleneck:
    """What is busy for the largest share of a plan."""

    kind: Literal["hands", "dish", "tool"]
    name: str
    share: float


@dataclass(frozen=True, slots=True)
class Addition:
    """The plan with one more of a tool, or with one more cook where `tool` is None."""

    tool: str | None
    plan: Plan


def one_after_another(problem: Problem) -> int | None:
    """The total of each dish cooked and washed up alone, as well as it can be; None if one got no plan.

    Dishes that are linked count as one.
    """
    try:
        return sum(_quickly(part).total for part in _parts(problem))
    except NoPlanError:
        return None


def bottleneck(problem: Problem, plan: Plan) -> Bottleneck:
    """The cooks' hands, one dish's chain of steps, or a tool that dishes compete for."""
    hands = sum(action.hands_end - action.start for action in plan.actions) / problem.cooks
    length = plan.total - min((action.start for action in plan.actions), default=0)
    candidates = [
        Bottleneck("hands", "", hands / length),
        *(Bottleneck("dish", dish.name, longest_chain(dish) / length) for dish in problem.dishes),
        *(Bottleneck("tool", tool, busy / length) for tool, busy in _busy_tools(problem, plan)),
    ]
    return max(candidates, key=lambda candidate: candidate.share)


def additions(
    problem: Problem, plan: Plan, time_limit: float, stop: Event | None = None
) -> Iterator[Addition]:
    """Solve again with a helper, and with one more of each tool that has more claims than items."""
    for tool, enlarged in _enlarged(problem):
        if stop and stop.is_set():
            return
        try:
            yield Addition(tool, solve(enlarged, time_limit=time_limit, hint=plan.actions, stop=stop))
        except NoPlanError:
            continue


def what_blocks(problem: Problem) -> str | None:
    """For a problem proved impossible: the dish that cannot be cooked, and one change that would allow it."""
    for alone in _parts(problem):
        if _has_plan(alone) is not False:
            continue
        names = " with ".join(dish.name for dish in alone.dishes)
        for tool, enlarged in _enlarged(alone):
            if _has_plan(enlarged):
                need = f"one more {tool} than this kitchen has" if tool else "a second pair of hands"
                return f"{names} needs {need}, to hold its food and keep its deadlines"
        for dish, step, loosened in _loosened(alone):
            if _has_plan(loosened):
                return f'{dish.name} cannot start the step "{step.name}" in time. Lengthen its `within`'
        return f"{names} cannot be cooked in this kitchen. Lengthen its deadlines, or add tools"
    return None


def _parts(problem: Problem) -> Iterator[Problem]:
    """Each group of linked dishes by itself, at any time of day."""
    for group in linked_groups(problem.dishes):
        dishes = tuple(problem.dishes[number] for number in group)
        yield replace(problem, dishes=dishes, goal="fastest", serve_at=None, away=(), absences={})


def _loosened(problem: Problem) -> Iterator[tuple[Dish, Step, Problem]]:
    for dish in problem.dishes:
        for step in dish.steps:
            loose = replace(
                step, after=(*step.after, *step.within), within={}, needs=dict.fromkeys(step.needs)
            )
            if (loose.within, loose.needs) != (step.within, step.needs):
                changed = replace(
                    dish, steps=tuple(loose if other is step else other for other in dish.steps)
                )
                yield (
                    dish,
                    step,
                    replace(problem, dishes=tuple(changed if d is dish else d for d in problem.dishes)),
                )


def _quickly(problem: Problem) -> Plan:
    return solve(problem, time_limit=_SECONDS_FOR_ONE_DISH, threads=1)


def _has_plan(problem: Problem) -> bool | None:
    """None where the time ran out."""
    try:
        _quickly(problem)
    except NoPlanError as error:
        return False if error.impossible else None
    return True


def _enlarged(problem: Problem) -> Iterator[tuple[str | None, Problem]]:
    claims = Counter(claim.tool for dish in problem.dishes for claim in dish.claims)
    for tool in problem.tools:
        if claims[tool.name] > tool.count:
            tools = tuple(replace(t, count=t.count + 1) if t is tool else t for t in problem.tools)
            yield tool.name, replace(problem, tools=tools)
    yield None, _with_helper(problem)


def _with_helper(problem: Problem) -> Problem:
    """The helper works at the first cook's pace."""

    def extended(seconds: Seconds) -> Seconds:
        return seconds if isinstance(seconds, int) else (*seconds, seconds[0])

    dishes = tuple(
        replace(dish, steps=tuple(replace(step, work=extended(step.work)) for step in dish.steps))
        for dish in problem.dishes
    )
    tools = tuple(replace(tool, wash=extended(tool.wash)) for tool in problem.tools)
    return replace(problem, dishes=dishes, tools=tools, cooks=problem.cooks + 1)


def _busy_tools(problem: Problem, plan: Plan) -> Iterator[tuple[str, float]]:
    """For each tool that more dishes want than it has items, how long its average item is taken."""
    spans: dict[str, dict[int, list[tuple[int, int]]]] = defaultdict(lambda: defaultdict(list))
    for use in uses(problem.dishes, plan.actions):
        spans[use.tool][use.item].append((use.start, use.end))
    for tool in problem.tools:
        if sum(any(claim.tool == tool.name for claim in dish.claims) for dish in problem.dishes) > tool.count:
            yield tool.name, sum(map(_covered, spans[tool.name].values())) / tool.count


def _covered(spans: list[tuple[int, int]]) -> int:
    covered, reached = 0, 0
    for start, end in sorted(spans):
        covered += max(0, end - max(start, reached))
        reached = max(reached, end)
    return covered
