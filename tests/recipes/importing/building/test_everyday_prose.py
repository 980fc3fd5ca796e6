"""Ways of putting things that a home cook's notes have, and a cookbook has not."""

import pytest

from recipes.amounts import scale_recipe, shopping_list
from tests.recipes.importing.building.prose import are_independent, comes_before, kinds, recipe_of, step


def test_a_timer_is_set_for_its_stated_time():
    recipe = recipe_of("Bring a pot of water to the boil.", "Lower in 2 eggs and set a timer for 6 minutes.")
    assert step(recipe, "timer").wait == 360
    assert "stove" in kinds(step(recipe, "timer"))


@pytest.mark.parametrize(
    ("told", "heat", "wait"),
    [
        ("The dumplings are then steamed for 8 minutes.", "stove", 480),
        ("Oven bake for 1 hr 15.", "oven", 4500),
        ("Simmer 25'.", "stove", 1500),
        ("Get the rice going.", "stove", 900),
        ("They should be baked for 20 minutes.", "oven", 1200),
        ("It goes in the oven at 200 for half an hour.", "oven", 1800),
    ],
)
def test_an_order_may_be_put_in_many_ways(told, heat, wait):
    cooking = step(recipe_of("Shape the pork into dumplings.", told), told)
    assert heat in kinds(cooking)
    assert cooking.wait == wait


def test_what_can_be_done_is_no_order():
    recipe = recipe_of("Shape the dumplings.", "They can be chilled for 2 days.")
    assert not any(each.wait for each in recipe.steps)


def test_the_oven_may_be_set_without_a_verb():
    assert step(recipe_of("Oven to 220C.", "Roast the carrots for 20 minutes."), "Roast").temperature == 220


def test_an_added_preheating_gives_the_authors_fahrenheit():
    assert "325 °F" in step(recipe_of("Bake the cod at 325 degrees for 20 minutes."), "Preheat").do


def test_raw_fish_that_is_laid_on_top_goes_into_the_oven():
    recipe = recipe_of(
        "Roast the potatoes for 25 minutes.",
        "Pat the salmon dry.",
        "Lay on top of the potatoes and return to the oven for 12 minutes.",
        "Serve the salmon.",
    )
    assert comes_before(recipe, "Pat", "Lay")


@pytest.mark.parametrize("name", ["bird", "beast"])
def test_meat_rests_after_it_is_roasted_under_another_name(name):
    recipe = recipe_of(
        "Rinse the chicken.",
        "Chop the carrots.",
        f"Scatter in a roasting tin; sit the {name} on top.",
        "Roast for an hour.",
        "Move the chicken to a board and rest for 15 minutes.",
        "Put the tin on the hob.",
    )
    assert comes_before(recipe, "Roast for", "Move")
    assert comes_before(recipe, "Roast for", "hob")


def test_grilling_by_the_side_needs_the_cook():
    assert step(recipe_of("Grill the fish 3 minutes a side."), "a side").wait == 0


def test_a_sauce_is_made_beside_the_meatballs():
    recipe = recipe_of(
        "Squish together the mince and half the garlic.",
        "Arrange on a lined sheet and place under a hot grill for 10 minutes.",
        "For the sauce, cook the onion and the rest of the garlic until soft.",
        "Drop the meatballs into the sauce.",
        ingredients=["500 g minced pork", "2 cloves garlic, crushed", "1 onion"],
    )
    assert step(recipe, "Squish").ingredients == ("500 g minced pork",)
    assert "stove" in kinds(step(recipe, "For the sauce"))
    assert are_independent(recipe, "Arrange", "For the sauce")
    assert comes_before(recipe, "Crush", "For the sauce")


def test_cooked_food_is_taken_off_the_heat_where_it_must_wait():
    recipe = recipe_of(
        "Roast the chicken for 20 minutes.",
        "Finally, fry the onions for 10 minutes.",
        "Add the chicken to the onions.",
    )
    taking = step(recipe, "Take the chicken out of the oven")
    assert list(taking.within.values()) == [120]
    assert [tool.partition(":")[0] for tool in taking.empties] == ["oven"]


def test_pasta_water_is_saved_as_the_pasta_is_drained():
    recipe = recipe_of(
        "Boil the spaghetti for 9 minutes.",
        "Fry the bacon in a pan.",
        "Save a mug of the water, drain, and tip the pasta into the pan with the bacon.",
        "Off the heat, stir in the eggs.",
    )
    assert kinds(step(recipe, "Save")) == {"pan", "colander"}
    assert comes_before(recipe, "Boil", "Save")


def test_off_the_heat_frees_the_stove():
    assert "stove" not in kinds(step(recipe_of("Fry the bacon.", "Off the heat, stir in the eggs."), "eggs"))


def test_cheese_melts_sooner_than_a_casserole_bakes():
    recipe = recipe_of("Bake the potatoes.", "Return to the oven until the cheese melts.", title="Casserole")
    assert step(recipe, "melts").wait < 600


def test_chops_are_fried_whatever_word_comes_before_the_verb():
    recipe = recipe_of(
        "Pound the chops.", "Shallow fry them for 4 minutes a side.", ingredients=["4 pork chops"]
    )
    assert step(recipe, "Pound").ingredients == ("4 pork chops",)
    assert "stove" in kinds(step(recipe, "fry"))


def test_what_is_fried_under_a_new_name_is_readied_first():
    recipe = recipe_of(
        "Cut the potatoes.", "Parboil.", "Drain.", "Heat the oil.", "Fry the chips.", "Add the salt."
    )
    assert comes_before(recipe, "Drain", "Fry")


def test_the_listed_butter_goes_into_the_batter_and_not_the_tin():
    recipe = recipe_of(
        "Butter a loaf pan.", "Mix the butter + flour.", ingredients=["80 g butter", "200 g flour"]
    )
    assert step(recipe, "Mix").ingredients == ("80 g butter", "200 g flour")


def test_an_unknown_word_after_fry_is_the_raw_meat_and_not_the_salad():
    recipe = recipe_of(
        "Pound the pork.", "Toss the cucumber with vinegar.", "Fry the schnitzels.", "Serve the cucumber."
    )
    assert "pan:pork" in step(recipe, "Fry").tools


def test_cutlets_are_raw_meat():
    recipe = recipe_of("Slice the cutlets.", "Fry them.", ingredients=["2 chicken cutlets"])
    assert step(recipe, "Slice").soil.startswith("raw")


def test_a_recipe_without_a_list_can_be_scaled_and_shopped_for():
    recipe = recipe_of(
        "Cut two chicken breasts into strips.",
        "Chop an onion and the spring onions.",
        "Fry the chicken and the onion for 5 minutes in oil.",
        "Add 1 1/2 cups of stock.",
    )
    doubled = scale_recipe(recipe, 2 * recipe.serves)
    assert {str(item) for item in shopping_list([doubled])} == {
        "chicken breasts: 4",
        "onions: 2",
        "spring onions",
        "oil",
        "stock: 3 cups",
    }
    assert step(doubled, "Chop").do == "Chop 2 onions and the spring onions."


def test_a_wait_of_days_is_kept_whole_or_else_marked_as_a_guess():
    ferment, cure = recipe_of("Leave it to ferment for 10 days.", "Let it rest for 6 weeks.").steps
    assert (ferment.wait, "wait" in ferment.guessed) == (10 * 86_400, False)
    assert (cure.wait, "wait" in cure.guessed) == (14 * 86_400, True)
