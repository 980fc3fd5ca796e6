"""Searching the library, reading a recipe, and its picture and note."""

from __future__ import annotations

from contextlib import suppress

from starlette.responses import Response

from assistant.cookbook.remembered import recall, set_note
from assistant.cookbook.searching import cautions, search
from assistant.frontends.web.drawing.dish import drawn_dish
from assistant.frontends.web.photographs import for_a_screen
from assistant.frontends.web.routes.asking import Asked
from assistant.frontends.web.views.dishes import entry_json, menu_json, recipe_json
from assistant.home.settings import load_settings
from recipes import limits
from recipes.amounts import scale_recipe
from recipes.errors import InputError
from recipes.files.picture_file import picture_path
from recipes.recipe import Recipe

_AT_FIRST = 48
_MOST_SHOWN = 5000
_KEPT_A_WHILE = {"Cache-Control": "private, max-age=600"}


def shelves(asked: Asked) -> object:
    """The dishes that fit a search, and the menus."""
    query, shelf, known = asked.text("q", "", 200), asked.text("shelf", ""), recall(asked.home)
    found = search(asked.library, query)
    if shelf == "cooked":
        found = [entry for entry in found if entry.id in known.last_cooked]
        found.sort(key=lambda entry: -known.last_cooked[entry.id])
    elif shelf:
        found = [entry for entry in found if (entry.own if shelf == "own" else shelf in entry.tags)]
    found.sort(key=lambda entry: not (entry.own or query or shelf))
    shown, now = found[: asked.number("most", 1, _MOST_SHOWN) or _AT_FIRST], asked.service.clock()
    titles = {entry.id: entry.title for entry in asked.library.search()}
    menus = [*((menu, True) for menu in known.menus), *((menu, False) for menu in asked.library.menus())]
    return {
        "count": len(found),
        "dishes": [entry_json(entry, known, now) | {"caution": cautions(entry, query)} for entry in shown],
        "menus": [menu_json(menu, titles, saved=saved) for menu, saved in menus],
    }


def recipe(asked: Asked) -> object:
    """A whole recipe: as the meal has it, or else as the library does, scaled as asked."""
    serves, choice = asked.number("serves", 1, limits.SERVINGS), asked.service.snapshot.talk.choice
    found = _named(asked)
    if not _in_meal(asked):
        units = choice.units or load_settings(asked.home).units
        found = scale_recipe(found, serves or choice.serves or found.serves, units)
    return recipe_json(found, recall(asked.home), asked.service.clock()) | {"in_meal": bool(_in_meal(asked))}


def notes(asked: Asked) -> object:
    return dict(recall(asked.home).notes)


def note(asked: Asked) -> None:
    set_note(asked.home, _named(asked, finished_too=True).id, asked.text("note"))


def picture(asked: Asked) -> Response:
    """The photograph of a step or its dish, or else a drawing of the dish."""
    try:
        found = _named(asked, finished_too=True)
    except InputError:
        found = _chosen(asked)
    step = next((step for step in found.steps if step.id == asked.text("step", "")), None)
    if (path := picture_path(found, step)) and (photograph := for_a_screen(path)):
        return Response(photograph, media_type="image/jpeg", headers=_KEPT_A_WHILE)
    return Response(drawn_dish(found), media_type="image/svg+xml", headers=_KEPT_A_WHILE)


def _named(asked: Asked, *, finished_too: bool = False) -> Recipe:
    return _in_meal(asked, finished_too=finished_too) or asked.library.get(asked.text("dish"))


def _in_meal(asked: Asked, *, finished_too: bool = False) -> Recipe | None:
    if (meal := asked.service.snapshot.talk.meal) and (finished_too or not meal.finished):
        with suppress(KeyError):
            return meal.request.menu.recipe(asked.text("dish"))
    return None


def _chosen(asked: Asked) -> Recipe:
    """A dish that the command line named by its file, or else an empty plate."""
    dish = asked.text("dish")
    if proposal := asked.service.snapshot.preview.proposal:
        with suppress(KeyError):
            return proposal.request.menu.recipe(dish)
    return Recipe(dish, "", ())
