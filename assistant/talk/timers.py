"""Words about timers, as the meal's commands. Where two timers fit, it asks which."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile

from assistant.meal.interface import commands as c
from assistant.meal.interface.view import TimerView, View
from assistant.talk.intent import Intent, Kind
from assistant.talk.language import Language
from assistant.talk.picking import at_place, pick, stems
from assistant.talk.turn import Question, Turn
from recipes.recipe import Step


def timers_named(said: str, timers: Sequence[TimerView], language: Language) -> list[TimerView]:
    """The timers that these words name: by their own names, their dishes or their steps."""
    by_dish = [(timer.recipe.title, timer) for timer in timers if timer.recipe]
    named = pick(said, [(timer.name, timer) for timer in timers], language, wholly=True)
    by_step = [(" ".join((timer.step.do, *timer.step.ingredients)), timer) for timer in timers if timer.step]
    named = named or pick(said, [*((timer.name, timer) for timer in timers), *by_dish], language)
    return named or pick(said, by_step, language)


def timers_meant(intent: Intent, timers: Sequence[TimerView], language: Language) -> list[TimerView]:
    """The timers that fit all that an intent says of them."""
    fitting = [
        timer
        for timer in timers
        if intent.timer in (None, timer.id) and intent.old_seconds in (None, timer.length)
    ]
    if intent.number and not intent.subject:
        return at_place(intent.number, sorted(fitting, key=lambda timer: timer.id))
    return (
        timers_named(intent.subject, fitting, language)
        if intent.subject and intent.timer is None
        else fitting
    )


def timer_commands(intent: Intent, view: View, turn: Turn, just_rung: int | None) -> list[c.TimerCommand]:
    """The commands for an intent about timers. With none, the floor gets the reason or a question."""
    words = turn.words
    if intent.kind in (Kind.TIMER_SET, Kind.TIMER_CHANGE) and intent.seconds is None:
        turn.ask(Question(words.say(f"ask.{intent.kind}"), lacks_length=intent))
        return []
    if intent.kind is Kind.TIMER_SET:
        name = " ".join(dropwhile(words.language.lists["small"].__contains__, intent.subject.split()))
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


def unstarted_wait(said: str, view: View, language: Language) -> Step | None:
    """A step in hand whose wait these words could mean."""
    for task in (cook.task for cook in view.cooks):
        if task and task.step and task.recipe and task.step.wait:
            about = " ".join((task.step.timer, task.step.do, *task.step.tools, task.recipe.title))
            if not stems(said, language) or pick(said, [(about, task)], language):
                return task.step
    return None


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
