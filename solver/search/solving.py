"""The way in: `solve`, and `prepare` ahead of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import cache
from threading import Event

from solver.analysis.diagnosis import why_impossible
from solver.check import faults
from solver.plan import Action, NoPlanError, Plan
from solver.problem import Claim, Dish, Problem, Step, Tool
from solver.scheduling.clock import Clock
from solver.scheduling.hints import order_of
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import as_plan

_SMALL = 40
"""Up to this many steps, the search finds out that there is no plan as soon as a diagnosis does."""
_SECONDS_BETWEEN_REPORTS = 0.05
_SECONDS_TO_FINISH_A_JOB = 4e-5
"""Kept back from the search, to write out the plan and check it."""


def prepare(on_progress: Callable[[str], None] | None = None) -> None:
    """Load the compiled search. If it must be compiled first, `on_progress` is given a sentence to show."""
    from solver.native import loader

    loader.load(on_progress)
    _warm_up()


@cache
def _warm_up() -> None:
    """Plan two small dishes, so that no real search waits for imports, or for its records to be laid out."""
    steps = Step("cut", 20), Step("boil", 10, 60, ("cut",)), Step("drain", 10, within={"boil": 5})
    dishes = tuple(Dish(n, steps, (Claim("pot", "pot", ("boil", "drain"), n),), 200) for n in "ab")
    _solve(Problem(dishes, (Tool("pot", wash=15),)), Clock(math.inf), 1, None, None)


def solve(
    problem: Problem,
    *,
    time_limit: float = 2.0,
    threads: int | None = None,
    hint: Iterable[Action] | None = None,
    on_progress: Callable[[Plan], None] | None = None,
    stop: Event | None = None,
) -> Plan:
    """The best plan found within `time_limit` seconds, or before `stop` is set; else NoPlanError.

    `threads` defaults to every core. `hint` is an earlier plan's actions: if their order still works, the
    result is no worse than that order at its best times. `on_progress` is called on this thread, with
    better plans and bounds as they come.
    """
    if math.isnan(time_limit) or time_limit < 0 or (threads is not None and threads < 1):
        raise ValueError("time_limit must be at least 0, and threads at least 1")
    prepare()
    return _solve(problem, Clock(time_limit, stop), threads, hint, on_progress)


def _solve(
    problem: Problem,
    clock: Clock,
    threads: int | None,
    hint: Iterable[Action] | None,
    on_progress: Callable[[Plan], None] | None,
) -> Plan:
    from solver.scheduling.threads import cores
    from solver.search.strategy import Strategy

    incumbent = Incumbent(Layout(problem), clock)
    clock.limit -= min(clock.limit / 2, len(incumbent.layout.jobs) * _SECONDS_TO_FINISH_A_JOB)
    if hint is not None and (order := order_of(incumbent.layout, hint)):
        incumbent.offer(order)
    if not incumbent.best and len(incumbent.layout.jobs) > _SMALL and why_impossible(problem):
        raise _no_plan(incumbent)
    report = _Reporter(incumbent, on_progress)
    with ExitStack() as stack:
        Strategy(incumbent, stack, threads or cores()).search(report)
    if incumbent.best is None:
        raise _no_plan(incumbent)
    report(finally_=True)
    return _checked_plan(incumbent)


class _Reporter:
    """Passes on the best plan when it or its bound has changed, a few times a second at most."""

    def __init__(self, incumbent: Incumbent, on_progress: Callable[[Plan], None] | None) -> None:
        self._incumbent, self._on_progress = incumbent, on_progress
        self._told: object = None
        self._due = 0.0

    def __call__(self, *, finally_: bool = False) -> None:
        incumbent = self._incumbent
        if (
            self._on_progress
            and (best := incumbent.best)
            and (finally_ or incumbent.clock.elapsed >= self._due)
        ):
            news = best.cost, incumbent.lower_bound(best.cooling)
            if news != self._told:
                self._told, self._due = news, incumbent.clock.elapsed + _SECONDS_BETWEEN_REPORTS
                self._on_progress(_checked_plan(incumbent))


def _checked_plan(incumbent: Incumbent) -> Plan:
    assert incumbent.best
    best = incumbent.best
    plan = as_plan(incumbent.layout, best, incumbent.lower_bound(best.cooling), incumbent.clock.elapsed)
    if found := faults(incumbent.layout.problem, plan):
        raise RuntimeError(f"the solver made a faulty plan: {'; '.join(found)}")
    return plan


def _no_plan(incumbent: Incumbent) -> NoPlanError:
    reason = why_impossible(incumbent.layout.problem)
    if reason or incumbent.is_proved:
        reason = reason or "its deadlines and held food cannot all be managed with these cooks and tools"
        return NoPlanError(f"No plan exists: {reason}.", impossible=True)
    return NoPlanError("No plan was found in time. One may exist: allow more time.", impossible=False)
