"""Menus to solve: from the library, from imported recipes, and from the outside generator."""

from __future__ import annotations

import importlib
import random
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import ModuleType

import recipes.library
import solver
from assistant.cookbook.importing import read_foreign
from assistant.home.folders import Home
from assistant.planning.menu import Menu, load_kitchen, load_menu, needed_beside
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import is_set_aside, shared
from recipes.errors import InputError
from recipes.recipe import Recipe

READY = "hamburg-dinner", "japanese-breakfast", "pasta-night", "curry-night", "taco-night", "sunday-roast"
FEASTS = "holiday-feast", "indian-feast"
_IMPORTS = 40


def reference(name: str) -> ModuleType:
    """One of the outside programs."""
    folder = str(shared("reference"))
    if folder not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


def generated(parent: Path, dishes: int, cooks: int, seed: int) -> Path:
    """The folder of a generated menu."""
    folder = parent / f"{dishes}-dishes-{cooks}-cooks-{seed}"
    reference("make_menu").write(folder, dishes, cooks, seed)
    return folder


def problem(folder: Path | str, goal: solver.Goal) -> solver.Problem:
    """The menu in a folder, or a ready menu, at its recipes' own times."""
    return build_problem(MealRequest(load_menu([str(folder)], Home.current()), goal=goal))


def library(dishes: int, cooks: int, seed: int, goal: solver.Goal = "hot") -> solver.Problem:
    """So many dishes of the library, drawn at random from those that need no other."""
    return _drawn(_library(), dishes, cooks, seed, goal)


def imported(dishes: int, cooks: int, seed: int, goal: solver.Goal = "hot") -> solver.Problem:
    """So many outside recipes as the import reads them, from the third that is set aside."""
    return _drawn(_imported(), dishes, cooks, seed, goal)


def _drawn(choice: Sequence[Recipe], dishes: int, cooks: int, seed: int, goal: solver.Goal) -> solver.Problem:
    """All are one course, as the peer knows no other."""
    drawn = random.Random(f"{dishes} {seed}").sample(choice, dishes)
    menu = Menu(tuple(drawn), replace(load_kitchen(Home.current()), cooks=cooks))
    return replace(build_problem(MealRequest(menu, goal=goal)), courses=())


@cache
def _library() -> list[Recipe]:
    home, folder = Home.current(), Path(recipes.library.__file__).with_name("dishes")
    names = sorted(file.stem for file in folder.glob("*.toml"))
    return [load_menu([name], home).recipes[0] for name in names if not needed_beside([name], home)]


@cache
def _imported() -> list[Recipe]:
    kitchen, found = load_kitchen(Home.current()), list[Recipe]()
    for file in sorted(shared("data/markdown").glob("*.md")):
        if is_set_aside(file.stem) and len(found) < _IMPORTS:
            with suppress(InputError, solver.NoPlanError, ValueError):
                recipe = replace(read_foreign(file, kitchen)[0], id=file.stem)
                solver.solve(build_problem(MealRequest(Menu((recipe,), kitchen))))
                found.append(recipe)
    return found
