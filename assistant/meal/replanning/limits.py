"""The remaining problem with its deadlines moved: in, to leave slack, or out, where they cannot be kept."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from assistant.meal.forecast.sequence import deadlines_of
from assistant.meal.forecast.starts import Gap
from assistant.planning.links import StepKey
from solver import Problem, Step

Limits = dict[tuple[StepKey, StepKey], int]
"""By step and earlier step, how soon it must follow. Less than 0 has the cook stand ready beforehand."""


def with_slack(problem: Problem, gaps: Iterable[Gap], seconds: int) -> Problem:
    """The cook must be free this long before each deadline, or else from the start of the wait before it."""
    waits = {(dish.name, step.name): step.wait for dish in problem.dishes for step in dish.steps}
    limits = {(g.step, g.after): max(g.limit - seconds, -waits[g.after]) for g in gaps}
    return _with_limits(problem, limits)


def with_give(problem: Problem, gaps: Iterable[Gap], seconds: int) -> Problem:
    """Each deadline that the order in force misses may be missed, by this much at most."""
    limits = {(g.step, g.after): min(max(g.seconds, g.limit), g.limit + seconds) for g in gaps}
    return _with_limits(problem, limits)


def without_deadlines(problem: Problem) -> Problem:
    """The easiest problem whose plans can still be cooked."""
    dishes = tuple(replace(dish, steps=tuple(map(_unhurried, dish.steps))) for dish in problem.dishes)
    return replace(problem, dishes=dishes, goal="fastest")


def _unhurried(step: Step) -> Step:
    after = (*step.after, *step.within)
    return replace(step, after=after, within={}, needs=dict.fromkeys(step.needs), keeps=None)


def _with_limits(problem: Problem, limits: Limits) -> Problem:
    """To the solver, standing ready is a shorter wait, and as much more work in the step that is due."""
    progress = problem.progress
    ends = {(action.dish, action.step): action.end for action in progress.started}
    early: dict[StepKey, int] = {}
    for (step, after), limit in limits.items():
        if (end := ends.get(after)) is not None:
            # Nothing can be asked for sooner than a cook is free.
            limit = limits[step, after] = max(limit, min(progress.cooks_free_at.values()) - end)
        early[after] = max(early.get(after, 0), -limit)
    started = tuple(
        replace(a, end=max(a.hands_end, a.end - early.get((a.dish, a.step), 0))) for a in progress.started
    )
    dishes = tuple(
        replace(dish, steps=tuple(_step(dish.name, step, limits, early) for step in dish.steps))
        if any(dish.name in (step[0], after[0]) for step, after in limits)
        else dish
        for dish in problem.dishes
    )
    return replace(problem, dishes=dishes, progress=replace(progress, started=started))


def _step(dish: str, step: Step, limits: Limits, early: dict[StepKey, int]) -> Step:
    deadlines = deadlines_of(dish, step)
    moved = {
        after: limits.get(((dish, step.name), after), gap) + early.get(after, 0)
        for after, gap in deadlines.items()
    }
    within = {name: moved[dish, name] for name in step.within}
    needs = {after: moved.get(after) for after in step.needs}
    ready = max((early.get(after, 0) for after in deadlines), default=0)
    work = step.work + ready if isinstance(step.work, int) else tuple(own + ready for own in step.work)
    wait = max(0, step.wait - early.get((dish, step.name), 0))
    return replace(step, work=work, wait=wait, within=within, needs=needs)
