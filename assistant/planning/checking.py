"""Checks recipes one by one: that each can be read, and cooked in the user's kitchen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from assistant.home.folders import Home
from assistant.planning.menu import Menu, load_menu, needed_beside
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.errors import InputError
from recipes.kitchen import Kitchen
from recipes.library.review import doubts
from recipes.recipe import Recipe
from solver.analysis.diagnosis import why_impossible


@dataclass(frozen=True, slots=True)
class RecipeVerdict:
    name: str
    fault: InputError | None = None
    doubts: tuple[str, ...] = ()


def check_recipes(
    names: Iterable[str], home: Home, kitchen_file: Path | None = None
) -> Iterator[RecipeVerdict]:
    """A verdict on each recipe that these names stand for. One fault does not hide the next."""
    for name in names:
        try:
            needed = needed_beside([name], home)
            menu = load_menu([name, *(other for other, _ in needed)], home, kitchen_file=kitchen_file)
        except InputError as error:
            yield RecipeVerdict(name, error)
        else:
            yield from (
                _verdict(recipe, menu.kitchen) for recipe in menu.recipes[: len(menu.recipes) - len(needed)]
            )


def _verdict(recipe: Recipe, kitchen: Kitchen) -> RecipeVerdict:
    if reason := why_impossible(build_problem(MealRequest(Menu((recipe,), kitchen)))):
        cure = "Change its steps, or your kitchen."
        return RecipeVerdict(recipe.id, InputError(f"it cannot be cooked: {reason}", cure, file=recipe.path))
    return RecipeVerdict(recipe.id, doubts=tuple(doubts(recipe, kitchen)))
