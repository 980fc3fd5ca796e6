"""One solve, from the problem to a checked plan or the reason why there is none."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from threading import Event

from solver.analysis.diagnosis import why_impossible
from solver.check import faults
from solver.native import loader
from solver.plan import Action, NoPlanError, Plan
from solver.problem import Problem
from solver.scheduling.clock import Clock
from solver.scheduling.hints import order_of
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.records import CALM
from solver.scheduling.lanes import Rounds, cores
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import Order, Schedule, as_plan
from solver.search import calming, strategy
from solver.search.searcher import bound_at_the_outset

_SMALL = 40
"""Up to this many steps, the search finds out that there is no plan as soon as a diagnosis does."""
_SECONDS_BETWEEN_REPORTS = 0.05
_SECONDS_TO_FINISH_A_JOB = 4e-5
"""Kept back from the search, to write out the plan and check it."""
_SHARE_FOR_THE_SOONEST = 0.45
_PLAIN_SECONDS = 1.0
"""Before anything is compiled, searching for longer than this gains little."""


class Attempt:
    """The clock starts as this is made."""

    def __init__(
        self,
        problem: Problem,
        time_limit: float,
        threads: int | None,
        on_progress: Callable[[Plan], None] | None,
        stop: Event | None,
    ) -> None:
        self._clock, self._on_progress = Clock(time_limit, stop), on_progress
        self._problem, self._layout = problem, Layout(problem)
        self._clock.limit -= min(time_limit / 2, len(self._layout.jobs) * _SECONDS_TO_FINISH_A_JOB)
        self._is_plain = not loader.is_loaded("annealing")
        self._threads = 1 if self._is_plain else threads or cores()
        self._is_calm = self._layout.goal == CALM
        self._first = Incumbent(self._layout.hurried() if self._is_calm else self._layout)
        """Under "calm", of the search for the soonest dinner; otherwise of the only search."""
        self._calm: Incumbent | None = None
        self._told: object = None
        self._due = 0.0

    def run(self, hint: Iterable[Action] | None) -> Plan:
        """Search, and return the plan."""
        first, hints = self._first, self._orders(hint)
        for order in hints:
            first.offer(order)
        if not first.best and len(self._layout.jobs) > _SMALL and why_impossible(self._problem):
            raise self._no_plan()
        rounds = Rounds(self._threads, self._is_first_search_over, self._report)
        is_settled = strategy.search(first, rounds, self._clock.limit)
        if first.best is None:
            raise self._no_plan()
        if self._is_calm:
            rounds = Rounds(self._threads, self._is_over, self._report)
            plan = self._plan(calming.calmest(self._layout, first.best, hints, rounds))
            is_settled = not plan.actions
        else:
            plan = self._plan(first)
        plan = replace(plan, settled=is_settled)
        if self._on_progress:
            self._on_progress(plan)
        return plan

    def _orders(self, hint: Iterable[Action] | None) -> list[Order]:
        """Actions do not say whether their cooks sat down to eat, so with courses both are tried."""
        if hint is None or (order := order_of(self._layout, hint)) is None:
            return []
        has_courses = len(self._layout.courses) + len(self._layout.served) > 1
        return [order._replace(rests=True), order] if has_courses else [order]

    def _is_over(self, share: float = 1.0) -> bool:
        is_enough = self._is_plain and self._first.best and self._clock.elapsed > share * _PLAIN_SECONDS
        return bool(is_enough) or self._clock.is_up(share)

    def _is_first_search_over(self) -> bool:
        return self._is_over(_SHARE_FOR_THE_SOONEST if self._is_calm and self._first.best else 1.0)

    def _report(self, incumbent: Incumbent) -> None:
        """Pass on the best plan when it or its bound has changed, a few times a second at most."""
        if self._on_progress and (best := incumbent.best) and self._clock.elapsed >= self._due:
            news = best.cost, incumbent.bound_of(best)
            if news != self._told:
                self._told, self._due = news, self._clock.elapsed + _SECONDS_BETWEEN_REPORTS
                self._on_progress(self._plan(incumbent))

    def _plan(self, incumbent: Incumbent) -> Plan:
        assert incumbent.best
        if self._is_calm:
            plan = self._calm_plan(incumbent)
        else:
            plan = as_plan(self._layout, incumbent.best, incumbent.bound_of(incumbent.best), 0)
        if found := faults(self._problem, plan):
            raise RuntimeError(f"the solver made a faulty plan: {'; '.join(found)}")
        return replace(plan, solve_seconds=self._clock.elapsed)

    def _calm_plan(self, incumbent: Incumbent) -> Plan:
        soonest = self._first.best
        assert soonest
        if self._calm is None:
            self._calm = Incumbent(self._layout)
            bound_at_the_outset(self._calm)
        best: Schedule | None
        if incumbent is self._first:
            best = self._calm.scheduler.timed(soonest.order)
        else:
            best = calming.without_idle_washing(incumbent)
        assert best
        bound = max(self._calm.bound_of(best), self._first.bound_of(best))
        plan = as_plan(self._layout, best, bound, 0)
        is_as_hot = soonest.cost[:2] <= best.cost[:2] and not self._layout.served
        return replace(plan, soonest=min(plan.serve, soonest.courses[0]) if is_as_hot else plan.serve)

    def _no_plan(self) -> NoPlanError:
        reason = why_impossible(self._problem)
        if reason or self._first.is_proved:
            limits = (
                "in the time that the cooks are there"
                if self._layout.absences
                else "with these cooks and tools"
            )
            reason = reason or f"its deadlines and held food cannot all be managed {limits}"
            return NoPlanError(f"No plan exists: {reason}.", impossible=True)
        if not loader.is_loaded():
            cure = "The solver is still being compiled: try again in a minute."
        elif self._clock.elapsed < self._clock.limit:
            cure = "The search was stopped."
        else:
            cure = "One may exist: allow more time."
        return NoPlanError(f"No plan was found in time. {cure}", impossible=False)
