"""Our own dishes keep the rules that make a graph safe to follow aloud."""

import re
from pathlib import Path

import pytest

from recipes.amounts import parse_ingredient, scale_recipe, shopping_list
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.lexicon.foods import OTHER_AISLE
from recipes.library import Library
from recipes.library.review import doubts
from recipes.recipe import kind_of, label_of

LIBRARY = Library(Path(__file__).with_name("no-recipes"))
DISHES = [LIBRARY.get(entry.id) for entry in LIBRARY.search()]
SKILLS = {"chop", "mix", "shape", "fry", "griddle", "boil", "bake", "plate"}
each_dish = pytest.mark.parametrize("dish", DISHES, ids=lambda dish: dish.id)


def test_there_is_something_for_every_meal():
    assert len(DISHES) >= 30
    assert len(LIBRARY.search("vegetarian")) >= len(DISHES) / 3
    for course in ("main", "side", "soup", "breakfast", "dessert"):
        assert sum(course in dish.tags for dish in DISHES) >= 3
    assert len(LIBRARY.menus()) == 8


@pytest.mark.parametrize(
    ("tag", "avoided"), [("vegetarian", "meat seafood"), ("vegan", "meat seafood dairy egg honey")]
)
def test_a_diets_tag_is_true(tag, avoided):
    assert LIBRARY.search(tag, avoided=avoided.split()) == LIBRARY.search(tag)


@each_dish
def test_a_dish_raises_no_doubt(dish):
    assert list(doubts(dish, ordinary_kitchen())) == []


@each_dish
def test_every_step_can_be_said_timed_and_learned(dish):
    for step in dish.steps:
        assert step.do.endswith(".") and len(step.do) <= 110, step.id  # noqa: PT018
        assert step.skill in SKILLS, step.id
        assert bool(step.timer) == bool(step.wait), step.id


@each_dish
def test_every_ingredient_has_an_amount_and_an_aisle(dish):
    assert [line for line in dish.all_ingredients if not parse_ingredient(line).amount] == []
    assert [item.food for item in shopping_list([dish]) if item.aisle == OTHER_AISLE] == []


@each_dish
def test_all_branches_meet_in_the_last_step(dish):
    followed = {earlier for step in dish.steps for earlier in step.after}
    assert [step.id for step in dish.steps if step.id not in followed] == [dish.steps[-1].id]


@each_dish
def test_a_burner_that_is_held_is_never_left_without_a_deadline(dish):
    with_deadline = {earlier for step in dish.steps for earlier in step.within}
    for step in dish.steps[:-1]:
        if any(kind_of(tool) in ("stove", "oven", "grill") and label_of(tool) for tool in step.tools):
            later = dish.steps[dish.steps.index(step) + 1 :]
            stays_on = any(
                tool in other.tools for other in later for tool in step.tools if kind_of(tool) == "stove"
            )
            assert step.id in with_deadline or not stays_on, step.id


def test_mains_and_soups_are_served_hot():
    assert [dish.id for dish in DISHES if {"main", "soup"} & {*dish.tags} and dish.serve_within is None] == []


def test_raw_meat_and_fish_are_cooked_to_a_stated_temperature():
    cured = {"potato-salad", "miso-soup", "goose-fat-potatoes"}
    for entry in (*LIBRARY.search(wanted=["meat"]), *LIBRARY.search(wanted=["seafood"])):
        signs = " ".join(step.until for step in LIBRARY.get(entry.id).steps)
        least = 74 if entry in LIBRARY.search(wanted=["poultry"]) else 63
        assert entry.id in cured or int(re.search(r"(\d+) °C", signs)[1]) >= least, entry.id


@each_dish
def test_in_us_units_nothing_metric_is_left(dish):
    text = recipe_text(scale_recipe(dish, 4, "us"))
    assert re.findall(r"\d ?(?:g|ml|cm|litres?|°C)\b", text) == []
    assert parse_recipe(text, dish.id).serves == 4
