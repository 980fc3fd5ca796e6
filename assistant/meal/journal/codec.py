"""The journal's format: JSON, with recipes and the kitchen as the text of their files.

The names written here are released. A new release may add to them, and must go on reading them; a key that
is added must have a default, as `sentence` has. FORMAT rises where an older release would misread a journal.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from assistant.meal.journal import events as e
from assistant.planning.menu import Menu
from assistant.planning.occasion_json import timing_json, with_timing
from assistant.planning.request import MealRequest
from recipes.files.kitchen_file import kitchen_text, parse_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.recipe import Recipe
from solver import Action, StepAction, WashAction

FORMAT = 2

_EVENTS: dict[str, tuple[type[e.Event], tuple[str, ...]]] = {
    "planned": (e.Planned, ("actions",)),
    "began": (e.Began, ("action",)),
    "ended": (e.Ended, ("stint", "skipped")),
    "set aside": (e.SetAside, ("stint",)),
    "taken up": (e.TakenUp, ("stint",)),
    "withdrawn": (e.Withdrawn, ("stint",)),
    "paused": (e.Paused, ("on",)),
    "interrupted": (e.Interrupted, ("boot",)),
    "timer set": (e.TimerSet, ("name", "seconds", "stint")),
    "timer moved": (e.TimerMoved, ("timer", "left")),
    "timer paused": (e.TimerPaused, ("timer", "on")),
    "timer silenced": (e.TimerSilenced, ("timer",)),
    "dish added": (e.DishAdded, ("recipe",)),
    "dish dropped": (e.DishDropped, ("dish",)),
    "out of use": (e.OutOfUse, ("tool", "items")),
    "abandoned": (e.Abandoned, ()),
    "struck": (e.Struck, ("entries",)),
    # Format 2 adds these.
    "handed over": (e.HandedOver, ("stint", "cook")),
    "made": (e.Made, ("dish", "step")),
    "spoilt": (e.Spoilt, ("stints",)),
    "favoured": (e.Favoured, ("cook", "dish", "steps")),
    "hurried": (e.Hurried, ()),
    "dinner moved": (e.DinnerMoved, ("second", "course")),
    "course served": (e.CourseServed, ("course",)),
    "joined": (e.Joined, ("name",)),
    "left": (e.Left, ("cook",)),
    "heated": (e.Heated, ("flames",)),
    "called": (e.Called, ("timer",)),
}
"""Each event's stored name, and the stored keys of its fields."""
_FLAME = ("tool", "item", "under", "dish", "step", "until")
_NAMES = {kind: name for name, (kind, _) in _EVENTS.items()}


def opening_text(opening: e.Opening) -> str:
    request = opening.request
    return _text(
        recipes=request.menu.recipes,
        kitchen=kitchen_text(request.menu.kitchen),
        users=request.users,
        goal=request.goal,
        wash_later=request.wash_later,
        serve_at=request.serve_at and request.serve_at.isoformat(),
        time_limit=request.time_limit,
        began=opening.began.isoformat(),
        serve=opening.serve,
        total=opening.total,
        margin=opening.margin,
        boot=opening.boot,
        course_gaps=opening.course_gaps,
        **timing_json(request),
    )


def parse_opening(text: str) -> e.Opening:
    found = json.loads(text)
    request = MealRequest(
        menu=Menu(tuple(map(_recipe, found["recipes"])), parse_kitchen(found["kitchen"])),
        users=tuple(found["users"]),
        goal=found["goal"],
        wash_later=found["wash_later"],
        serve_at=found["serve_at"] and datetime.fromisoformat(found["serve_at"]),
        time_limit=found["time_limit"],
    )
    began = datetime.fromisoformat(found["began"])
    since = {key: found[key] for key in ("boot", "course_gaps") if key in found}
    return e.Opening(
        with_timing(request, found), began, found["serve"], found["total"], found["margin"], **since
    )


def entry_text(entry: e.Entry) -> str:
    events = [
        {"event": name, **{key: getattr(event, key) for key in _EVENTS[name][1]}}
        for event in entry.events
        for name in [_NAMES[type(event)]]
    ]
    return _text(at=entry.at, cause=entry.cause, cook=entry.cook, sentence=entry.sentence, events=events)


def parse_entry(text: str) -> e.Entry:
    found = json.loads(text)
    events = tuple(map(_event, found["events"]))
    return e.Entry(found["at"], events, found["cause"], found["cook"], found.get("sentence"))


def _text(**values: object) -> str:
    return json.dumps(values, separators=(",", ":"), default=_stored)


def _stored(value: Recipe | Action | e.LitHeat) -> dict[str, object]:
    if isinstance(value, e.LitHeat):
        return {key: getattr(value, key) for key in _FLAME}
    if isinstance(value, Recipe):
        # The path is kept only to find the recipe's pictures.
        return {"id": value.id, "text": recipe_text(value), "path": value.path and str(value.path.absolute())}
    when = {"cook": value.cook, "start": value.start, "end": value.end}
    if isinstance(value, WashAction):
        return {"wash": value.tool, "item": value.item, **when}
    step = {"dish": value.dish, "step": value.step, "tools": dict(value.tools)}
    return {**step, **when, "hands_end": value.hands_end}


def _event(found: dict[str, Any]) -> e.Event:
    kind, keys = _EVENTS[found["event"]]
    stored = {key: found[key] for key in keys if key in found}
    return kind(**{key: _READERS[key](value) if key in _READERS else value for key, value in stored.items()})


def _recipe(found: dict[str, Any]) -> Recipe:
    return replace(parse_recipe(found["text"], found["id"]), path=found["path"] and Path(found["path"]))


def _action(found: dict[str, Any]) -> Action:
    when = {key: found[key] for key in ("cook", "start", "end")}
    if "wash" in found:
        return WashAction(found["wash"], found["item"], **when)
    return StepAction(
        found["dish"], found["step"], hands_end=found["hands_end"], tools=found["tools"], **when
    )


_READERS: dict[str, Callable[[Any], Any]] = {
    "action": _action,
    "actions": lambda found: tuple(map(_action, found)),
    "recipe": _recipe,
    "items": tuple,
    "entries": tuple,
    "stints": tuple,
    "steps": tuple,
    "flames": lambda found: tuple(e.LitHeat(**{key: one[key] for key in _FLAME}) for one in found),
}
