"""A meal's entries, and the state that they add up to. Replaying them needs no solver and no profile."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce

from assistant.meal.journal import events as e
from assistant.meal.journal import stints, table
from assistant.meal.journal.state import State, Timer


@dataclass(frozen=True, slots=True)
class History:
    opening: e.Opening
    entries: tuple[e.Entry, ...]
    state: State

    @classmethod
    def replay(cls, opening: e.Opening, entries: Iterable[e.Entry] = ()) -> History:
        """The history of these entries."""
        entries = tuple(entries)
        state = State(opening.request, opening.began, boot=opening.boot)
        struck = _struck(entries)
        for number, entry in enumerate(entries):
            state = _without(state, entry) if number in struck else _applied(state, entry, number)
        return cls(opening, entries, state)

    def plus(self, *entries: e.Entry) -> History:
        """This history, continued."""
        if _struck(entries):
            return History.replay(self.opening, self.entries + entries)
        return reduce(History.followed_by, entries, self)

    def followed_by(self, entry: e.Entry) -> History:
        """This history and one more entry, whose strikes are taken to be allowed for already."""
        return History(self.opening, (*self.entries, entry), _applied(self.state, entry, len(self.entries)))

    def standing(self) -> dict[int, e.Entry]:
        """The entries that still count, by number."""
        struck = _struck(self.entries)
        return {number: entry for number, entry in enumerate(self.entries) if number not in struck}


def _applied(state: State, entry: e.Entry, number: int) -> State:
    for event in entry.events:
        state = _after(state, event, entry.at, number)
    return state


def _struck(entries: Iterable[e.Entry]) -> set[int]:
    strikes = [event for entry in entries for event in entry.events if isinstance(event, e.Struck)]
    return {number for strike in strikes for number in strike.entries}


def _without(state: State, entry: e.Entry) -> State:
    """A struck entry leaves one trace: the clock of a stint that it stopped has been wrong since."""
    for event in entry.events:
        if isinstance(event, e.StintEvent) and event.stint in state.stints:
            state = stints.changed(state, state.stints[event.stint], doubt="undone")
    return state


def _after(state: State, event: e.Event, at: float, number: int) -> State:
    match event:
        case e.Planned(actions):
            return replace(state, to_do=actions)
        case e.Began(action):
            return stints.began(state, action, at, number)
        case e.Ended() | e.SetAside() | e.TakenUp() | e.Withdrawn() | e.HandedOver():
            return stints.after(state, state.stints[event.stint], event, at)
        case e.Made() | e.Spoilt() | e.Favoured():
            return stints.after_food(state, event, at, number)
        case e.TimerSet(name, seconds, stint):
            return _with_timer(state, Timer(number, name, seconds, int(at) + seconds, stint))
        case e.TimerMoved() | e.TimerPaused() | e.TimerSilenced():
            return _with_timer(state, _timer_changed(state.timers[event.timer], event, int(at)))
        case e.Called(timer):
            wait = state.timers[timer]
            return _with_timer(state, replace(wait, calls_made=wait.calls_made + 1))
        case e.DishAdded() | e.DishDropped() | e.OutOfUse():
            return table.after_menu(state, event, at)
        case e.DinnerMoved() | e.CourseServed() | e.Hurried() | e.Joined() | e.Left():
            return table.after(state, event, int(at))
        case _:
            return _meal_changed(state, event, at)


def _meal_changed(
    state: State, event: e.Heated | e.Paused | e.Interrupted | e.Abandoned | e.Struck, at: float
) -> State:
    match event:
        case e.Heated(flames):
            return replace(state, flames=flames)
        case e.Paused(on):
            return stints.clocks_set(replace(state, paused=on), at, "paused")
        case e.Interrupted(boot):
            return stints.clocks_set(replace(state, boot=boot), at, "interrupted")
        case e.Abandoned():
            return _abandoned(state, at)
        case e.Struck():
            return state


def _timer_changed(timer: Timer, event: e.TimerEvent, now: int) -> Timer:
    match event:
        case e.TimerMoved(left=left):
            paused_with = left if left and timer.paused_with else None
            length = max(0, timer.length + now + left - timer.end(now))
            return replace(timer, length=length, ends=now + left, paused_with=paused_with, silent=not left)
        case e.TimerPaused(on=on):
            paused_with = timer.left(now) if on else 0
            return replace(timer, ends=timer.end(now), paused_with=paused_with or None)
        case e.TimerSilenced():
            return replace(timer, ends=timer.end(now), paused_with=None, silent=True)


def _abandoned(state: State, at: float) -> State:
    for stint in state.unfinished():
        state = stints.after(state, stint, e.Ended(stint.id, skipped=True), at)
    own = {number: timer for number, timer in state.timers.items() if timer.stint is None}
    return replace(state, abandoned=True, paused=False, to_do=(), timers=own)


def _with_timer(state: State, timer: Timer) -> State:
    return replace(state, timers={**state.timers, timer.id: timer})
