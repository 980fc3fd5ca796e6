"""Commands about the action in hand."""

from __future__ import annotations

from assistant.meal.forecast.deadlines import WARN_AHEAD, detour, open_deadlines
from assistant.meal.forecast.handing_out import hand_out
from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.journal import events as e
from assistant.meal.journal.state import State, Stint
from assistant.meal.rules.decision import Decision, RefusedError, change
from assistant.meal.telling.naming import food_of
from assistant.meal.telling.tasks import waiting_of


def decide(command: c.CookCommand, moment: Moment) -> Decision:
    if isinstance(command, c.Pause | c.Resume):
        if moment.state.paused == isinstance(command, c.Pause):
            raise RefusedError(n.Reason.ALREADY_SO)
        return Decision(_resuming(moment)) if moment.state.paused else change(moment, "pause", e.Paused(True))
    cook = cook_meant(moment.state, command.cook)
    resuming = _resuming(moment)
    match command:
        case c.Done() | c.Skip():
            decision = _end(moment.plus(*resuming), cook, skipped=isinstance(command, c.Skip))
        case c.Switch():
            decision = _switch(moment, cook)
        case c.StartNow():
            decision = _start_now(moment, cook)
    return Decision(resuming + decision.entries, decision.notices)


def cook_meant(state: State, cook: int | None) -> int:
    """The cook who is named, or else the first who is busy."""
    here = [one for one in state.cooks if one not in state.gone]
    return cook or next((busy for busy in here if state.in_hand(busy)), here[0])


def _resuming(moment: Moment) -> tuple[e.Entry, ...]:
    return (e.Entry(moment.at, (e.Paused(False),)),) if moment.state.paused else ()


def _end(moment: Moment, cook: int, *, skipped: bool) -> Decision:
    if not (stint := moment.state.in_hand(cook)):
        return _while_idle(moment, cook)
    if skipped:
        return change(moment, "skip", e.Ended(stint.id, skipped=True), cook=cook)
    timers = [timer_for(moment, stint)] if stint.action.end > stint.action.hands_end else []
    return change(moment, "done", e.Ended(stint.id), *timers, cook=cook)


def timer_for(moment: Moment, stint: Stint) -> e.TimerSet:
    """A step's wait, named after the food; with the step too, where a running timer has that name."""
    assert stint.recipe
    assert stint.step
    name = food_of(stint.recipe, stint.step)
    taken = any(timer.name == name and timer.left(moment.now) for timer in moment.state.timers.values())
    wait = stint.action.end - stint.action.hands_end
    return e.TimerSet(f"{name} {stint.step.id.replace('~', ' ')}" if taken else name, wait, stint.id)


def _while_idle(moment: Moment, cook: int) -> Decision:
    if hand_out(moment).state.in_hand(cook):
        return Decision()  # It is about to be told, and must not be ended unseen.
    waiting = waiting_of(moment, cook)
    if waiting.reason == "timer" and waiting.timer:
        return Decision(notices=(n.AskCutShort(cook, waiting, c.FoodReady(waiting.timer.id)),))
    if waiting.reason == "eating" or (
        waiting.reason == "dinner time" and waiting.until in moment.forecast.courses.values()
    ):
        return Decision(notices=(n.AskCutShort(cook, waiting, c.MoveDinner()),))
    if waiting.reason in ("timing", "dinner time", "away"):
        return Decision(notices=(n.AskCutShort(cook, waiting, c.StartNow(cook)),))
    return Decision(notices=(n.Idle(cook, waiting),))


def _switch(moment: Moment, cook: int) -> Decision:
    if not (stint := moment.state.in_hand(cook)):
        return _while_idle(moment, cook)
    deadlines = open_deadlines(moment)
    for deadline in deadlines:
        if way := detour(moment, deadline, cook):
            return change(moment, "switch", e.SetAside(stint.id), e.Began(way[0]), cook=cook)
    if aside := moment.state.unfinished(cook)[1:]:
        return change(moment, "switch", e.SetAside(stint.id), e.TakenUp(aside[0].id), cook=cook)
    near = any(deadline.ready_at <= moment.now + WARN_AHEAD for deadline in deadlines)
    raise RefusedError(n.Reason.NOT_READY if near else n.Reason.NOTHING_URGENT)


def _start_now(moment: Moment, cook: int) -> Decision:
    if moment.state.unfinished(cook):
        raise RefusedError(n.Reason.ALREADY_SO)
    held_back = next((action for action in moment.forecast.actions if action.cook == cook), None)
    if not held_back or not (way := moment.way_to(held_back)):
        raise RefusedError(n.Reason.NOT_READY)
    resting = moment.forecast.line.index(held_back) in moment.forecast.rests or not moment.state.stints
    return change(moment, "start", e.Began(way[0]), *[e.Hurried()] * resting, cook=cook)
