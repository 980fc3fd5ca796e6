"""Every built-in dish and ready menu is served hot, in the ordinary kitchen and in a small one."""

from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

import solver
from assistant.planning.ahead import held_over
from assistant.planning.links import StepGraph
from assistant.planning.menu import load_menu, needed_beside
from assistant.planning.occasion import parse_away
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from assistant.planning.room import with_room
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.library import Library
from tests.assistant.planning.menus import at, kitchen_with, planned, steps_of

LIBRARY = Library(Path(__file__).with_name("no-recipes"))
DISHES = [entry.id for entry in LIBRARY.search()]
FEASTS = ["holiday-feast", "indian-feast"]
MENUS = [menu.id for menu in LIBRARY.menus() if menu.id not in FEASTS]
SMALL = kitchen_with(**dict.fromkeys(ordinary_kitchen().tools, 1) | {"stove": 2, "bowl": 3, "plate": 2})


def assert_served_hot(name, home, serves=None, kitchen=None):
    menu = load_menu([name, *(other for other, _ in needed_beside([name], home))], home, serves=serves)
    problem = build_problem(MealRequest(with_room(replace(menu, kitchen=kitchen or menu.kitchen))))
    is_hot = Event()
    plan = solver.solve(
        problem, time_limit=60, on_progress=lambda plan: plan.cooling or is_hot.set(), stop=is_hot
    )
    assert not solver.faults(problem, plan)
    assert not plan.cooling


@pytest.mark.parametrize("serves", [2, 6, 24])
@pytest.mark.parametrize("dish", DISHES)
def test_a_dish_plans(dish, serves, home):
    assert_served_hot(dish, home, serves)


@pytest.mark.parametrize("serves", [None, 8])
@pytest.mark.parametrize("dish", DISHES)
def test_a_dish_plans_with_one_pan_and_one_pot(dish, serves, home):
    assert_served_hot(dish, home, serves, SMALL)


@pytest.mark.parametrize("menu", MENUS)
def test_a_ready_menu_is_served_hot(menu, home):
    assert_served_hot(menu, home)


def test_the_sunday_roast_heats_its_oven_once_and_does_not_wait_for_pudding(home):
    proposal = planned(home, load_menu(["sunday-roast"], home))
    assert sum(name.endswith(".heat") for name in steps_of(proposal)) == 1
    assert list(proposal.plan.courses) == ["main", "dessert"]


@pytest.mark.parametrize(("serves", "users"), [(6, ("Ann",)), (24, ("Ann", "Sam"))])
@pytest.mark.parametrize("feast", FEASTS)
def test_a_feast_spreads_over_the_evening_before_and_the_day(feast, serves, users, home):
    menu = load_menu([feast], home, serves=serves)
    proposal = planned(home, menu, "calm", users, at(1, 14), 1.5, away=(parse_away("22:00-08:00"),))
    evening, day = proposal.request.sittings
    assert at(0, 16) <= evening.starts < at(0, 22) < at(1, 8) <= day.starts
    assert proposal.moment(proposal.plan.serve) == at(1, 14)
    graph = StepGraph(proposal.request.menu.recipes)
    assert not [tool for _, tool in held_over(graph, evening.steps) if tool.startswith(("stove", "pot"))]
    assert list(proposal.plan.courses) == ["starter", "main", "dessert"]
