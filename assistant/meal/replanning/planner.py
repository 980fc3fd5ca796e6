"""When to search, and for how long."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.forecast.starts import Forecast, forecast
from assistant.meal.replanning.limits import without_deadlines
from assistant.meal.replanning.rearranging import late
from assistant.meal.replanning.search import Search, ask_solver
from solver import Action

REPLY_SECONDS = 0.08
LIVE_REPLY_SECONDS = 0.03
UPHEAVAL_SECONDS = 0.5
BACKGROUND_SECONDS = 3.0
_FILLING_SECONDS = 0.02
_SENTENCE_FACTOR = 1.5
"""All the changes of one sentence share this many times the search of one."""
_HEAD_START = 0.15
"""The background search lets the reply be drawn and spoken first."""
_WORTH_A_LOOK = 120
_DRIFT = 30
"""How far the total may slip, with no word from the cooks, before the order is looked at again."""


class Replanner:
    """Keeps a meal's order good. It never touches an action in hand, since that is no longer in the order."""

    def __init__(self) -> None:
        self.live = False
        """Whether real time passes between replies, so that the background can do most of the searching."""
        self._background: tuple[Search, Thread] | None = None
        self._searched = False
        self._total: int | None = None
        self._trouble: int | None = None
        """Under "calm", the least that `_trouble` has been since the order was last looked at."""
        self._reply_by = math.inf

    @contextmanager
    def one_reply(self) -> Iterator[None]:
        """Keep the reply in time, however many orders are asked for in this block."""
        self._reply_by = time.monotonic() + _SENTENCE_FACTOR * REPLY_SECONDS
        try:
            yield
        finally:
            self._reply_by = math.inf

    def order(self, moment: Moment) -> tuple[Action, ...]:
        """The order to follow after a change, in time for the reply. Raises StuckError if there is none."""
        until = min(time.monotonic() + (LIVE_REPLY_SECONDS if self.live else REPLY_SECONDS), self._reply_by)
        found = self.stop()
        search = Search(_cookable(moment), moment)
        if self._stands(moment, search.best):
            self._searched, self._total = True, None
            return search.best.actions
        if found:
            search.consider(found)
        if not self.live or _cannot_wait(moment, search.best):
            search.run(until)
            if moment.problem.goal != "calm":
                search.fill_idle_time(until + _FILLING_SECONDS)
        self._searched, self._total = search.exhausted, None
        return search.best.actions

    def _stands(self, moment: Moment, ahead: Forecast) -> bool:
        """Whether the order is left alone: a cook chose it, or it is a calm one and little has gone wrong."""
        if late(ahead):
            return False
        if moment.state.favoured or moment.problem.goal != "calm":
            return bool(moment.state.favoured)
        trouble = _trouble(ahead)
        self._trouble = min(trouble, self._trouble or trouble)
        if trouble < self._trouble + _WORTH_A_LOOK and not _risks_a_deadline(moment, ahead):
            return True
        self._trouble = None
        return False

    def rethink(self, moment: Moment, *, afresh: bool) -> tuple[Action, ...]:
        """The order after an upheaval, for which the reply may wait a little. Raises StuckError.

        With `afresh`, as when a cook has joined, the order in force is no starting point.
        """
        self.stop()
        self._trouble = None
        search = Search(_cookable(moment), moment, least_gain=0)
        until = time.monotonic() + UPHEAVAL_SECONDS
        if afresh:
            search.start_afresh(until)
        search.run(until)
        if afresh or moment.problem.goal != "calm":
            search.fill_idle_time(until + _FILLING_SECONDS)
        self._searched, self._total = search.exhausted, None
        return search.best.actions

    def review(self, moment: Moment) -> tuple[Action, ...] | None:
        """The order to follow now, where time alone has given cause to look at it."""
        state = moment.state
        if state.paused or moment.finished:
            return None
        if self._total is not None and moment.forecast.total >= self._total + _DRIFT:
            return self.order(moment)
        over = self._background and not self._background[1].is_alive()
        # An idle cook has been told until when they wait, so that is left to stand.
        if over and all(map(state.in_hand, state.cooks)) and (found := self.stop()):
            search = Search(moment.forecast, moment)
            search.consider(found)
            return search.best.actions
        return None

    def improve(self, moment: Moment) -> None:
        """Go on searching in the background, unless all has been tried since the last change."""
        if self._total is None:
            self._total = moment.forecast.total
        if self._trouble is None:
            self._trouble = _trouble(moment.forecast)
        if moment.problem.goal == "calm" and not any(s.ended for s in moment.state.stints.values()):
            return  # Nothing has happened yet, so the plan that was shown stands.
        if not self._searched and moment.forecast.actions:
            search = Search(moment.forecast, moment)
            thread = Thread(target=_search_at_length, args=[search], name="re-plan")
            self._background, self._searched = (search, thread), True
            thread.start()

    def stop(self) -> tuple[Action, ...]:
        """End any search in the background, and give the better order that it found, if it did."""
        if not self._background:
            return ()
        (search, _), self._background = self._background, None
        search.stop.set()
        return search.best.actions if search.has_gained else ()


def _search_at_length(search: Search) -> None:
    if not search.stop.wait(_HEAD_START):
        search.run(time.monotonic() + BACKGROUND_SECONDS)


def _cannot_wait(moment: Moment, ahead: Forecast) -> bool:
    """Whether a cook is about to be left idle, or given something that a deadline hangs on."""
    free = {cook for cook in moment.state.cooks if not moment.state.unfinished(cook) and moment.is_here(cook)}
    first = [action for action in ahead.actions if action.start <= moment.now]
    if free - {action.cook for action in first}:
        return bool(ahead.actions)
    return _risks_a_deadline(moment, ahead)


def _trouble(ahead: Forecast) -> int:
    """What grows as a meal runs late: the times of its courses, and how long its dishes cool."""
    return max(ahead.courses.values()) + sum(ahead.cooling.values())


def _risks_a_deadline(moment: Moment, ahead: Forecast) -> bool:
    """Whether what a cook is about to be given would, if it took twice as long, make them miss one."""
    first = [action for action in ahead.actions if action.start <= moment.now]
    overrun = moment.now + 2 * max((action.hands_end - action.start for action in first), default=0)
    sequence = ahead.sequence
    earlier = ((sequence.places[gap.after], gap.limit) for gap in ahead.gaps)
    return any(
        place < sequence.started and sequence.actions[place].end + limit < overrun for place, limit in earlier
    )


def _cookable(moment: Moment) -> Forecast:
    """The order in force, or where a change has left that impossible, any other."""
    try:
        return moment.forecast
    except StuckError:
        plan, _ = ask_solver(without_deadlines(moment.problem), (), REPLY_SECONDS)
        if plan is None:
            raise
        return forecast(moment.problem, plan.actions, moment.leeway)
