"""The remaining problem with its deadlines moved: in, to leave slack, or out, where they cannot be kept."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from assistant.meal.forecast import Gap
from assistant.meal.lineup import StepKey
from solver import Dish, Problem, Step
from solver.problem import Seconds

Limits = dict[tuple[StepKey, str], int]
"""By step and earlier step, how soon it must follow. Less than 0 has the cook stand ready beforehand."""


def with_slack(problem: Problem, gaps: Iterable[Gap], seconds: int) -> Problem:
    """The cook must be free this long before each deadline that follows a wait."""
    waits = {(dish.name, step.name): step.wait for dish in problem.dishes for step in dish.steps}
    limits = {(g.step, g.after): g.limit - min(seconds, g.limit + waits[g.step[0], g.after]) for g in gaps}
    return _with_limits(problem, limits)


def with_give(problem: Problem, gaps: Iterable[Gap], seconds: int) -> Problem:
    """Each deadline that the order in force misses may be missed, by this much at most."""
    late = {(g.step, g.after): min(g.seconds, g.limit + seconds) for g in gaps if g.seconds > g.limit}
    return _with_limits(problem, late)


def without_deadlines(problem: Problem) -> Problem:
    """The easiest problem whose plans can still be cooked."""
    dishes = tuple(
        replace(dish, steps=tuple(replace(s, after=(*s.after, *s.within), within={}) for s in dish.steps))
        for dish in problem.dishes
    )
    return replace(problem, dishes=dishes, goal="fastest")


def _with_limits(problem: Problem, limits: Limits) -> Problem:
    """No limit is put sooner than a cook is free."""
    progress = problem.progress
    free_at = min(progress.cooks_free_at.values())
    ends = {(action.dish, action.step): action.end for action in progress.started}
    wanted = {
        (d.name, s.name, after): gap
        for d in problem.dishes
        for s in d.steps
        for after, gap in s.within.items()
    }
    kept = {}
    for (dish, step, after), limit in wanted.items():
        limit = limits.get(((dish, step), after), limit)
        kept[(dish, step), after] = (
            max(limit, free_at - ends[dish, after]) if (dish, after) in ends else limit
        )
    early: dict[StepKey, int] = {}
    for (step, after), limit in kept.items():
        if step not in ends:
            early[step[0], after] = max(early.get((step[0], after), 0), -limit)
    started = tuple(
        replace(a, end=max(a.hands_end, a.end - early.get((a.dish, a.step), 0))) for a in progress.started
    )
    dishes = tuple(
        replace(dish, steps=tuple(_step(dish, s, kept, early) for s in dish.steps)) for dish in problem.dishes
    )
    return replace(problem, dishes=dishes, progress=replace(progress, started=started))


def _step(dish: Dish, step: Step, limits: Limits, early: dict[StepKey, int]) -> Step:
    """Standing ready is put as a shorter wait before, and as much more work in the step that is due."""
    ready = max((early.get((dish.name, after), 0) for after in step.within), default=0)
    within = {
        after: limits[(dish.name, step.name), after] + early.get((dish.name, after), 0)
        for after in step.within
    }
    wait = max(0, step.wait - early.get((dish.name, step.name), 0))
    return replace(
        step, work=_plus(step.work, ready), wait=wait, within={k: max(0, v) for k, v in within.items()}
    )


def _plus(work: Seconds, seconds: int) -> Seconds:
    return work + seconds if isinstance(work, int) else tuple(own + seconds for own in work)
