"""The outside menus, read as the product reads them."""

from __future__ import annotations

import importlib
import sys
from pathlib import Path
from types import ModuleType

import solver
from assistant.home.folders import Home
from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import shared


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


def problem(folder: Path, goal: solver.Goal) -> solver.Problem:
    """The menu in a folder, at its recipes' own times."""
    return build_problem(MealRequest(load_menu([str(folder)], Home.current()), goal=goal))
