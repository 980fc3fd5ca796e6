"""Asking the solver for orders, and choosing among them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import solver
from assistant.meal.forecast import Forecast, forecast
from assistant.meal.lineup import StuckError
from assistant.meal.moment import Moment
from assistant.meal.replanning import limits
from solver import Action, Problem

REPLY_SECONDS = 0.1
WORTH_HAVING = 15
SLACKS = (0, 60, 150)


class Planner:
    def order(self, moment: Moment) -> tuple[Action, ...]:
        if not hasattr(solver, "solve"):
            return moment.at_once.actions
        from assistant.meal.replanning.cost import cost

        spread = partial(moment.pacing.spread, moment.state)
        problem = moment.problem
        try:
            best = moment.at_once
        except StuckError:
            plan = _solved(limits.without_deadlines(problem), (), REPLY_SECONDS)
            if plan is None:
                raise
            best = forecast(problem, plan)
        least = cost(best, spread) - WORTH_HAVING
        variants = list(_variants(problem, best))
        for variant in variants:
            if order := _solved(variant, best.actions, REPLY_SECONDS / len(variants)):
                with suppress(StuckError):
                    other = forecast(problem, order)
                    if (price := cost(other, spread)) < least:
                        best, least = other, price
        return best.actions

    def improve(self, moment: Moment) -> None: ...
    def improved(self, moment: Moment) -> tuple[Action, ...] | None: ...
    def stop(self) -> None: ...


def _variants(problem: Problem, ahead: Forecast) -> Iterator[Problem]:
    for slack in SLACKS if ahead.gaps else (0,):
        yield limits.with_slack(problem, ahead.gaps, slack)
    if any(gap.seconds > gap.limit for gap in ahead.gaps):
        for give in (60, 10**6):
            yield limits.with_give(problem, ahead.gaps, give)


def _solved(problem: Problem, hint: tuple[Action, ...], seconds: float) -> tuple[Action, ...] | None:
    try:
        return solver.solve(problem, time_limit=seconds, threads=1, hint=hint).actions
    except solver.NoPlanError:
        return None
