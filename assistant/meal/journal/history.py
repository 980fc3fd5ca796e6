"""A meal's entries, and the state that they add up to. Replaying them needs no solver and no profile."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, assert_never

from assistant.meal.journal import events as e
from assistant.meal.journal.state import State, Stint, Timer, identity
from assistant.planning.menu import Menu
from assistant.planning.problem import claims_of
from recipes.recipe import Recipe
from solver import Action, StepAction


@dataclass(frozen=True, slots=True)
class History:
    opening: e.Opening
    entries: tuple[e.Entry, ...]
    state: State

    @classmethod
    def replay(cls, opening: e.Opening, entries: Iterable[e.Entry] = ()) -> History:
        """The history of these entries."""
        entries = tuple(entries)
        state = State(opening.request)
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
            state = _with_stint(state, state.stints[event.stint], doubt="undone")
    return state


def _after(state: State, event: e.Event, at: float, number: int) -> State:
    match event:
        case e.Planned(actions):
            return replace(state, to_do=actions)
        case e.Began(action):
            return _began(state, action, at, number)
        case e.Ended() | e.SetAside() | e.TakenUp() | e.Withdrawn():
            return _stint_changed(state, state.stints[event.stint], event, at)
        case e.TimerSet(name, seconds, stint):
            return _with_timer(state, Timer(number, name, seconds, int(at) + seconds, stint))
        case e.TimerMoved() | e.TimerPaused() | e.TimerSilenced():
            return _with_timer(state, _timer_changed(state.timers[event.timer], event, int(at)))
        case e.DishAdded(recipe):
            return _with_recipes(state, (*state.request.menu.recipes, recipe))
        case e.DishDropped(dish):
            return _dropped(state, dish, at)
        case e.OutOfUse(tool, items):
            others = {item for item in state.out_of_use if item[0] != tool}
            return replace(state, out_of_use=frozenset(others | {(tool, item) for item in items}))
        case e.Paused(on):
            return _clocks_set(replace(state, paused=on), at, "paused")
        case e.Interrupted():
            return _clocks_set(state, at, "interrupted")
        case e.Abandoned():
            return _abandoned(state, at)
        case e.Struck():
            return state
        case _:
            assert_never(event)


def _began(state: State, action: Action, at: float, number: int) -> State:
    if isinstance(action, StepAction):
        recipe = state.request.menu.recipe(action.dish)
        claims = [claim for claim in claims_of(recipe) if action.step in claim.users]
        soils = {(claim.tool, action.tools[claim.name]): claim.soil for claim in claims}
        stint = Stint(number, action, recipe, recipe.step(action.step), soils, at)
    else:
        stint = Stint(number, action, None, None, {(action.tool, action.item): None}, at)
    to_do = list(state.to_do)
    if planned := next((other for other in to_do if identity(other) == identity(action)), None):
        to_do.remove(planned)
    return replace(state, to_do=tuple(to_do), stints={**state.stints, number: stint})


def _stint_changed(state: State, stint: Stint, event: e.StintEvent, at: float) -> State:
    stopped = replace(stint, since=None, banked=stint.worked(at))
    match event:
        case e.Ended(skipped=skipped):
            return _with_stint(state, stopped, status="skipped" if skipped else "done", ended=at)
        case e.SetAside():
            return _with_stint(state, stopped, status="set aside", doubt=stint.doubt or "switched")
        case e.TakenUp():
            return _with_stint(state, stint, status="in hand", since=None if state.paused else at)
        case e.Withdrawn():
            others = {number: other for number, other in state.stints.items() if other is not stint}
            return replace(state, stints=others, to_do=(stint.action, *state.to_do))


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


def _clocks_set(state: State, at: float, doubt: str) -> State:
    """Stop the clock of each action in hand, or let it run, as the meal is paused or not."""
    for stint in state.unfinished():
        if stint.status == "in hand":
            since = None if state.paused else at
            state = _with_stint(
                state, stint, since=since, banked=stint.worked(at), doubt=stint.doubt or doubt
            )
    return state


def _dropped(state: State, dish: str, at: float) -> State:
    for stint in state.stints.values():
        if stint.recipe and stint.recipe.id == dish:
            ended = at if stint.ended is None else stint.ended
            doubt = "dropped" if stint.ended is None else stint.doubt
            status = "skipped" if stint.status == "skipped" else "done"
            stopped = replace(stint, since=None, banked=stint.worked(at))
            state = _with_stint(state, stopped, dropped=True, status=status, ended=ended, doubt=doubt)
    timers = {n: t for n, t in state.timers.items() if t.stint is None or not state.stints[t.stint].dropped}
    recipes = tuple(recipe for recipe in state.request.menu.recipes if recipe.id != dish)
    return _with_recipes(replace(state, timers=timers), recipes)


def _abandoned(state: State, at: float) -> State:
    for stint in state.unfinished():
        state = _stint_changed(state, stint, e.Ended(stint.id, skipped=True), at)
    own = {number: timer for number, timer in state.timers.items() if timer.stint is None}
    return replace(state, abandoned=True, paused=False, to_do=(), timers=own)


def _with_stint(state: State, stint: Stint, **changes: Any) -> State:
    return replace(state, stints={**state.stints, stint.id: replace(stint, **changes)})


def _with_timer(state: State, timer: Timer) -> State:
    return replace(state, timers={**state.timers, timer.id: timer})


def _with_recipes(state: State, recipes: tuple[Recipe, ...]) -> State:
    return replace(state, request=replace(state.request, menu=Menu(recipes, state.request.menu.kitchen)))
