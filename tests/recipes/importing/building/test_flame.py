"""How high the burner is decides whether a pan may be left."""

import pytest

from recipes.importing.reading.measures import Flame, flame_in
from recipes.recipe import SHARED_SOIL
from tests.recipes.importing.building.prose import kinds, plans, recipe_of, step


@pytest.mark.parametrize(
    ("text", "flame"),
    [
        ("Heat the oil over high heat.", Flame.HIGH),
        ("Get the pan smoking hot.", Flame.HIGH),
        ("Heat until hot but not smoking.", None),
        ("Set over medium-high heat.", Flame.MEDIUM_HIGH),
        ("Start on high, then turn to medium-low.", Flame.LOW),
        ("Lower the heat.", Flame.LOW),
        ("Add to a medium bowl, and beat at high speed.", None),
    ],
)
def test_the_flame_is_read(text, flame):
    assert flame_in(text) is flame


@pytest.mark.parametrize(
    ("flame", "told", "is_left"),
    [
        ("high", "Add the onions and cook for 15 minutes, stirring occasionally.", False),
        ("high", "Add the onions and let them cook for 6 minutes.", False),
        ("medium-high", "Add the onions and cook for 8 minutes.", False),
        ("medium", "Add the onions and cook for 8 minutes.", True),
        ("medium", "Add the onions and fry for 8 minutes.", False),
        ("medium", "Add the garlic and cook for 5 minutes.", False),
        ("medium", "Add the sausages and cook for 10 minutes, turning now and then.", True),
        ("low", "Add the eggs and cook for 5 minutes.", False),
    ],
)
def test_a_pan_is_left_only_where_that_is_safe(flame, told, is_left):
    cooking = step(recipe_of(f"Heat the oil in a pan over {flame} heat.", told), told)
    assert bool(cooking.wait) is bool(cooking.remind) is is_left


def test_oil_on_high_heat_is_watched_but_water_is_not():
    assert not recipe_of("Heat the oil in a wok over high heat.").steps[0].wait
    assert recipe_of("Bring a pot of water to the boil over high heat.").steps[0].wait


def test_meat_is_broken_up_on_the_heat():
    recipe = recipe_of("Fry the sausages.", "Break up the sausages with a spoon.", "Pour in the wine.")
    assert all("stove" in kinds(each) for each in recipe.steps)


def test_nothing_is_kneaded_on_the_heat():
    recipe = recipe_of("Boil the milk.", "Stir in the flour.", "Knead until smooth.")
    assert "stove" not in kinds(step(recipe, "Knead"))


def test_setting_the_stove_lights_it():
    recipe = recipe_of("Put the oil and corn in a saucepan.", "Set the stove to medium.", "Shake the pot.")
    assert "stove" in kinds(step(recipe, "Shake"))


def test_butter_does_not_soften_on_the_stove():
    assert "stove" not in kinds(step(recipe_of("Cube the butter.", "Let it soften."), "soften"))


def test_three_pans_that_meet_leave_none_on_the_heat_for_long():
    recipe = recipe_of(
        "Boil the macaroni for 10 minutes.",
        "Drain it.",
        "Brown the beef in a skillet for 8 minutes.",
        "Add the cumin and stir for 3 minutes.",
        "In a saucepan, melt the butter.",
        "Add the flour and milk, and whisk for 9 minutes.",
        "Layer the macaroni, beef and sauce in a baking dish.",
    )
    on_heat = {each.id for each in recipe.steps if "stove" in kinds(each)}
    deadlines = {name: gap for each in recipe.steps for name, gap in each.within.items() if name in on_heat}
    assert deadlines.keys() == on_heat
    assert max(deadlines.values()) <= 420
    assert plans(recipe)


def test_minced_garlic_is_no_meat_and_spring_onions_are_sliced():
    recipe = recipe_of(
        "Fry the garlic and spring onions.",
        ingredients=["2 cloves garlic, minced", "3 spring onions, sliced"],
    )
    assert step(recipe, "Mince").soil == step(recipe, "Slice").soil == SHARED_SOIL


@pytest.mark.parametrize(
    ("title", "hot_for"), [("Lemon cupcakes (vegan)", None), ("Nut butter", None), ("Almond soup", 900)]
)
def test_the_dish_decides_how_long_it_may_wait(title, hot_for):
    assert recipe_of("Roast the almonds for 10 minutes.", title=title).serve_within == hot_for
