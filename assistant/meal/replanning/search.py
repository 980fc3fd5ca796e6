"""One search for a better order. It works on frozen data alone, so any thread can run it."""

from __future__ import annotations

import logging
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from threading import Event

import solver
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.rests import earlier_sitting
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.forecast.starts import Forecast
from assistant.meal.journal.state import identity
from assistant.meal.replanning import limits, rearranging
from assistant.meal.replanning.cost import cost
from assistant.planning.links import StepGraph
from assistant.planning.plans import only_steps
from solver import Action, Plan, Problem

WORTH_HAVING = 15
"""The least gain, in seconds, for which the order in force is given up."""
WORTH_UNSETTLING = 90
"""The same under "calm", whose cooks have seen the plan and count on it."""
_SLACKS = (0.8, 0.0, 1.8)
"""In standard deviations of the most uncertain action. The likeliest to win comes first."""
_GIVES = (60, 10**9)
_SHORTEST_SOLVE = 0.005
_AS_GOOD = 3


class Search:
    """The solver proposes orders, with more or less slack; the one that is likely to cost least is kept."""

    def __init__(self, in_force: Forecast, moment: Moment, least_gain: int | None = None) -> None:
        self.best = self._in_force = in_force
        self._spreads = moment.pacing.spreads(moment.state)
        self._recipes = moment.state.request.menu.recipes
        self._problem = in_force.sequence.problem
        usual = WORTH_UNSETTLING if self._problem.goal == "calm" else WORTH_HAVING
        self._least_gain = usual if least_gain is None else least_gain
        self._to_beat: float | None = None
        self.exhausted = False
        """Whether more time could not find anything else."""
        self.stop = Event()

    @property
    def has_gained(self) -> bool:
        return self.best is not self._in_force

    def consider(self, order: Sequence[Action]) -> None:
        if self._to_beat is None:
            self._to_beat = cost(self.best, self._spreads) - self._least_gain
        with suppress(StuckError):
            other = self._in_force.reordered(order)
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
            plan, proved = self._ask(problem, self.best.actions, left / (len(problems) - number))
            proofs += proved
            if plan:
                self.consider(plan.actions)
        self.exhausted = proofs == len(problems)

    def start_afresh(self, until: float) -> None:
        """Take the solver's own plan, found in half the time that is left, unless it spoils more food."""
        plan, _ = self._ask(self._problem, (), max(_SHORTEST_SOLVE, (until - time.monotonic()) / 2))
        with suppress(StuckError):
            other = self.best.reordered(plan.actions) if plan else self.best
            if rearranging.late(other) <= rearranging.late(self.best) and other.serve <= self.best.serve:
                self.best = other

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

    def _ask(self, problem: Problem, hint: Sequence[Action], seconds: float) -> tuple[Plan | None, bool]:
        """While things are being made ahead, only that sitting is planned, or it would all be put off."""
        ahead = self.best
        if not (earlier := earlier_sitting(ahead.sequence, ahead.leeway)):
            return ask_solver(problem, hint, seconds, self.stop)
        steps = ahead.leeway.made_ahead & ahead.sequence.steps.keys()
        part, finish = only_steps(replace(problem, serve_at=None), StepGraph(self._recipes), steps)
        plan, proved = ask_solver(part, hint[: len(earlier)], seconds, self.stop)
        later = [a for place, a in enumerate(ahead.actions, ahead.sequence.started) if place not in earlier]
        return plan and replace(plan, actions=(*finish(plan).actions, *later)), proved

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
    if problem.goal != "calm" and not (problem.away or problem.absences):
        problem = replace(problem, serve_at=None)  # The best order is the same whenever it is begun.
    try:
        plan = solver.solve(problem, time_limit=seconds, threads=1, hint=hint or None, stop=stop)
    except solver.NoPlanError as error:
        return None, error.impossible
    except (RuntimeError, ValueError, MemoryError):
        logging.getLogger(__name__).exception("The solver failed; the meal goes on in the order it has")
        return None, True
    return plan, plan.settled or (plan.optimal and problem.goal != "calm")
