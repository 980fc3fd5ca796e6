"""The cook's own timers while there is no meal. They are a meal's, with no dishes."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Sequence
from datetime import datetime

from assistant.home.folders import Home
from assistant.home.store import kitchen_timers
from assistant.home.store.database import reading, writing
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import Pacing
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.meal.journal.events import Opening
from assistant.meal.journal.history import History
from assistant.meal.rules import RefusedError, decide
from assistant.meal.rules.timers import taking_over
from assistant.meal.telling.announcer import Announcer
from assistant.meal.telling.confirming import confirmations
from assistant.meal.telling.picture import picture
from assistant.planning.menu import Menu
from assistant.planning.request import MealRequest
from recipes.errors import InputError
from recipes.kitchen import Kitchen

_FORGOTTEN_AFTER = 12 * 3600
"""A timer that ran out longer ago than this, with nobody there, does not ring."""


class KitchenTimers:
    """Its methods are as a meal's."""

    def __init__(self) -> None:
        opening = Opening(MealRequest(Menu((), Kitchen({}))), datetime.now().astimezone(), 0, 0, 0)
        self._moment = Moment(History.replay(opening), Pacing(), 0)
        self._announcer = Announcer(self._moment)
        self._home: Home | None = None
        self._clock: Callable[[], float] = time.time

    def do(self, command: c.TimerCommand, at: float) -> tuple[n.Notice, ...]:
        before = self._moment.later(at)
        try:
            entries = decide(command, before).entries
        except RefusedError as refusal:
            return (n.Refused(command, refusal.reason, refusal.names),)
        self._moment = before.plus(*entries)
        self._save()
        return tuple(confirmations(before, self._moment, entries))

    def keep_in(self, home: Home, at: float, clock: Callable[[], float] = time.time) -> None:
        """Take up the timers that were left in this home, and store every change. `at` is the second now."""
        self._home, self._clock = home, clock
        try:
            with reading(home) as connection:
                stored = kitchen_timers.stored(connection)
        except InputError as error:
            logging.getLogger(__name__).warning("The timers cannot be read: %s", error)
            return
        timers = []
        for one in stored:
            # A clock that has gone back leaves a timer where it stood.
            left = one.remains - (0 if one.paused else max(0, round(clock() - one.touched)))
            if left > -_FORGOTTEN_AFTER:
                timers.append(TimerView(0, one.name, one.length, left, paused=bool(one.paused)))
        self._moment = taking_over(self._moment.later(at), timers)

    def take_over(self, timers: Sequence[TimerView], at: float) -> None:
        self._moment = taking_over(self._moment.later(at), timers)
        if timers:
            self._save()

    def tick(self, at: float) -> tuple[n.Notice, ...]:
        self._moment = self._moment.later(at)
        return tuple(one for one in self._announcer.news(self._moment) if isinstance(one, n.Alarm))

    def view(self, at: float) -> View:
        return picture(self._moment.later(at), saved=False)

    def _save(self) -> None:
        """A disk that refuses them does not stop the timers."""
        if not self._home:
            return
        now, running = self._moment.now, (t for t in self._moment.state.timers.values() if not t.silent)
        timers = [
            kitchen_timers.StoredTimer(t.name, t.length, t.end(now) - now, bool(t.paused_with), self._clock())
            for t in running
        ]
        try:
            with writing(self._home) as connection:
                kitchen_timers.store(connection, timers)
        except InputError as error:
            logging.getLogger(__name__).warning("The timers are not being saved: %s", error)
