"""What one cook is to do, and what comes next."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, islice

from assistant.frontends.agenda import colours_of
from assistant.frontends.web.views.dishes import picture_url
from assistant.frontends.wording.card import card_text
from assistant.frontends.wording.tasks import task_words, washing_words
from assistant.frontends.wording.times import about, time_of_day
from assistant.meal.interface.view import CookView, View
from recipes.files.picture_file import picture_path
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Step

_NEXT_SHOWN = 3
_CAN_START_EARLY = ("timing", "dinner time", "eating", "away")


def cook_json(cook: CookView, meal: View) -> dict[str, object]:
    card, task, waiting = card_text(cook, meal), cook.task, cook.waiting
    recipe, step = (task.recipe, task.step) if task else (None, None)
    colours = colours_of(meal.request.menu.recipes)
    photograph = recipe and step and picture_path(recipe, step) and picture_url(recipe.id, step.id)
    return {
        "number": cook.number,
        "name": cook.name,
        "busy": bool(task),
        "task": task and task.id,
        "dish": recipe and {"id": recipe.id, "title": recipe.title, "colour": colours.get(recipe.id)},
        "words": card.sentence,
        "facts": card.facts if task else (),
        "takes": task and about(max(10, round(task.expected, -1))),
        "starts": _starts(step) if step and step.wait else "",
        "more_washes": bool(task and not step and cook.next and not cook.next.step),
        "work": card.pictogram,
        "photograph": photograph or None,
        "until": waiting and waiting.until,
        "can_start": bool(waiting and waiting.reason in _CAN_START_EARLY),
        "next": list(islice(_upcoming(cook, meal, colours), _NEXT_SHOWN)),
    }


def _starts(step: Step) -> str:
    return "starts the wait" if "wait" in step.assumed else f"starts the {readable_duration(step.wait)} wait"


def _upcoming(cook: CookView, meal: View, colours: dict[str, int]) -> Iterator[dict[str, object]]:
    """Each step, and each run of washes as one."""
    now = meal.clock(meal.now).timestamp()
    for _, group in groupby(cook.upcoming, lambda task: task.step and id(task)):
        first, *others = group
        yield {
            "at": time_of_day(meal.clock(max(first.action.start, meal.now)).timestamp(), now),
            "words": washing_words(task.action for task in (first, *others)) if others else task_words(first),
            "dish": first.recipe and first.recipe.title,
            "colour": first.recipe and colours.get(first.recipe.id),
        }
