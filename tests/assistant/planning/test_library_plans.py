"""Every built-in dish and ready menu can be cooked, and served hot, in the ordinary kitchen."""

from pathlib import Path
from threading import Event

import pytest

import solver
from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.library import Library

LIBRARY = Library(Path(__file__).with_name("no-recipes"))
DISHES = [entry.id for entry in LIBRARY.search()]
MENUS = [menu.id for menu in LIBRARY.menus()]


def assert_served_hot(name, home, serves=None):
    problem = build_problem(MealRequest(load_menu([name], home, serves=serves)))
    is_hot = Event()
    plan = solver.solve(
        problem, time_limit=60, on_progress=lambda plan: plan.cooling or is_hot.set(), stop=is_hot
    )
    assert not solver.faults(problem, plan)
    assert not plan.cooling


@pytest.mark.parametrize("serves", [2, 6])
@pytest.mark.parametrize("dish", DISHES)
def test_a_dish_plans(dish, serves, home):
    assert_served_hot(dish, home, serves)


@pytest.mark.parametrize("menu", MENUS)
def test_a_ready_menu_is_served_hot(menu, home):
    assert_served_hot(menu, home)
