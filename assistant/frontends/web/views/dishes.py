"""Dishes, menus and whole recipes."""

from __future__ import annotations

from collections.abc import Mapping
from urllib.parse import urlencode, urlsplit

from assistant.cookbook.remembered import Remembered, days_ago
from assistant.frontends.wording.times import about
from recipes.files.picture_file import picture_path
from recipes.lexicon.durations import readable_duration
from recipes.library import ReadyMenu, RecipeSummary
from recipes.library.entry import cooking_time
from recipes.recipe import Recipe, Step


def picture_url(dish: str, step: str = "") -> str:
    return f"/api/picture?{urlencode({'dish': dish, 'step': step} if step else {'dish': dish})}"


def entry_json(entry: RecipeSummary, known: Remembered, now: float) -> dict[str, object]:
    cooked = known.last_cooked.get(entry.id)
    return {
        "id": entry.id,
        "title": entry.title,
        "takes": about(entry.seconds),
        "own": entry.own,
        "picture": picture_url(entry.id),
        "cooked": cooked and days_ago(cooked, now),
    }


def menu_json(menu: ReadyMenu, titles: Mapping[str, str], *, saved: bool) -> dict[str, object]:
    """Without the dishes that have since left the library."""
    dishes = [
        {"id": one, "title": titles[one], "picture": picture_url(one)} for one in menu.dishes if one in titles
    ]
    return {"id": menu.id, "title": menu.title, "saved": saved, "dishes": dishes}


def chosen_json(name: str, recipe: Recipe, known: Remembered) -> dict[str, object]:
    """`name` is what stands for it in the choice."""
    return {
        "name": name,
        "id": recipe.id,
        "title": recipe.title,
        "serves": recipe.serves,
        "picture": picture_url(recipe.id),
        "note": known.notes.get(recipe.id),
        "questions": _questions(recipe),
    }


def recipe_json(recipe: Recipe, known: Remembered, now: float) -> dict[str, object]:
    cooked = known.last_cooked.get(recipe.id)
    return chosen_json(recipe.id, recipe, known) | {
        "description": recipe.description,
        "tags": recipe.tags,
        "takes": about(cooking_time(recipe)),
        "work": about(sum(step.work for step in recipe.steps)),
        "ingredients": list(recipe.ingredients_by_part.items()),
        "steps": [_step(recipe, step) for step in recipe.steps],
        "notes": recipe.notes,
        "credit": ", ".join(filter(None, (recipe.author, _site(recipe.source)))),
        "cooked": cooked and days_ago(cooked, now),
    }


def _questions(recipe: Recipe) -> list[dict[str, object]]:
    unanswered = (question for question in recipe.questions if not question.answer)
    return [{"id": one.id, "text": one.text, "choices": one.choices} for one in unanswered]


def _step(recipe: Recipe, step: Step) -> dict[str, object]:
    calls = [f"After {readable_duration(call.at)}: {call.say}" for call in step.calls]
    return {
        "words": step.do,
        "amounts": [f"{line} in all" if line in step.divided else line for line in step.ingredients],
        "until": step.until,
        "wait": readable_duration(step.wait) if step.wait and "wait" not in step.assumed else "",
        "remarks": [*calls, *step.remarks],
        "photograph": picture_url(recipe.id, step.id)
        if step.picture and picture_path(recipe, step)
        else None,
    }


def _site(source: str) -> str:
    try:
        return urlsplit(source).hostname or source
    except ValueError:
        return source
