"""When to search, and for how long."""

from __future__ import annotations

import time
from threading import Thread

from assistant.meal.forecast import Forecast, forecast
from assistant.meal.lineup import StuckError
from assistant.meal.moment import Moment
from assistant.meal.replanning.limits import without_deadlines
from assistant.meal.replanning.search import Search, ask_solver
from solver import Action

REPLY_SECONDS = 0.08
BACKGROUND_SECONDS = 3.0
_DRIFT = 30
"""How far the total may slip, with no word from the cooks, before the order is looked at again."""


class Planner:
    """Keeps a meal's order good. It never touches an action in hand, since that is no longer in the order."""

    def __init__(self) -> None:
        self._background: tuple[Search, Thread] | None = None
        self._searched = False
        self._total: int | None = None

    def order(self, moment: Moment) -> tuple[Action, ...]:
        """The order to follow after a change, in time for the reply. Raises StuckError if there is none."""
        until = time.monotonic() + REPLY_SECONDS
        found = self.stop()
        search = Search(_cookable(moment), moment.pacing.spreads(moment.state))
        if found:
            search.consider(found)
        search.run(until)
        self._searched, self._total = search.exhausted, None
        return search.best.actions

    def review(self, moment: Moment) -> tuple[Action, ...] | None:
        """The order to follow now, where time alone has given cause to look at it."""
        state = moment.state
        if state.paused or moment.finished:
            return None
        if self._total is not None and moment.forecast.total >= self._total + _DRIFT:
            return self.order(moment)
        # An idle cook has been told until when they wait, so that is left to stand.
        if self._background and not self._background[1].is_alive() and all(map(state.in_hand, state.cooks)):
            search = Search(moment.at_once, moment.pacing.spreads(state))
            search.consider(self.stop())
            return search.best.actions
        return None

    def improve(self, moment: Moment) -> None:
        """Go on searching in the background, unless all has been tried since the last change."""
        if self._total is None:
            self._total = moment.forecast.total
        if not self._searched and moment.forecast.actions:
            search = Search(moment.at_once, moment.pacing.spreads(moment.state))
            thread = Thread(target=search.run, args=[time.monotonic() + BACKGROUND_SECONDS], name="re-plan")
            self._background, self._searched = (search, thread), True
            thread.start()

    def stop(self) -> tuple[Action, ...]:
        """End any search in the background, and give the best order that it has found."""
        if not self._background:
            return ()
        (search, _), self._background = self._background, None
        search.stop.set()
        return search.best.actions


def _cookable(moment: Moment) -> Forecast:
    """The order in force, or where a change has left that impossible, any other."""
    try:
        return moment.at_once
    except StuckError:
        plan, _ = ask_solver(without_deadlines(moment.problem), (), REPLY_SECONDS)
        if plan is None:
            raise
        return forecast(moment.problem, plan.actions)
