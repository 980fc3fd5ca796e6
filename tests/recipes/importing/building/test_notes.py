"""Jotted notes, and orders that hide their verb."""

import pytest

from tests.recipes.importing.building.prose import are_independent, comes_before, kinds, recipe_of, step


@pytest.mark.parametrize(
    ("note", "heat", "wait"),
    [
        ("Lentils and water in pot, 20 min, medium heat", "stove", 1200),
        ("Pasta 10 min", "stove", 600),
        ("Leeks in butter till soft", "stove", 0),
        ("Potatoes, 200C, 40 min", "oven", 2400),
        ("Into the oven for 7 minutes!", "oven", 420),
        ("I simmered the beans for 25 minutes.", "stove", 1500),
        ("The next day: Bake the beans for 25 minutes.", "oven", 1500),
    ],
)
def test_cooking_gets_its_heat_however_it_is_told(note, heat, wait):
    cooking = step(recipe_of(note, "Serve."), note)
    assert heat in kinds(cooking)
    assert cooking.wait == wait


@pytest.mark.parametrize(
    "remark", ["I usually add cream.", "This takes some time to cook.", "I use a big pan.", "Cheese is best."]
)
def test_a_remark_is_no_step_of_its_own(remark):
    assert len(recipe_of(f"Chop the leeks. {remark}").steps) == 1


@pytest.mark.parametrize(
    "told", ["Now is a good time to preheat the oven to 190C.", "Make sure the oven is preheated to 190C."]
)
def test_a_nudge_heats_the_oven(told):
    recipe = recipe_of("Slice the potatoes.", told, "Bake for 30 minutes.")
    assert [each.do for each in recipe.steps if "reheat" in each.do] == [told]
    assert step(recipe, "Bake").temperature == 190


@pytest.mark.parametrize(
    ("told", "wait"),
    [
        ("It has to sit for 10 minutes.", 600),
        ("Take it out of the freezer to thaw.", 1800),
        ("Keep it aside for 1 hour.", 3600),
        ("Put it somewhere warm until doubled.", 3600),
    ],
)
def test_a_rest_may_be_told_sideways(told, wait):
    assert step(recipe_of("Mix the flour, yeast and water.", told, "Knead."), told).wait == wait


def test_in_means_the_oven_that_is_waiting():
    recipe = recipe_of("Heat the oven to 200C.", "Scrub the potatoes.", "Put them in for 1 hour.")
    assert "oven" in kinds(step(recipe, "Put them"))


def test_back_in_means_where_it_was():
    recipe = recipe_of("Microwave the chocolate for 1 minute.", "Stir.", "Put it back in for 30 seconds.")
    assert "microwave" in kinds(step(recipe, "back in"))
    assert step(recipe, "back in").wait == 30


def test_long_cooking_uses_the_oven_that_was_heated_for_nothing_else():
    recipe = recipe_of("Heat the oven to 160C.", "Put the lamb in a pot.", "Cook for 3 hours.")
    assert "oven" in kinds(step(recipe, "Cook for"))


@pytest.mark.parametrize("told", ["Fill a pot with water.", "Put the kettle on."])
def test_water_is_got_ready_beside_the_sauce(told):
    recipe = recipe_of("Simmer the tomatoes for 30 minutes.", told, "Serve the tomatoes.")
    assert are_independent(recipe, "Simmer", told)


def test_a_topping_goes_on_the_dish_and_not_on_itself():
    recipe = recipe_of("Boil the potatoes.", "Mash them.", "Grate the cheddar.", "Top with the cheddar.")
    assert comes_before(recipe, "Mash", "Top with")


@pytest.mark.parametrize(
    "told", ["Cook and stir the beef until brown.", "In a large fry pan, cook the beef until brown."]
)
def test_one_action_is_not_split(told):
    assert [each.do for each in recipe_of(told).steps] == [told]


def test_to_tip_is_no_tip():
    recipe = recipe_of("Mix the flour and eggs.", "Tip the mixture into a loaf tin.")
    assert kinds(step(recipe, "Tip")) == {"tin"}
