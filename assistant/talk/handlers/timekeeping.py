"""Keeping the timers and telling what time brings, in a meal or outside one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import dropwhile

from assistant.home.folders import Home
from assistant.meal import KitchenTimers, Meal, View
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Alarm, Late, Notice, TimerChanged
from assistant.meal.interface.view import TimerView
from assistant.talk.intent import Intent, Kind
from assistant.talk.language import Language
from assistant.talk.saying.narrator import Narrator
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.timer_names import timers_meant, unstarted_wait
from assistant.talk.understanding.words import plain_words

_FRESH_ALARM = 180
"""Seconds for which "two more minutes" means the wait that has just rung."""
_FRESH_MENTION = 60
"""Seconds for which "it" may mean the timer that was last spoken of."""


class Timekeeping:
    def __init__(self, keeper: Meal | KitchenTimers, turn: Turn, at: float = 0) -> None:
        self.at = at
        self._keeper, self._turn, self._words = keeper, turn, turn.words
        self._narrator = Narrator(turn)
        self._rung: tuple[int, float] | None = None
        self._is_kept = False
        self._mention: tuple[int, float] | None = None

    @property
    def view(self) -> View:
        return self._keeper.view(self.at)

    @property
    def last_view(self) -> View:
        """As of the last turn, which costs no new forecast. What is in hand cannot have changed since."""
        return self._keeper.view() if isinstance(self._keeper, Meal) else self.view

    @property
    def own_timers(self) -> list[TimerView]:
        """Those that the cook set, which belong to no dish."""
        return [timer for timer in self.view.timers if not timer.step]

    @property
    def spoken_of(self) -> int | None:
        """The timer that was set, changed or asked about a moment ago."""
        timer, at = self._mention or (None, 0)
        return (
            timer
            if self.at - at < _FRESH_MENTION and any(one.id == timer for one in self.view.timers)
            else None
        )

    def pointed_at(self, intent: Intent) -> Intent:
        """With the timer that its "it" stands for, unless it names one, or one rings."""
        language = self._words.language
        names_one = (
            stems(intent.subject, language)
            or intent.timer is not None
            or intent.old_seconds
            or intent.number
            or intent.every
        )
        points = not language.lists["pointers"].isdisjoint(plain_words(intent.said, language))
        if (
            names_one
            or not points
            or intent.kind is Kind.TIMER_SET
            or any(one.ringing for one in self.view.timers)
        ):
            return intent
        return replace(intent, timer=self.spoken_of)

    def mention(self, timer: int | None) -> None:
        self._mention = None if timer is None else (timer, self.at)

    def keep_in(self, home: Home, clock: Callable[[], float]) -> None:
        """Have timers outside a meal survive a restart. Only the first call counts."""
        if isinstance(self._keeper, KitchenTimers) and not self._is_kept:
            self._is_kept = True
            self._keeper.keep_in(home, self.at, clock)

    def take_over(self, timers: Sequence[TimerView]) -> None:
        self._keeper.take_over(timers, self.at)

    def tick(self, answering: Sequence[Kind] = ()) -> None:
        """Let time pass. News that the answer to one of these questions will give anyway is left out."""
        notices = self._keeper.tick(self.at)
        self._tell([one for one in notices if not (isinstance(one, Late) and Kind.ASK_DINNER in answering)])

    def change_timers(self, intent: Intent) -> None:
        fresh = self._rung[0] if self._rung and self.at - self._rung[1] < _FRESH_ALARM else None
        for command in timer_commands(self.pointed_at(intent), self.view, self._turn, fresh):
            self._tell(self._keeper.do(command, self.at))

    def silence(self) -> None:
        self._tell(self._keeper.do(c.Silence(), self.at))

    def _tell(self, notices: Sequence[Notice]) -> None:
        for notice in notices:
            if isinstance(notice, Alarm):
                self._rung = (notice.timer.id, self.at)
            elif isinstance(notice, TimerChanged):
                self.mention(None if notice.timer.step and notice.change == "started" else notice.timer.id)
        if notices:
            self._narrator.tell(notices, self.view)


def timer_commands(intent: Intent, view: View, turn: Turn, just_rung: int | None) -> list[c.TimerCommand]:
    """The commands for an intent about timers. With none, the floor gets the reason or a question."""
    words = turn.words
    if intent.kind in (Kind.TIMER_SET, Kind.TIMER_CHANGE) and intent.seconds is None:
        turn.ask(Question(words.say(f"ask.{intent.kind}"), lacks_length=intent))
        return []
    if intent.kind is Kind.TIMER_SET:
        said = dropwhile(words.language.lists["small"].__contains__, intent.subject.split())
        name = " ".join(word for word in said if word not in words.language.lists["pointers"])
        return [c.SetTimer(intent.seconds or 0, name or intent.subject)]
    timers = _likeliest(intent, view, words.language, just_rung)
    if len(timers) == 1 or (timers and intent.every):
        return [command for timer in timers for command in _commands(intent, timer)]
    if not timers and intent.kind is Kind.TIMER_RESET and intent.seconds:
        return timer_commands(replace(intent, kind=Kind.TIMER_SET), view, turn, just_rung)
    if timers:
        options = [(_option(timer, timers, turn), replace(intent, timer=timer.id)) for timer in timers]
        turn.ask_which("ask.which_timer", options)
    else:
        _tell_of_none(intent, view, turn)
    return []


def _tell_of_none(intent: Intent, view: View, turn: Turn) -> None:
    words = turn.words
    if step := unstarted_wait(intent.subject, view, words.language):
        turn.tell("timer.unstarted", time=words.length(step.wait))
        return
    key = "timer.none_named" if intent.subject else "timer.none_such" if view.timers else "timer.none"
    turn.tell(key, name=intent.subject)
    if intent.seconds and intent.seconds > 0:
        new = Intent(Kind.TIMER_SET, seconds=intent.seconds, subject=intent.subject)
        turn.ask(Question(words.say("ask.set_one", time=words.length(intent.seconds)), new))


def _likeliest(intent: Intent, view: View, language: Language, just_rung: int | None) -> list[TimerView]:
    timers = timers_meant(intent, view.timers, language)
    vague = not intent.subject and intent.timer is None and intent.old_seconds is None and not intent.number
    if intent.kind in (Kind.TIMER_CHANGE, Kind.TIMER_RESET, Kind.FOOD_READY):
        if vague and not any(timer.ringing for timer in timers):
            timers = [wait for wait in view.waits if wait.id == just_rung] or timers
        elif not timers and not unstarted_wait(intent.subject, view, language):
            timers = timers_meant(intent, view.waits, language)
    if intent.kind is Kind.TIMER_RESET and not intent.subject:
        timers = [timer for timer in timers if not timer.step] or timers
    if intent.kind in (Kind.TIMER_PAUSE, Kind.TIMER_RESUME):
        paused = intent.kind is Kind.TIMER_RESUME
        return [timer for timer in timers if timer.paused == paused and not timer.ringing] or timers
    return timers if intent.every else [timer for timer in timers if timer.ringing] or timers


def _option(timer: TimerView, among: Sequence[TimerView], turn: Turn) -> str:
    """A timer's name, with its time left where that alone tells it from another."""
    words = turn.words
    name = words.timed(timer)
    if [words.timed(other) for other in among].count(name) == 1:
        return name
    return words.say("name.with_left", name=name, time=words.about(timer.left))


def _commands(intent: Intent, timer: TimerView) -> list[c.TimerCommand]:
    """A cook's own timer is reset by setting it anew, so that it goes by its new length."""
    if intent.kind is Kind.TIMER_RESET and not timer.step:
        return [c.CancelTimer(timer.id), c.SetTimer(intent.seconds or timer.length, timer.name)]
    return [_command(intent, timer)]


def _command(intent: Intent, timer: TimerView) -> c.TimerCommand:
    match intent.kind:
        case Kind.TIMER_CHANGE:
            return c.ChangeTimer(timer.id, intent.seconds or 0)
        case Kind.TIMER_RESET:
            return c.ChangeTimer(timer.id, (intent.seconds or timer.length) - timer.left)
        case Kind.TIMER_PAUSE:
            return c.PauseTimer(timer.id)
        case Kind.TIMER_RESUME:
            return c.ResumeTimer(timer.id)
        case Kind.FOOD_READY:
            return c.FoodReady(timer.id)
    return c.CancelTimer(timer.id)
