"""Keeping the timers and telling what time brings, in a meal or outside one."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal import KitchenTimers, Meal, View
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Alarm, Late, Notice
from assistant.meal.interface.view import TimerView
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.narrator import Narrator
from assistant.talk.timers import timer_commands
from assistant.talk.turn import Turn

_FRESH_ALARM = 180
"""Seconds for which "two more minutes" means the wait that has just rung."""


class Timekeeping:
    def __init__(self, keeper: Meal | KitchenTimers, turn: Turn, at: float = 0) -> None:
        self.at = at
        self._keeper, self._turn, self._words = keeper, turn, turn.words
        self._narrator = Narrator(turn)
        self._rung: tuple[int, float] | None = None

    @property
    def view(self) -> View:
        return self._keeper.view(self.at)

    @property
    def own_timers(self) -> list[TimerView]:
        """Those that the cook set, which belong to no dish."""
        return [timer for timer in self.view.timers if not timer.step]

    def take_over(self, timers: Sequence[TimerView]) -> None:
        self._keeper.take_over(timers, self.at)

    def tick(self, answering: Sequence[Kind] = ()) -> None:
        """Let time pass. News that the answer to one of these questions will give anyway is left out."""
        notices = self._keeper.tick(self.at)
        self._tell([one for one in notices if not (isinstance(one, Late) and Kind.ASK_DINNER in answering)])

    def change_timers(self, intent: Intent) -> None:
        fresh = self._rung[0] if self._rung and self.at - self._rung[1] < _FRESH_ALARM else None
        for command in timer_commands(intent, self.view, self._turn, fresh):
            self._tell(self._keeper.do(command, self.at))

    def silence(self) -> None:
        self._tell(self._keeper.do(c.Silence(), self.at))

    def _tell(self, notices: Sequence[Notice]) -> None:
        for notice in notices:
            if isinstance(notice, Alarm):
                self._rung = (notice.timer.id, self.at)
        if notices:
            self._narrator.tell(notices, self.view)
