"""What events do to a meal's dishes and tools, its cooks, and the times of its courses."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime
from typing import Any

from assistant.meal.journal import events as e
from assistant.meal.journal import stints
from assistant.meal.journal.state import State, moved_to
from assistant.planning.ovens import without_dish


def after_menu(state: State, event: e.MenuEvent, at: float) -> State:
    menu = state.request.menu
    match event:
        case e.DishAdded(recipe):
            added = replace(menu, recipes=(*menu.recipes, recipe))
            return stints.unserved(_asking(state, menu=added), recipe.id)
        case e.DishDropped(dish):
            own = [stint for stint in state.stints.values() if stint.recipe and stint.recipe.id == dish]
            rest = without_dish(menu, dish, [step for other, step in state.steps() if other == dish])
            return _asking(stints.dropped(state, own, at), menu=rest)
        case e.OutOfUse(tool, items):
            others = {item for item in state.out_of_use if item[0] != tool}
            return replace(state, out_of_use=frozenset(others | {(tool, item) for item in items}))


def after(state: State, event: e.TableEvent | e.CrewEvent, now: int) -> State:
    match event:
        case e.DinnerMoved(second, course) if course:
            return replace(state, course_times={**state.course_times, course: second or now}, hurried=False)
        case e.DinnerMoved(second):
            return _dinner_moved(replace(state, hurried=False), second)
        case e.CourseServed(course):
            return replace(state, served={**state.served, course: now}, hurried=False)
        case e.Hurried():
            return replace(state, hurried=True)
        case e.Joined(name):
            if name not in state.request.cooks:
                state = _asking(state, users=(*state.request.cooks, name))
            cook = state.request.cooks.index(name) + 1
            return replace(state, came={**state.came, cook: now}, gone=state.gone - {cook})
        case e.Left(cook):
            return replace(state, gone=state.gone | {cook}, favoured=None)


def _dinner_moved(state: State, second: int | None) -> State:
    """No sitting, and no return from a time away, is waited for if dinner is wanted before it."""
    if second is None:
        return _asking(state, serve_at=None, sittings=())
    serve_at = datetime.fromtimestamp(state.began.timestamp() + second, state.began.tzinfo)
    sittings = state.request.sittings
    to_do = tuple(moved_to(action, min(action.start, second)) for action in state.to_do)
    in_time = all(sitting.starts < serve_at for sitting in sittings)
    return _asking(replace(state, to_do=to_do), serve_at=serve_at, sittings=sittings if in_time else ())


def _asking(state: State, **changes: Any) -> State:
    return replace(state, request=replace(state.request, **changes))
