"""What a plan gains, what holds it back, and what would shorten it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from threading import Event
from typing import Literal

from solver.analysis.graph import longest_chain
from solver.analysis.usage import uses
from solver.plan import NoPlanError, Plan
from solver.problem import Dish, Problem, Seconds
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
    """The total of each dish cooked and washed up alone, as well as it can be; None if one got no plan."""
    try:
        return sum(_alone(problem, dish).total for dish in problem.dishes)
    except NoPlanError:
        return None


def bottleneck(problem: Problem, plan: Plan) -> Bottleneck:
    """The cooks' hands, one dish's chain of steps, or a tool that dishes compete for."""
    hands = sum(action.hands_end - action.start for action in plan.actions) / problem.cooks
    candidates = [
        Bottleneck("hands", "", hands / plan.total),
        *(Bottleneck("dish", dish.name, longest_chain(dish) / plan.total) for dish in problem.dishes),
        *(Bottleneck("tool", tool, busy / plan.total) for tool, busy in _busy_tools(problem, plan)),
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
    for dish in problem.dishes:
        alone = replace(problem, dishes=(dish,), goal="fastest")
        if _has_plan(alone) is not False:
            continue
        for tool, enlarged in _enlarged(alone):
            if _has_plan(enlarged):
                need = f"one more {tool} than this kitchen has" if tool else "a second pair of hands"
                return f"{dish.name} needs {need}, to hold its food and keep its deadlines"
        for index, step in enumerate(dish.steps):
            loose = replace(step, after=(*step.after, *step.within), within={})
            steps = (*dish.steps[:index], loose, *dish.steps[index + 1 :])
            if step.within and _has_plan(replace(alone, dishes=(replace(dish, steps=steps),))):
                return f'{dish.name} cannot start the step "{step.name}" in time. Lengthen its `within`'
        return f"{dish.name} cannot be cooked in this kitchen. Lengthen its deadlines, or add tools"
    return None


def _alone(problem: Problem, dish: Dish) -> Plan:
    alone = replace(problem, dishes=(dish,), goal="fastest")
    return solve(alone, time_limit=_SECONDS_FOR_ONE_DISH, threads=1)


def _has_plan(problem: Problem) -> bool | None:
    """For a problem of one dish; None where the time ran out."""
    try:
        _alone(problem, problem.dishes[0])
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
