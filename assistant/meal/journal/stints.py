"""What events do to the actions that cooks were given."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from assistant.meal.journal import events as e
from assistant.meal.journal.state import LONG_BREAK, State, Stint, identity
from assistant.planning.links import StepGraph
from assistant.planning.problem import claims_of
from recipes.recipe import kind_of, label_of
from solver import Action, StepAction

_SPOILT = "/spoilt"
"""A soil that no recipe leaves, so that nothing follows it unwashed."""


def changed(state: State, stint: Stint, **changes: Any) -> State:
    return replace(state, stints={**state.stints, stint.id: replace(stint, **changes)})


def began(state: State, action: Action, at: float, number: int) -> State:
    if isinstance(action, StepAction):
        recipe = state.request.menu.recipe(action.dish)
        claims = [
            c
            for c in claims_of(recipe, state.request.menu.recipes)
            if action.step in c.users and action.tools
        ]
        soils = {(claim.tool, action.tools[claim.name]): claim.soil for claim in claims}
        stint = Stint(number, action, recipe, recipe.step(action.step), soils, at)
    else:
        stint = Stint(number, action, None, None, {(action.tool, action.item): None}, at)
    to_do = list(state.to_do)
    if planned := next((other for other in to_do if identity(other) == identity(action)), None):
        to_do.remove(planned)
    last_word = max((at if s.ended is None else s.ended for s in state.stints.values()), default=at)
    return replace(
        state,
        to_do=tuple(to_do),
        stints={**state.stints, number: stint},
        favoured=_still_favoured(state.favoured, action),
        hurried=state.hurried and at - last_word < LONG_BREAK,
    )


def after(state: State, stint: Stint, event: e.StintEvent, at: float) -> State:
    match event:
        case e.Ended(skipped=skipped):
            return changed(state, _stopped(stint, at), status="skipped" if skipped else "done", ended=at)
        case e.SetAside():
            return changed(state, _stopped(stint, at), status="set aside", doubt=stint.doubt or "switched")
        case e.HandedOver(cook=cook):
            theirs = replace(_stopped(stint, at), action=replace(stint.action, cook=cook))
            return changed(state, theirs, status="set aside", doubt="handed over")
        case e.TakenUp():
            return changed(state, stint, status="in hand", since=None if state.paused else at)
        case e.Withdrawn():
            others = {number: other for number, other in state.stints.items() if other is not stint}
            return replace(state, stints=others, to_do=(stint.action, *state.to_do))


def after_food(state: State, event: e.FoodEvent, at: float, number: int) -> State:
    match event:
        case e.Made(dish, step):
            if not (stint := state.steps().get((dish, step))):
                state = began(state, StepAction(dish, step, 1, int(at), int(at), int(at), {}), at, number)
                stint = state.stints[number]
            return changed(state, _stopped(stint, at), status="done", ended=at, made=True)
        case e.Spoilt(numbers):
            return _spoilt(state, [state.stints[one] for one in numbers], at)
        case e.Favoured(cook, dish, steps):
            first = [StepAction(dish, step, cook, int(at), int(at), int(at), {}) for step in steps]
            rest = (action for action in state.to_do if identity(action) not in map(identity, first))
            return replace(state, favoured=event, to_do=(*first, *rest))


def clocks_set(state: State, at: float, doubt: str) -> State:
    """Stop the clock of each action in hand, or let it run, as the meal is paused or not."""
    for stint in state.unfinished():
        if stint.status == "in hand":
            since = None if state.paused else at
            state = changed(state, _stopped(stint, at), since=since, doubt=stint.doubt or doubt)
    return state


def dropped(state: State, stints: Iterable[Stint], at: float) -> State:
    """The state with these steps no longer part of the meal. What they have dirtied stays dirty."""
    for stint in stints:
        ended, doubt = (at, "dropped") if stint.ended is None else (stint.ended, stint.doubt)
        status = "skipped" if stint.status == "skipped" else "done"
        state = changed(state, _stopped(stint, at), dropped=True, status=status, ended=ended, doubt=doubt)
    timers = {n: t for n, t in state.timers.items() if t.stint is None or not state.stints[t.stint].dropped}
    return replace(state, timers=timers, favoured=None)


def unserved(state: State, dish: str) -> State:
    """The state with a dish's course, and those that followed it, still to be served."""
    course, courses = StepGraph(state.request.menu.recipes).course(dish), list(state.served)
    before = courses[: courses.index(course)] if course in courses else courses
    return replace(state, served={name: state.served[name] for name in before})


def _stopped(stint: Stint, at: float) -> Stint:
    return replace(stint, since=None, banked=stint.worked(at))


def _still_favoured(favoured: e.Favoured | None, begun: Action) -> e.Favoured | None:
    if not favoured:
        return None
    steps = tuple(step for step in favoured.steps if (favoured.dish, step) != identity(begun))
    return replace(favoured, steps=steps) if steps else None


def _spoilt(state: State, stints: list[Stint], at: float) -> State:
    """The food's vessels are let go of by every step that shared them, and must be washed."""
    recipe, steps = stints[0].recipe, [stint.step for stint in stints if stint.step]
    assert recipe
    held = {name for step in steps for name in step.tools if label_of(name)}
    prompt = {name for step in steps for name in step.within}
    for (dish, step), stint in state.steps().items():
        if dish == recipe.id and isinstance(action := stint.action, StepAction):
            if stint in stints:
                vessels = [(kind_of(name), item) for name, item in action.tools.items() if name in held]
                burnt = vessels + list(stint.soils) * bool(stint.step and state.heats(stint.step))
                state = changed(state, stint, soils={**stint.soils, **dict.fromkeys(burnt, _SPOILT)})
            elif stint.ended is not None:
                tools = {name: item for name, item in action.tools.items() if name not in held}
                state = changed(state, stint, action=replace(action, tools=tools), lapsed=step in prompt)
    again = [replace(stint.action, tools={}) for stint in stints if isinstance(stint.action, StepAction)]
    state = dropped(state, [state.stints[stint.id] for stint in stints], at)
    return replace(unserved(state, recipe.id), to_do=(*again, *state.to_do))
