"""The cook's own timers while there is no meal. They are a meal's, with no dishes and nothing on disk."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from datetime import datetime

from assistant.home.folders import Home
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import Pacing
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.meal.journal.events import Opening
from assistant.meal.journal.history import History
from assistant.meal.rules import RefusedError, decide
from assistant.meal.rules.timers import taking_over
from assistant.meal.telling.announcer import Announcer, confirmations
from assistant.meal.telling.picture import picture
from assistant.planning.menu import Menu
from assistant.planning.request import MealRequest
from assistant.profile import Pace
from recipes.kitchen import Kitchen


class KitchenTimers:
    """Its methods are as a meal's."""

    def __init__(self) -> None:
        opening = Opening(MealRequest(Menu((), Kitchen({}))), datetime.now().astimezone(), 0, 0, 0)
        self._moment = Moment(History.replay(opening), Pacing([Pace()]), 0)
        self._announcer = Announcer(self._moment)

    def do(self, command: c.TimerCommand, at: float) -> tuple[n.Notice, ...]:
        before = self._moment.later(at)
        try:
            entries = decide(command, before).entries
        except RefusedError as refusal:
            return (n.Refused(command, refusal.reason, refusal.names),)
        self._moment = before.plus(*entries)
        return tuple(confirmations(before, self._moment, entries))

    def keep_in(self, home: Home, at: float, clock: Callable[[], float] = time.time) -> None:
        """Take up the timers that were left in this home, and store every change. `at` is the second now."""
        self._home, self._zero = home, clock() - at

    def take_over(self, timers: Sequence[TimerView], at: float) -> None:
        self._moment = taking_over(self._moment.later(at), timers)

    def tick(self, at: float) -> tuple[n.Notice, ...]:
        self._moment = self._moment.later(at)
        return tuple(one for one in self._announcer.news(self._moment) if isinstance(one, n.Alarm))

    def view(self, at: float) -> View:
        return picture(self._moment.later(at), {}, saved=False)
