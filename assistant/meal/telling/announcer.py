"""Telling each thing once. After a restart, whatever still holds is told again."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from assistant.meal.forecast.deadlines import held_up_by
from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import notices as n
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Stint, Timer, identity, items_of
from assistant.meal.telling.cues import cues
from assistant.meal.telling.heat import heat_on
from assistant.meal.telling.picture import late_by, summary
from assistant.meal.telling.tasks import task_of, timer_view, waiting_of

_LATE_ENOUGH = 60
_LATER_ENOUGH = 300


class Announcer:
    """Remembers what the cooks last heard, and tells them what has changed since."""

    def __init__(self, moment: Moment) -> None:
        self.heat = heat_on(moment, {})
        self._known = set(moment.state.stints)
        self._told: dict[int, Stint | None] = {}
        self._said: set[tuple[int, Hashable, type]] = set()
        self._late = _LATE_ENOUGH - _LATER_ENOUGH
        self._said_at = -1
        self._served = self._finished = False

    def ringing(self, moment: Moment) -> list[Timer]:
        """The timers whose alarms the cooks have heard, and not answered."""
        heard = self._heard()
        return [
            timer for timer in moment.state.timers.values() if timer.id in heard and timer.rings(moment.now)
        ]

    def remind(self, cook: int) -> None:
        """Tell this cook where they stand at the next chance, though that has not changed."""
        self._told.pop(cook, None)

    def news(self, moment: Moment) -> list[n.Notice]:
        """All that is new, the most pressing first."""
        news = [*self._cues(moment), *self._heat(moment), *self._serve(moment), *self._cooks(moment)]
        if news and not moment.served and late_by(moment) >= self._late + _LATER_ENOUGH:
            self._late = late_by(moment)
            news.append(n.Late(self._late, moment.forecast.serve))
        if moment.finished and not self._finished and not moment.state.abandoned:
            news.append(n.Finished(summary(moment)))
        self._finished = moment.finished
        return news

    def _heard(self) -> set[Hashable]:
        """The ids of the timers whose alarms have been told."""
        return {about for _, about, kind in self._said if kind is n.Alarm}

    def _cues(self, moment: Moment) -> Iterator[n.Notice]:
        due = {
            (cue.at, cue.about, type(cue.notice)): cue.notice for cue in cues(moment) if cue.at <= moment.now
        }
        heard = self._heard()
        for key, notice in due.items():
            if isinstance(notice, n.Alarm) and key[1] not in heard:
                # However late it is first told, it is no repeat to the cook.
                yield replace(notice, repeated=False)
                continue
            # An alarm that falls back to a slower beat has not come round again by that.
            stale = isinstance(notice, n.Alarm) and notice.repeated and key[0] <= self._said_at
            if key not in self._said and not stale:
                yield notice
        self._said, self._said_at = set(due), moment.now

    def _heat(self, moment: Moment) -> Iterator[n.Notice]:
        before, self.heat = self.heat, heat_on(moment, self.heat)
        yield from (n.HeatOff(heat) for item, heat in before.items() if item not in self.heat)
        # A step that lights its heat says so itself.
        fresh = (stint for stint in moment.state.stints.values() if stint.id not in self._known)
        lit = {item for stint in fresh for item in items_of(stint.action)}.union(before)
        yield from (n.HeatBack(heat) for item, heat in self.heat.items() if item not in lit)

    def _serve(self, moment: Moment) -> Iterator[n.Notice]:
        if moment.served and not self._served:
            yield n.Serve(len(moment.forecast.actions) + len(moment.state.unfinished()))
        self._served = moment.served

    def _cooks(self, moment: Moment) -> Iterator[n.Notice]:
        if moment.state.paused or moment.finished:
            self._told.clear()
            return
        for cook in moment.state.cooks:
            stint, told = moment.state.in_hand(cook), self._told.get(cook)
            if cook not in self._told or (told and told.id) != (stint and stint.id):
                same = told and stint and identity(told.action) == identity(stint.action)
                if told and told.id not in moment.state.stints and not same:
                    yield n.TaskChanged(task_of(moment, told), "withdrawn")
                if stint:
                    again = stint.id in self._known
                    yield n.Instruction(task_of(moment, stint), again, held_up_by(moment, stint))
                else:
                    yield n.Idle(cook, waiting_of(moment, cook))
            self._told[cook] = stint
        self._known |= moment.state.stints.keys()


def confirmations(before: Moment, after: Moment, entries: Sequence[e.Entry]) -> Iterator[n.Notice]:
    """What a command's entries changed, apart from the actions in hand."""
    for number, entry in enumerate(entries, len(before.history.entries)):
        for event in entry.events:
            if isinstance(event, e.TimerSet):
                yield n.TimerChanged(timer_view(after, after.state.timers[number]), "started")
            elif isinstance(event, e.TimerEvent):
                # An alarm that a "done" answers on the way needs no word.
                if entry is entries[-1]:
                    yield _timer_changed(before, after, event)
            elif notice := _changed(before, after, event):
                yield notice


def _timer_changed(before: Moment, after: Moment, event: e.TimerEvent) -> n.TimerChanged:
    timer = timer_view(after, after.state.timers[event.timer])
    match event:
        case e.TimerMoved(left=left):
            return n.TimerChanged(timer, "changed" if left else "ended")
        case e.TimerPaused(on=on):
            return n.TimerChanged(timer, "paused" if on else "resumed")
        case e.TimerSilenced():
            return n.TimerChanged(
                timer, "cancelled" if before.state.timers[timer.id].left(before.now) else "silenced"
            )


def _changed(before: Moment, after: Moment, event: e.Event) -> n.Notice | None:
    match event:
        case e.Ended(stint, skipped=True):
            return n.TaskChanged(task_of(after, after.state.stints[stint]), "skipped")
        case e.SetAside(stint):
            return n.TaskChanged(task_of(after, after.state.stints[stint]), "set aside")
        case e.Paused(on):
            return n.MealChanged("paused" if on else "resumed")
        case e.Abandoned():
            return n.MealChanged("abandoned")
        case e.DishAdded(recipe):
            return n.DishChanged(recipe, "added")
        case e.DishDropped(dish):
            return n.DishChanged(before.state.request.menu.recipe(dish), "dropped")
        case e.OutOfUse(tool, items):
            return n.ToolChanged(tool, "out" if items else "back")
        case _:
            return None
