"""Giving idle cooks their next action, and telling what they wait for until then."""

from __future__ import annotations

from assistant.meal.forecast.deadlines import detour, open_deadlines
from assistant.meal.forecast.moment import Moment
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Stint, identity, items_of
from solver import Action

_SPARE_SECONDS = 60
_LOOKS_AHEAD = 4


def hand_out(moment: Moment) -> Moment:
    """The moment after every cook who can has been given something to do."""
    while events := _next_events(moment):
        moment = moment.plus(e.Entry(moment.at, events))
    return moment


def next_hand_out(moment: Moment) -> int | None:
    """When the clock alone will next give a cook something to do."""
    for _ in range(_LOOKS_AHEAD):
        idle = [cook for cook in moment.state.cooks if not moment.state.unfinished(cook)]
        starts = [action.start for action in moment.forecast.actions if action.cook in idle]
        if not starts or moment.state.paused:
            return None
        # A start that hangs on another cook or on a paused timer moves on as it is approached.
        moment = moment.later(max(moment.now + 1, min(starts)))
        if _next_events(moment):
            return moment.now
    # With no cook's word to come either, a look that finds nothing to say is better than none.
    timers = moment.state.timers.values()
    return None if moment.state.unfinished() or any(timer.paused_with for timer in timers) else moment.now


def adoption(moment: Moment, order: tuple[Action, ...]) -> tuple[e.Event, ...]:
    """What makes this the meal's order: nothing, if it is already."""
    problem = moment.problem
    returns = [end for stretches in (problem.away, *problem.absences.values()) for _, end in stretches]

    def gist(action: Action) -> object:
        sitting = sum(end <= action.start for end in returns)
        return identity(action), action.cook, sorted(items_of(action)), sitting

    return () if list(map(gist, order)) == list(map(gist, moment.state.to_do)) else (e.Planned(order),)


def _next_events(moment: Moment) -> tuple[e.Event, ...]:
    state = moment.state
    if state.paused or state.abandoned:
        return ()
    idle = [cook for cook in state.cooks if not state.in_hand(cook)]
    for cook in idle:
        if aside := state.unfinished(cook):
            return (_after_detour(moment, aside[0]),)
    due = (action for action in moment.forecast.actions if action.cook in idle and action.start <= moment.now)
    return next(((e.Began(action),) for action in due), ()) if idle else ()


def _after_detour(moment: Moment, aside: Stint) -> e.Event:
    """Back to what was set aside, unless another step would fall due in the middle of it."""
    for deadline in open_deadlines(moment):
        pressing = deadline.due_at < moment.times[aside.id].hands_end + _SPARE_SECONDS
        if pressing and (way := detour(moment, deadline, aside.cook)):
            return e.Began(way[0])
    return e.TakenUp(aside.id)
