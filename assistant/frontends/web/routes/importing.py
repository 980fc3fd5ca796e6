"""Imports from the page. They read no file of this machine, and fetch nothing from the home's own network."""

from __future__ import annotations

import re
from itertools import islice
from typing import TYPE_CHECKING

from assistant.frontends.web.routes.asking import Asked
from assistant.frontends.web.views.dishes import picture_url
from assistant.planning.menu import load_kitchen
from recipes import limits
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.cookbook.importing import ImportOutcome

_ADDRESS = re.compile(r"\w+://\S+|www\.\S+", re.IGNORECASE)
_MOST_RECIPES = 20


def bring_in(asked: Asked) -> object:
    # The importers are slow to load, which most evenings can spare.
    from assistant.cookbook.importing import Pasted, PublicAddress, import_sources

    if not (text := asked.text("text", longest=limits.TEXT_FILE_BYTES).strip()):
        raise InputError("there is nothing to import", "Paste a recipe’s address, or its text.")
    source: Pasted | PublicAddress = Pasted(text)
    if _ADDRESS.fullmatch(text):
        source = PublicAddress(text if "://" in text else f"https://{text}")
    outcomes = import_sources([source], asked.home.recipes, load_kitchen(asked.home))
    shown = list(map(_outcome, islice(outcomes, _MOST_RECIPES)))
    if len(shown) == _MOST_RECIPES:
        shown.append(
            {"error": f"The page stops at {_MOST_RECIPES} recipes. `cookalong import` reads any number."}
        )
    return shown


def answer_question(asked: Asked) -> None:
    from assistant.cookbook.questions import answer

    recipe = asked.library.get(asked.text("dish"))
    answer(recipe, asked.text("question"), asked.text("reply"), load_kitchen(asked.home))
    asked.service.plan_again()


def _outcome(outcome: ImportOutcome) -> dict[str, object]:
    if not (recipe := outcome.recipe):
        return {"error": str(outcome.error)}
    return {
        "id": recipe.id,
        "title": recipe.title,
        "picture": picture_url(recipe.id),
        "fate": outcome.fate,
        "remarks": outcome.remarks,
    }
