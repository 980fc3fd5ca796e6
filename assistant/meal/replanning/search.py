"""One search for a better order. It works on frozen data alone, so any thread can run it."""

from __future__ import annotations

import logging
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from threading import Event

import solver
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.forecast.starts import Forecast, forecast
from assistant.meal.journal.state import identity
from assistant.meal.replanning import limits, rearranging
from assistant.meal.replanning.cost import Spreads, cost
from solver import Action, Plan, Problem

WORTH_HAVING = 15
"""The least gain, in seconds, for which the order in force is given up."""
_SLACKS = (0.8, 0.0, 1.8)
"""In standard deviations of the most uncertain action. The likeliest to win comes first."""
_GIVES = (60, 10**9)
_SHORTEST_SOLVE = 0.005
_AS_GOOD = 3


class Search:
    """The solver proposes orders, with more or less slack; the one that is likely to cost least is kept."""

    def __init__(self, in_force: Forecast, spreads: Spreads) -> None:
        self.best = self._in_force = in_force
        self._spreads = spreads
        self._problem = in_force.sequence.problem
        self._to_beat: float | None = None
        self.exhausted = False
        """Whether more time could not find anything else."""
        self.stop = Event()

    @property
    def has_gained(self) -> bool:
        return self.best is not self._in_force

    def consider(self, order: Sequence[Action]) -> None:
        if self._to_beat is None:
            self._to_beat = cost(self.best, self._spreads) - WORTH_HAVING
        with suppress(StuckError):
            other = forecast(self._problem, order)
            if (price := cost(other, self._spreads)) < self._to_beat:
                self.best, self._to_beat = other, price

    def run(self, until: float) -> None:
        """Search until this reading of `time.monotonic`, at the latest."""
        if rearranging.late(self.best):
            self.consider(rearranging.most_pressing_first(self.best))
        problems = list(self._problems())
        proofs = 0
        for number, problem in enumerate(problems):
            left = until - time.monotonic()
            if left < _SHORTEST_SOLVE or self.stop.is_set():
                return
            plan, proved = ask_solver(problem, self.best.actions, left / (len(problems) - number), self.stop)
            proofs += proved
            if plan:
                self.consider(plan.actions)
        self.exhausted = proofs == len(problems)

    def fill_idle_time(self, until: float) -> None:
        """Bring forward what an idle cook can do meanwhile, where that costs nothing: it is time in hand."""
        for cook in rearranging.idle_cooks(self.best):
            to_match = cost(self.best, self._spreads) + _AS_GOOD
            for other in rearranging.brought_forward(self.best, cook):
                if cost(other, self._spreads) <= to_match:
                    self.best = other
                    break
                if time.monotonic() > until:
                    return

    def _problems(self) -> Iterator[Problem]:
        ahead = self.best
        if rearranging.late(ahead):
            yield from (limits.with_give(self._problem, ahead.gaps, give) for give in _GIVES)
        deviations = ((a.hands_end - a.start) * self._spreads[a.cook, identity(a)] for a in ahead.actions)
        deviation = max(deviations, default=0) if ahead.gaps else 0
        for slack in dict.fromkeys(round(deviation * share) for share in _SLACKS):
            yield limits.with_slack(self._problem, ahead.gaps, slack)


def ask_solver(
    problem: Problem, hint: Sequence[Action], seconds: float, stop: Event | None = None
) -> tuple[Plan | None, bool]:
    """The solver's plan, if it finds one, and whether that is its last word."""
    try:
        plan = solver.solve(problem, time_limit=seconds, threads=1, hint=hint, stop=stop)
    except solver.NoPlanError as error:
        return None, error.impossible
    except (RuntimeError, ValueError, MemoryError):
        logging.getLogger(__name__).exception("The solver failed; the meal goes on in the order it has")
        return None, True
    return plan, plan.optimal
