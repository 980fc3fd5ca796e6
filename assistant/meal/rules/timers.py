"""Commands about timers, and so about waits."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Reason
from assistant.meal.interface.view import TimerView
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Timer
from assistant.meal.rules.decision import Decision, RefusedError, change, withdrawals
from recipes import limits

MOST_TIMERS = 50
_LONGEST_NAME = 40


def decide(command: c.TimerCommand, moment: Moment) -> Decision:
    match command:
        case c.SetTimer(seconds, name):
            return _set(moment, seconds, name)
        case c.Silence(number):
            timers = moment.state.timers.values() if number is None else [_timer(moment, number)]
            return Decision(silencing(moment, [timer for timer in timers if timer.rings(moment.now)]))
        case c.ChangeTimer(number, seconds):
            timer = _timer(moment, number)
            return _move(moment, timer, max(0, timer.left(moment.now) + seconds))
        case c.FoodReady(number):
            return _move(moment, _timer(moment, number), 0)
        case c.CancelTimer(number):
            return _cancel(moment, _timer(moment, number))
        case c.PauseTimer(number) | c.ResumeTimer(number):
            return _pause(moment, _timer(moment, number), on=isinstance(command, c.PauseTimer))


def silencing(moment: Moment, timers: list[Timer]) -> tuple[e.Entry, ...]:
    """What answers these alarms. It is no change to undo: nobody wants one to ring again."""
    return (e.Entry(moment.at, tuple(e.TimerSilenced(timer.id) for timer in timers)),) if timers else ()


def taking_over(moment: Moment, timers: Sequence[TimerView]) -> Moment:
    """The moment with these timers as the cook's own, each as far on as it is. It is no change to undo."""
    for timer in timers:
        number, set_at = len(moment.history.entries), moment.now + timer.left - timer.length
        moment = moment.plus(e.Entry(set_at, (e.TimerSet(timer.name, timer.length),)))
        if timer.paused:
            moment = moment.plus(e.Entry(moment.at, (e.TimerPaused(number, True),)))
    return moment


def _timer(moment: Moment, number: int) -> Timer:
    timer = moment.state.timers.get(number)
    if timer is None:
        raise RefusedError(Reason.NO_SUCH_TIMER)
    return timer


def _set(moment: Moment, seconds: int, name: str) -> Decision:
    if not 1 <= seconds <= limits.SECONDS:
        raise RefusedError(Reason.BAD_LENGTH)
    if sum(timer.stint is None and not timer.silent for timer in moment.state.timers.values()) >= MOST_TIMERS:
        raise RefusedError(Reason.TOO_MANY_TIMERS)
    return change(moment, "timer set", e.TimerSet(name[:_LONGEST_NAME], seconds))


def _move(moment: Moment, timer: Timer, left: int) -> Decision:
    if left > limits.SECONDS:
        raise RefusedError(Reason.BAD_LENGTH)
    if not left and not timer.left(moment.now):
        return _cancel(moment, timer)
    moved = e.TimerMoved(timer.id, left)
    if timer.stint is None or timer.left(moment.now):
        return change(moment, "timer change", moved)
    if all(timer is not wait for _, wait in moment.open_waits()):
        raise RefusedError(Reason.BUILT_ON)
    return change(moment, "timer change", moved, *withdrawals(moment, moved))


def _cancel(moment: Moment, timer: Timer) -> Decision:
    if timer.silent:
        raise RefusedError(Reason.ALREADY_SO)
    if timer.rings(moment.now):
        return Decision(silencing(moment, [timer]))
    return change(moment, "timer change", e.TimerSilenced(timer.id))


def _pause(moment: Moment, timer: Timer, *, on: bool) -> Decision:
    if on and timer.rings(moment.now):
        return _cancel(moment, timer)
    if timer.silent or on == (timer.paused_with is not None):
        raise RefusedError(Reason.ALREADY_SO)
    return change(moment, "timer change", e.TimerPaused(timer.id, on))
