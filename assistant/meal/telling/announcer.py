"""Telling each thing once. After a restart, whatever still holds is told again."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

from assistant.meal.forecast.deadlines import held_up_by
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.rests import WORTH_A_REST
from assistant.meal.interface import notices as n
from assistant.meal.journal.state import Stint, Timer, identity
from assistant.meal.telling.cues import cues
from assistant.meal.telling.heat_news import HeatNews
from assistant.meal.telling.keeping import fridge_news, kept_warm, put_away
from assistant.meal.telling.naming import food_on
from assistant.meal.telling.picture import courses, late_by, summary
from assistant.meal.telling.tasks import task_of, waiting_of
from recipes.recipe import kind_of, label_of
from solver import StepAction

_LATE_ENOUGH = 60
_LATER_ENOUGH = 300


class Announcer:
    """Remembers what the cooks last heard, and tells them what has changed since."""

    def __init__(self, moment: Moment, notes: Mapping[str, str] | None = None) -> None:
        """`notes` are the cooks' own on their dishes, by id."""
        begun = {dish for dish, _ in moment.state.steps()}
        self._notes = {dish: note for dish, note in (notes or {}).items() if dish not in begun}
        self._heat = HeatNews(moment)
        self._put_away = put_away(moment)
        self._kept_warm: set[str] = set()
        self._dinner_time = moment.state.dinner_time
        self._known = set(moment.state.stints)
        self._told: dict[int, Stint | None] = {}
        self._said: set[tuple[int, Hashable, type]] = set()
        self._late = _LATE_ENOUGH - _LATER_ENOUGH
        self._said_at = -1
        self._rung_before = {timer.id for timer in moment.state.timers.values() if timer.rings(moment.now)}
        self._served = moment.courses_served
        self._finished = False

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
        news = [
            *self._cues(moment),
            *self._heat.news(moment, self._known),
            *self._keeping(moment),
            *self._serve(moment),
            *self._cooks(moment),
        ]
        if self._dinner_time != moment.state.dinner_time:
            # Whoever moved it has been told when it will really be.
            self._dinner_time = moment.state.dinner_time
            self._late = late_by(moment) if late_by(moment) >= _LATE_ENOUGH else _LATE_ENOUGH - _LATER_ENOUGH
        if news and not moment.courses_served and late_by(moment) >= self._late + _LATER_ENOUGH:
            self._late = late_by(moment)
            news.append(n.Late(self._late, moment.forecast.serve))
        if moment.finished and not self._finished and not moment.state.abandoned:
            news.append(n.Finished(summary(moment)))
        self._finished = moment.finished
        return news

    def rung(self) -> set[Hashable]:
        """The ids of the timers that have rung, before a restart or since."""
        return self._rung_before | self._heard()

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
            stale = isinstance(notice, n.Alarm) and key[0] <= self._said_at
            if key not in self._said and not stale:
                yield notice
        self._said, self._said_at = set(due), moment.now

    def _keeping(self, moment: Moment) -> Iterator[n.Notice]:
        before, self._put_away = self._put_away, put_away(moment)
        yield from fridge_news(moment, before, self._put_away)
        for notice in kept_warm(moment):
            if notice.recipe.id not in self._kept_warm:
                self._kept_warm.add(notice.recipe.id)
                yield notice

    def _serve(self, moment: Moment) -> Iterator[n.Notice]:
        before, self._served = self._served, moment.courses_served
        for course in courses(moment) if before != self._served else ():
            if self._served[-1:] == [course.name] and course.name not in before:
                steps = (stint.step for stint in moment.state.steps().values() if stint.step)
                unsure = bool(self._kept_warm) or any("heat" in step.assumed for step in steps)
                washes = len(moment.forecast.actions) + len(moment.state.unfinished())
                ended = max(moment.times[stint.id].end for stint in moment.state.steps().values())
                summons = not before and moment.now - ended >= WORTH_A_REST
                self._told = {cook: stint for cook, stint in self._told.items() if stint}
                yield n.Serve(course, washes * moment.served, summons, unsure and moment.served)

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
                    yield from self._instruction(moment, stint)
                else:
                    yield n.Idle(cook, waiting_of(moment, cook))
            self._told[cook] = stint
        self._told = {cook: told for cook, told in self._told.items() if cook in moment.state.cooks}
        self._known |= moment.state.stints.keys()

    def _instruction(self, moment: Moment, stint: Stint) -> Iterator[n.Notice]:
        if stint.recipe and (note := self._notes.pop(stint.recipe.id, "")):
            yield n.OwnNote(stint.recipe, note)
        if stint.id not in self._known:
            yield from _moves(moment, stint)
        yield n.Instruction(task_of(moment, stint), stint.id in self._known, held_up_by(moment, stint))


def _moves(moment: Moment, stint: Stint) -> Iterator[n.MoveFood]:
    """The food that is still in a vessel which has gone out of use, and that this step has in another."""
    if not (stint.recipe and stint.step and isinstance(stint.action, StepAction)):
        return
    own = [
        s.action
        for (dish, _), s in moment.state.steps().items()
        if dish == stint.recipe.id and s is not stint
    ]
    for name, item in stint.action.tools.items():
        was = [a.tools[name] for a in own if isinstance(a, StepAction) and name in a.tools][-1:]
        tool = kind_of(name)
        if label_of(name) and was not in ([], [item]) and name not in moment.state.heats(stint.step):
            yield n.MoveFood(food_on(stint.recipe, stint.step, name), tool, "first")
