"""The way in: `solve`, and `prepare` ahead of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import cache
from threading import Event

from solver.check import faults
from solver.clock import Clock
from solver.diagnosis import why_impossible
from solver.hints import order_of
from solver.layout import Layout
from solver.plan import Action, NoPlanError, Plan
from solver.problem import Claim, Dish, Problem, Step, Tool
from solver.race import Race
from solver.schedule import as_plan

_SMALL = 40
"""Up to this many steps, the search finds out that there is no plan as soon as a diagnosis does."""
_SECONDS_BETWEEN_REPORTS = 0.05
_SECONDS_TO_FINISH_A_JOB = 4e-5
"""Kept back from the search, to write out the plan and check it."""


def prepare(on_progress: Callable[[str], None] | None = None) -> None:
    """Load the compiled search. If it must be compiled first, `on_progress` is given a sentence to show."""
    from solver.kernels import loader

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
    from solver.lanes import cores
    from solver.strategy import Strategy

    race = Race(Layout(problem), clock)
    clock.limit -= min(clock.limit / 2, len(race.layout.jobs) * _SECONDS_TO_FINISH_A_JOB)
    if hint is not None and (order := order_of(race.layout, hint)):
        race.offer(order)
    if not race.best and len(race.layout.jobs) > _SMALL and why_impossible(problem):
        raise _no_plan(race)
    report = _Reporter(race, on_progress)
    with ExitStack() as stack:
        Strategy(race, stack, threads or cores()).search(report)
    if race.best is None:
        raise _no_plan(race)
    report(finally_=True)
    return _checked_plan(race)


class _Reporter:
    """Passes on the best plan when it or its bound has changed, a few times a second at most."""

    def __init__(self, race: Race, on_progress: Callable[[Plan], None] | None) -> None:
        self._race, self._on_progress = race, on_progress
        self._told: object = None
        self._due = 0.0

    def __call__(self, *, finally_: bool = False) -> None:
        race = self._race
        if self._on_progress and (best := race.best) and (finally_ or race.clock.elapsed >= self._due):
            news = best.cost, race.lower_bound(best.cooling)
            if news != self._told:
                self._told, self._due = news, race.clock.elapsed + _SECONDS_BETWEEN_REPORTS
                self._on_progress(_checked_plan(race))


def _checked_plan(race: Race) -> Plan:
    assert race.best
    best = race.best
    plan = as_plan(race.layout, best, race.lower_bound(best.cooling), race.clock.elapsed)
    if found := faults(race.layout.problem, plan):
        raise RuntimeError(f"the solver made a faulty plan: {'; '.join(found)}")
    return plan


def _no_plan(race: Race) -> NoPlanError:
    reason = why_impossible(race.layout.problem)
    if reason or race.is_proved:
        reason = reason or "its deadlines and held food cannot all be managed with these cooks and tools"
        return NoPlanError(f"No plan exists: {reason}.", impossible=True)
    return NoPlanError("No plan was found in time. One may exist: allow more time.", impossible=False)
