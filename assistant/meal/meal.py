"""The meal itself: it decides, re-plans, hands out, stores and only then tells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace

import solver
from assistant.home.folders import Home
from assistant.home.lock import MealLock
from assistant.meal import record, wait_offers
from assistant.meal.clock import WallClock, boot_id, has_lost_time
from assistant.meal.forecast.handing_out import adoption
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.meal.journal import events as e
from assistant.meal.journal.history import History
from assistant.meal.opening import open_meal, pacing_for
from assistant.meal.replanning import Replanner
from assistant.meal.rules import RefusedError, decide
from assistant.meal.rules.clockwork import moved_on, with_heat
from assistant.meal.rules.cooks import cook_meant
from assistant.meal.rules.timers import silencing, taking_over
from assistant.meal.telling.announcer import Announcer
from assistant.meal.telling.confirming import confirmations
from assistant.meal.telling.heat import heat_of
from assistant.meal.telling.picture import picture
from assistant.meal.telling.tasks import task_of
from assistant.planning.request import MealRequest
from recipes import limits
from recipes.errors import InputError
from solver import Action, Plan

DOUBLED_WITHIN = 0.7
_RETRY_SECONDS = 10
_HEARTBEAT = 60
"""How often the time is stored while a timer runs, so that a power cut can be dated."""
_CLOCK_WAS_SET = 60
_LATEST = 10**8
_UPHEAVALS = c.AddDish | c.DropDish | c.AlreadyDone | c.Redo | c.MoveDinner | c.CrewCommand
"""The commands after which the rest of the meal is worth a longer look."""


class Meal:
    """One meal, always told the time in seconds from its start. Use it from one thread at a time."""

    def __init__(
        self, moment: Moment, stored: record.JournalWriter, greeting: n.MealChanged, planner: Replanner
    ) -> None:
        self._moment, self._record, self._planner = moment, stored, planner
        self._announcer = Announcer(moment, stored.notes())
        self._untold: list[n.Notice] = [greeting]
        self._last_word: dict[tuple[type, int | None], float] = {}
        self._view: View | None = None
        self._clock: WallClock | None = None
        """Only for a live face."""
        self._boot = moment.state.boot
        """The run of the machine in which the meal was last saved."""
        self._clock_in_doubt = False
        self._sentence: int | None = None
        """Inside `one_change`, the number of its first entry."""
        self._tried_at = moment.at
        solver.prepare_in_background()
        planner.improve(moment)

    @classmethod
    def start(
        cls, request: MealRequest, home: Home, plan: Plan | None = None, *, planner: Replanner | None = None
    ) -> Meal:
        """Begin a meal in place of any unfinished one. The first `tick` tells what to do.

        Raises InputError where another instance is cooking, and NoPlanError.
        """
        with ExitStack() as on_failure:
            lock = on_failure.enter_context(closing(MealLock(home)))
            moment = open_meal(request, home, plan)
            opening = moment.history.opening
            stored = record.JournalWriter(home, lock, record.new_head(opening), History.replay(opening))
            meal = cls(moment, stored, n.MealChanged("started"), planner or Replanner())
            on_failure.pop_all()
        return meal

    @classmethod
    def resume(cls, home: Home) -> Meal:
        """Take up the unfinished meal. The first `tick` tells where it stands. Raises InputError."""
        with ExitStack() as on_failure:
            lock = on_failure.enter_context(closing(MealLock(home)))
            if not (found := record.load(home)):
                raise InputError("there is no unfinished meal", "Name the dishes for a new one.")
            head, history = found[0], found[1].history
            pacing = pacing_for(history.state.request, home, without_meal=head.id)
            pacing.learn(history.state)
            restart = e.Entry(head.second, (e.Interrupted(boot_id()),))
            # A journal of format 1 does not say what is on.
            moment = with_heat(Moment(history.plus(restart), pacing, head.second))
            stored = record.JournalWriter(home, lock, head, history)
            meal = cls(moment, stored, n.MealChanged("restarted"), Replanner())
            meal._boot = history.state.boot
            on_failure.pop_all()
        return meal

    @property
    def at(self) -> float:
        """The latest time that the meal was told. An earlier one counts as this."""
        return self._moment.at

    def wall_clock(self) -> WallClock:
        """A clock for a live face, which counts the time that the meal lay unfinished too."""
        head, moment = self._record.head, self._moment
        self._clock, self._planner.live = WallClock(head.second, head.touched), True
        matters = moment.state.dinner_time is not None or _is_timing(moment)
        if matters and has_lost_time(head.touched, self._boot):
            self._clock_in_doubt = True
            self._untold.append(n.AskTimeOff())
        return self._clock

    def do(self, command: c.Command, at: float) -> tuple[n.Notice, ...]:
        """Carry out a command, and let time pass."""
        self._moment = self._moment.later(self._checked(at))
        try:
            notices = self._carry_out(command)
        except RefusedError as refusal:
            notices = [n.Refused(command, refusal.reason, refusal.names)]
        return self._advance(notices)

    @contextmanager
    def one_change(self) -> Iterator[None]:
        """Have `Back` undo all the commands of this block together, as the parts of one sentence."""
        self._sentence = len(self._moment.history.entries)
        try:
            with self._planner.one_reply():
                yield
        finally:
            self._sentence = None

    def take_over(self, timers: Sequence[TimerView], at: float) -> None:
        """Go on with timers that a cook set before this meal. The next `tick` stores them."""
        self._moment, self._view = taking_over(self._moment.later(self._checked(at)), timers), None
        self._record.has_taken_timers = self._record.has_taken_timers or bool(timers)

    def tick(self, at: float) -> tuple[n.Notice, ...]:
        """Let time pass."""
        if self._clock and self._clock_in_doubt and self._clock.missed() > _CLOCK_WAS_SET:
            self._untold.append(self._caught_up(self._clock.catch_up()))
        at = self._checked(at)
        if self._clock and int(at) == self._moment.now and not self._untold:
            return ()
        self._moment = self._moment.later(at)
        if order := self._planner.review(self._moment):
            self._moment = _adopting(self._moment, order)
        return self._advance([])

    def view(self, at: float | None = None) -> View:
        """The meal as it stands. Looking changes nothing."""
        moment = self._moment.later(self.at if at is None else self._checked(at))
        if self._view is None or self._view.now != moment.now:
            moment = self._moment if moment.now == self._moment.now else moment
            self._view = picture(moment, saved=not self._record.trouble, clock_in_doubt=self._clock_in_doubt)
        return self._view

    def close(self) -> None:
        """Let go of the meal, which can be resumed unless it is over."""
        self._planner.stop()
        if self._record.trouble:
            self._record.save(self._moment, self._clock)
        self._record.close()

    def _checked(self, at: float) -> float:
        return min(at, _LATEST) if at > self.at else self.at

    def _carry_out(self, command: c.Command) -> list[n.Notice]:
        before = self._moment
        if isinstance(command, c.KeepWait):
            wait_offers.answer(self._record, before, command)
            return []
        if isinstance(command, c.TimeOff):
            if not (self._clock and self._clock_in_doubt):
                raise RefusedError(n.Reason.ALREADY_SO)
            if not 0 <= command.seconds <= limits.SECONDS:
                raise RefusedError(n.Reason.BAD_TIME)
            return [self._caught_up(self._clock.was_stopped_for(command.seconds))]
        if isinstance(command, c.Done | c.Skip) and command.task is not None:
            stint = before.state.stints.get(command.task)
            if not stint or stint.status != "in hand":
                raise RefusedError(n.Reason.NOT_IN_HAND)
            command = replace(command, cook=stint.cook)
        if isinstance(command, c.Done | c.Skip):
            if question := self._doubled(command):
                return [question]
            if self._means_only_the_alarm(command):
                return self._carry_out(c.Silence())
            # A cook who moves on has heard the waits' alarms, and the plan leads them from here.
            waits = [timer for timer in self._announcer.ringing(before) if timer.stint is not None]
            before = self._moment = before.plus(*silencing(before, waits))
        decision = decide(command, before)
        if decision.entries:
            together = self._sentence is not None
            entries = (
                replace(x, sentence=self._sentence) if x.cause and together else x for x in decision.entries
            )
            self._moment = self._replanned(before.plus(*entries), command)
        for notice in decision.notices:
            if isinstance(notice, n.Undone) and notice.task:
                self._announcer.remind(notice.task.action.cook)
        return [*confirmations(before, self._moment, decision.entries), *decision.notices]

    def _caught_up(self, seconds: float) -> n.ClockSet:
        self._moment, self._clock_in_doubt = self._moment.later(self._checked(self.at + seconds)), False
        return n.ClockSet(round(seconds))

    def _doubled(self, command: c.Done | c.Skip) -> n.AskDoubled | None:
        """The question for a word that comes on the heels of the last. A held key so never gets through."""
        moment = self._moment
        cook = cook_meant(moment.state, command.cook)
        keys = {(type(command), cook), (type(command), command.cook)}
        hasty = any(round(moment.at - self._last_word.get(key, -1), 3) < DOUBLED_WITHIN for key in keys)
        self._last_word |= dict.fromkeys(keys, moment.at)
        stint = moment.state.in_hand(cook)
        if stint and hasty and not command.sure:
            return n.AskDoubled(task_of(moment, stint), replace(command, cook=cook, sure=True))
        return None

    def _means_only_the_alarm(self, command: c.Done | c.Skip) -> bool:
        """Whether the cook has nothing in hand that the word could be about, and an alarm rings."""
        state = self._moment.state
        idle = not state.paused and not state.in_hand(cook_meant(state, command.cook))
        return idle and bool(self._announcer.ringing(self._moment))

    def _replanned(self, moment: Moment, command: c.Command) -> Moment:
        if moment.state.abandoned or isinstance(command, c.SetTimer | c.Silence):
            return moment
        moment.pacing.learn(moment.state)
        try:
            if not isinstance(command, _UPHEAVALS):
                return _adopting(moment, self._planner.order(moment))
            afresh = isinstance(command, c.Join | c.HandOver)
            return _adopting(moment, self._planner.rethink(moment, afresh=afresh))
        except StuckError as stuck:
            titles = [moment.state.request.menu.recipe(dish).title for dish in stuck.args]
            reason = n.Reason.TOOL_NEEDED if isinstance(command, c.ToolOut) else n.Reason.NO_PLAN
            reason = n.Reason.NOT_FOR_A_CHILD if isinstance(command, c.CrewCommand) else reason
            moment.pacing.learn(self._moment.state)
            raise RefusedError(reason, *titles) from None

    def _advance(self, notices: Sequence[n.Notice]) -> tuple[n.Notice, ...]:
        self._moment, due = moved_on(self._moment, self._announcer.rung())
        self._view, saving = None, list(self._save())
        news = [*due, *self._announcer.news(self._moment)]
        breaks = n.MealChanged("paused"), n.MealChanged("restarted")
        if self._moment.state.flames and any(notice in breaks for notice in (*self._untold, *notices)):
            lit = tuple(heat_of(self._moment, flame) for flame in self._moment.state.flames)
            news.insert(0, n.StillOn(lit, sure=breaks[0] in notices))
        if any(isinstance(notice, n.Finished) for notice in news):
            with suppress(InputError):
                news += wait_offers.questions(self._record, self._moment)
        self._planner.improve(self._moment)
        untold, self._untold = self._untold, []
        return (*untold, *notices, *news, *saving)

    def _save(self) -> Iterator[n.Saving]:
        """On the wall clock, time that merely passes is stored only now and then."""
        moment, stored, trouble = self._moment, self._record, self._record.trouble
        if trouble and self._clock and moment.at < self._tried_at + _RETRY_SECONDS and not moment.finished:
            return
        passed = moment.at - stored.head.second
        if stored.is_behind(moment) or (
            passed >= _HEARTBEAT and _is_timing(moment) if self._clock else passed
        ):
            stored.save(moment, self._clock)
            self._tried_at = moment.at
        if bool(stored.trouble) != bool(trouble):
            yield n.Saving(stored.trouble)


def _adopting(moment: Moment, order: tuple[Action, ...]) -> Moment:
    events = adoption(moment, order)
    return moment.plus(e.Entry(moment.at, events)) if events else moment


def _is_timing(moment: Moment) -> bool:
    return any(timer.left(moment.now) and not timer.paused_with for timer in moment.state.timers.values())
