"""A menu: the dishes that a user named, in the kitchen that they will be cooked in."""

from __future__ import annotations

import os.path
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant.home.folders import Home
from assistant.planning.links import linked
from recipes import limits
from recipes.errors import InputError, did_you_mean, quoted
from recipes.files.kitchen_file import ordinary_kitchen, read_kitchen
from recipes.files.recipe_file import read_recipe
from recipes.kitchen import Kitchen
from recipes.recipe import Recipe, kind_of

_KITCHEN_FILE = "kitchen.toml"


@dataclass(frozen=True, slots=True)
class Menu:
    """Recipes whose tools this kitchen has."""

    recipes: tuple[Recipe, ...]
    kitchen: Kitchen

    def __post_init__(self) -> None:
        if (steps := sum(len(recipe.steps) for recipe in self.recipes)) > limits.STEPS_IN_MENU:
            cause = f"the menu has {steps} steps, and the limit is {limits.STEPS_IN_MENU}"
            raise InputError(cause, "Cook it as several meals.")
        seen: dict[str, Recipe] = {}
        for recipe in self.recipes:
            if (other := seen.setdefault(recipe.id, recipe)) is not recipe:
                cause = f"it has the same id, {quoted(recipe.id)}, as {other.path or other.title}"
                raise InputError(cause, "Rename one of the two files.", file=recipe.path)
            check_tools(recipe, self.kitchen)

    def recipe(self, recipe_id: str) -> Recipe:
        """The recipe with this id."""
        for recipe in self.recipes:
            if recipe.id == recipe_id:
                return recipe
        raise KeyError(recipe_id)


def check_tools(recipe: Recipe, kitchen: Kitchen) -> None:
    """Refuse a recipe that needs a kind of tool which the kitchen lacks."""
    owned = {kind for kind, tool in kitchen.tools.items() if tool.count}
    for step in recipe.steps:
        for kind in map(kind_of, (*step.tools, *(step.reheat.tools if step.reheat else ()))):
            if kind not in owned:
                add = f"Add it to {kitchen.path or 'your kitchen (`cookalong kitchen` shows how)'}"
                raise InputError(
                    f"`tools` names {quoted(kind)}, and the kitchen has none",
                    f"{did_you_mean(kind, owned)} {add}, or name another tool.".strip(),
                    file=recipe.path or recipe.id,
                    place=f"step {quoted(step.id)}",
                )


def load_kitchen(home: Home) -> Kitchen:
    """The user's own kitchen, or the ordinary one until they have saved theirs."""
    return read_kitchen(home.kitchen) if home.kitchen.exists() else ordinary_kitchen()


def load_menu(
    names: Sequence[str],
    home: Home,
    *,
    kitchen_file: Path | None = None,
    serves: int | None = None,
    units: str = "",
) -> Menu:
    """The menu of these library ids, ready menus, recipe files and folders.

    Raises MissingDishError where one of them needs a dish that is not among them: see `needed_beside`.
    """
    kitchen = read_kitchen(kitchen_file) if kitchen_file else _kitchen_of(names) or load_kitchen(home)
    return Menu(linked(load_recipes(names, home, serves=serves, units=units, kitchen=kitchen)), kitchen)


def needed_beside(names: Sequence[str], home: Home) -> list[tuple[str, Recipe]]:
    """The dishes to offer because these need them, each with a name that `load_menu` takes.

    One is looked for beside the file that needs it, and then in the library. What is in neither is left out.
    """
    recipes, found = load_recipes(names, home), []
    for recipe in recipes:  # It grows, since a dish that is needed may need another.
        for dish in recipe.needed_dishes:
            if all(other.id.casefold() != dish.casefold() for other in recipes):
                for name, needed in _dish_named(dish, recipe, home):
                    found.append((name, needed))
                    recipes.append(needed)
    return found


def _dish_named(dish: str, needing: Recipe, home: Home) -> Iterator[tuple[str, Recipe]]:
    from recipes.library import Library

    library, path = Library(home.recipes), needing.path
    if path and not library.holds(path):
        for file in _toml_files(str(path.parent)):
            if file.stem.casefold() == dish.casefold():
                yield str(file), read_recipe(file)
                return
    if library.has(dish) and (recipe := library.get(dish)).id.casefold() == dish.casefold():
        yield recipe.id, recipe


def load_recipes(
    names: Sequence[str],
    home: Home,
    *,
    serves: int | None = None,
    units: str = "",
    kitchen: Kitchen | None = None,
) -> list[Recipe]:
    """The recipes that these names stand for, whatever tools they need. `kitchen` guides an import."""
    if not names:
        raise InputError("no dish is named", "Name one or more; `cookalong recipes` lists them.")
    recipes: list[Recipe] = []
    for name in dict.fromkeys(names):
        for recipe in _recipes_named(name, home, kitchen):
            if recipe not in recipes:
                recipes.append(recipe)
            if len(recipes) > limits.STEPS_IN_MENU:
                raise InputError("the menu has too many dishes", "Name only those for this meal.", file=name)
    if serves or units:
        from recipes.amounts import scale_recipe

        recipes = [scale_recipe(recipe, serves or recipe.serves, units) for recipe in recipes]
    return recipes


def _kitchen_of(names: Sequence[str]) -> Kitchen | None:
    files = [file for name in names for file in _toml_files(name) if file.name.casefold() == _KITCHEN_FILE]
    kitchens = [read_kitchen(file) for file in files]
    for other in kitchens[1:]:
        if other != kitchens[0]:
            raise InputError(f"it differs from {files[0]}", "Choose one with --kitchen.", file=other.path)
    return kitchens[0] if kitchens else None


def _toml_files(name: str) -> list[Path]:
    return [file for file in _files_in(name) if file.suffix.casefold() == ".toml"]


def _files_in(name: str) -> list[Path]:
    """The visible files of a folder; none if the name is no folder's."""
    try:
        return sorted(file for file in Path(name).iterdir() if file.is_file() and file.name[0] != ".")
    except PermissionError:
        raise InputError("the folder cannot be read", "Name one that you may read.", file=name) from None
    except (OSError, ValueError):
        return []


def _recipes_named(name: str, home: Home, kitchen: Kitchen | None) -> Iterator[Recipe]:
    path = Path(name)
    if not name.strip():
        raise InputError("a dish's name is empty", "`cookalong recipes` lists the dishes.")
    if own := [file for file in _toml_files(name) if file.name.casefold() != _KITCHEN_FILE]:
        yield from map(read_recipe, own)
    elif path.suffix.casefold() == ".toml":
        yield read_recipe(path)
    elif os.path.exists(name):  # noqa: PTH110 (Path.exists raises on an overlong name)
        from assistant.cookbook.importing import read_foreign

        yield from read_foreign(path, kitchen or load_kitchen(home))
    elif path.name != name or path.suffix:
        raise InputError("there is no such file or folder", "Check its name.", file=name)
    else:
        yield from _from_library(name, home)


def _from_library(name: str, home: Home) -> Sequence[Recipe]:
    """The library comes first, so that the database is opened only for a menu that the user saved."""
    from recipes.library import Library

    library = Library(home.recipes)
    if not library.has(name) and not library.menu(name):
        from assistant.cookbook.remembered import recall

        if saved := recall(home).menu(name):
            return [library.get(dish) for dish in saved.dishes]
    return library.recipes_named(name)
