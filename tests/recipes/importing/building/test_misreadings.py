"""Amounts at the step that takes them, and heat and waits as the page means them."""

import pytest

from tests.recipes.importing.building.prose import are_independent, kinds, recipe_of, step


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("1 tsp salt", "Whisk the flour and salt until even."),
        ("1 tsp salt", "Salt the flour well."),
        ("100 ml cream", "Mix the flour and cream until smooth."),
    ],
)
def test_a_food_that_is_also_a_verb_has_its_amount(line, text):
    assert line in recipe_of(text, ingredients=["50 g flour", line]).steps[0].ingredients


def test_the_pepper_that_goes_with_salt_is_not_cayenne():
    recipe = recipe_of(
        "Fry the tofu with the seasonings for 4 minutes.",
        "Finish with salt and pepper.",
        ingredients=["200 g tofu", "2 tsp cayenne pepper"],
    )
    assert "2 tsp cayenne pepper" in step(recipe, "Fry").ingredients


def test_a_line_waits_for_the_step_that_gives_its_amount():
    recipe = recipe_of(
        "Chill 100 g butter for an hour.",
        "Rub the butter into the flour.",
        "Brush with 30 g butter.",
        ingredients=["100 g butter", "200 g flour", "30 g butter"],
    )
    assert step(recipe, "Rub").ingredients == ("200 g flour",)
    assert step(recipe, "Brush").ingredients == ("30 g butter",)


@pytest.mark.parametrize(("words", "count"), [("first 2", 2), ("first three", 3), ("next two", 0)])
def test_so_many_ingredients_are_not_all_of_them(words, count):
    lines = ("1 cup oats", "1 cup milk", "1 tbsp honey", "1 tsp sumac")
    assert recipe_of(f"Mix the {words} ingredients.", ingredients=lines).steps[0].ingredients == lines[:count]


@pytest.mark.parametrize(
    "first", ["Stir together all the ingredients.", "Heat all the ingredients in a pot."]
)
def test_a_sign_of_doneness_is_not_where_a_food_goes_in(first):
    lines = ("1 cup barley", "3 cups stock")
    recipe = recipe_of(first, "Simmer for 30 minutes, until the barley is soft.", ingredients=lines)
    assert recipe.steps[0].ingredients == lines


def test_a_sign_of_doneness_keeps_a_food_from_the_remaining_ingredients():
    recipe = recipe_of(
        "Fry until the leek is soft.", "Add the remaining ingredients.", ingredients=["1 leek", "1 cup stock"]
    )
    assert step(recipe, "remaining").ingredients == ("1 cup stock",)


def test_cutting_all_the_vegetables_does_not_name_only_some():
    recipe = recipe_of(
        "Dice all the vegetables.",
        "Fry the onion for 3 minutes.",
        "Add the other vegetables.",
        ingredients=["1 onion", "2 parsnips"],
    )
    assert (step(recipe, "Dice").ingredients, step(recipe, "other").ingredients) == ((), ("2 parsnips",))


def test_a_purpose_is_not_where_a_food_goes_in():
    recipe = recipe_of("Save some honey for brushing the lamb.", "Sear the lamb.", ingredients=["1 kg lamb"])
    assert step(recipe, "Sear").ingredients == ("1 kg lamb",)


def test_a_couple_of_minutes_is_no_food():
    recipe = recipe_of("Fry for a couple of minutes.", ingredients=["A couple of ceps"])
    assert recipe.steps[0].ingredients == ()


def test_a_wrapped_sentence_in_the_list_is_no_food():
    lines = ["Use more milk if you are after a very soft heap of", "mashed swede.", "1 swede", "salt"]
    recipe = recipe_of("Boil the swede with salt for 20 minutes.", ingredients=lines)
    assert [line for each in recipe.steps for line in each.ingredients] == ["1 swede", "salt"]


def test_the_lists_preparation_loses_none_of_its_work():
    recipe = recipe_of("Scatter the almonds.", ingredients=["50 g almonds, chopped and toasted"])
    assert step(recipe, "Chop").remarks == ('The list says "chopped and toasted".',)


@pytest.mark.parametrize(
    "talk",
    [
        "Lighter option - Steam the patties for 9 minutes.",
        "Vegan alternative: bake some tofu.",
        "Wrap any leftovers in foil and put them in the freezer.",
        "Ideally, make this the day before.",
    ],
)
def test_options_leftovers_and_advice_are_not_cooked(talk):
    [fry] = recipe_of("Fry the patties for 4 minutes.", talk).steps
    assert fry.remarks == (talk,)


@pytest.mark.parametrize("time", ["1h30/2h", "1h30-2h", "1h30 to 2h"])
def test_a_range_that_starts_with_hours_and_minutes(time):
    assert recipe_of(f"Simmer the oxtail for {time}.").steps[0].wait == 5400


def test_an_hour_of_stirring_a_pot_is_on_the_heat():
    recipe = recipe_of("Heat the milk in a pan.", "Keep mixing now and then for an hour.")
    assert ("stove" in kinds(step(recipe, "mixing")), recipe.questions) == (True, ())


def test_stirring_all_the_time_is_no_wait():
    [stir] = recipe_of("Stir constantly for 8 minutes.").steps
    assert (stir.work, stir.wait) == (480, 0)


def test_nothing_is_fried_in_the_pot_of_water():
    recipe = recipe_of(
        "Boil the swede in water for 25 minutes.",
        "Dice the bacon and fry it.",
        "Remove all the water from the swede and mash it.",
    )
    assert are_independent(recipe, "Boil the swede", "Fry it")


def test_melted_butter_is_not_kept_on_the_heat_during_work_in_a_bowl():
    recipe = recipe_of("Melt the butter.", "Mix the oats and sugar in a bowl.", "Brush the buns.")
    assert "stove" not in kinds(step(recipe, "oats"))


def test_a_cake_cools_before_it_goes_in_the_fridge():
    recipe = recipe_of("Bake at 180 C for 25 minutes.", "Let the cake cool. Chill for 2 hours.")
    assert [each.wait for each in recipe.steps[-2:]] == [600, 7200]


def test_what_is_served_from_the_freezer_does_not_stand():
    assert recipe_of("Freeze for 4 hours.", "Slice and serve.").serve_within == 600


def test_a_pot_that_is_set_aside_to_cool_has_no_burner():
    recipe = recipe_of("Heat the milk in a pan.", "Set it aside and whisk until cold.", "Pour into a jug.")
    assert "stove" not in kinds(step(recipe, "whisk"))


def test_salting_a_raw_mixture_ends_with_washing_hands():
    recipe = recipe_of("Put the pork in a bowl.", "Salt the mixture and knead it.", ingredients=["1 lb pork"])
    assert step(recipe, "knead").remarks == ("Wash your hands after touching the raw pork.",)
