"""What an import must not make of the page."""

import pytest

from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.building.infer import infer
from recipes.importing.draft import Draft, Listed, Paragraph
from tests.recipes.importing.building.prose import are_independent, comes_before, kinds, recipe_of, step


def with_parts(*method, **parts):
    lines = tuple(Listed(line, heading) for heading, own in parts.items() for line in own)
    return infer(Draft("Supper", tuple(map(Paragraph, method)), lines), ordinary_kitchen()).recipe


def test_the_burner_stays_lit_through_chopping_between_two_spells_in_the_pan():
    recipe = recipe_of("Fry the bacon for 3 minutes.", "Slice the leek.", "Fry the leek in the same pan.")
    assert all("stove:stove" in each.tools for each in recipe.steps)


def test_pasta_that_the_page_never_drains_is_drained():
    recipe = recipe_of("Boil the penne for 9 minutes.", "In a pan, fry the leek.", "Toss in the penne.")
    assert step(recipe, "drain the penne").within[step(recipe, "Boil the penne").id] == 60


@pytest.mark.parametrize(
    "method",
    [
        ("Boil the penne for 9 minutes.", "Drain.", "Stir in the pesto."),
        ("Bring the stock to the boil.", "Add the orzo and simmer for 9 minutes.", "Serve."),
    ],
)
def test_pasta_is_not_drained_twice_nor_out_of_its_soup(method):
    assert not any("keeping a cup" in each.do for each in recipe_of(*method).steps)


@pytest.mark.parametrize(
    "talk",
    [
        "I prefer them on the large side.",
        "Mace also works nicely here.",
        "You can skip this and go straight on.",
        "If it feels dry, add a splash of water.",
        "For a vegan version, fry some tofu for 8 minutes.",
        "Instead of shaping it, bake it whole for 50 minutes.",
    ],
)
def test_talk_and_variations_are_remarks(talk):
    shape, fry = recipe_of("Shape the patties.", talk, "Fry for 4 minutes.").steps
    assert (shape.remarks, fry.work) == ((talk,), 240)


def test_an_if_about_cooked_food_is_heard_when_it_is_cooked():
    recipe = recipe_of("Simmer for 30 minutes.", "If it is too thick, add water.")
    assert comes_before(recipe, "Simmer", "too thick")


def test_an_option_that_takes_a_listed_food_is_a_step():
    recipe = recipe_of("Mash the beans.", "If you like, add the feta.", ingredients=["50 g feta"])
    assert step(recipe, "feta").ingredients == ("50 g feta",)


def test_a_bake_ends_with_taking_it_out_and_not_with_a_farewell():
    last = recipe_of("Bake at 180 C for 40 minutes.", "Enjoy, and tell your friends!").steps[-1]
    assert ("take it out" in last.do, last.remarks) == (True, ("Enjoy, and tell your friends!",))


@pytest.mark.parametrize(
    "text",
    [
        "Start on the beans early, as they need six hours.",
        "Weigh out the puree and refrigerate what is left for another use.",
    ],
)
def test_no_wait_is_made_of_a_reason_or_of_leftovers(text):
    recipe = recipe_of(text, "Slice the leek.")
    assert sum(each.work + each.wait for each in recipe.steps) < 300


def test_after_so_long_times_the_frying_and_not_the_chopping():
    recipe = recipe_of("Fry the turnips.", "Chop the leek.", "After 12 minutes, add the leek.")
    fry, chop = step(recipe, "Fry"), step(recipe, "Chop")
    assert (max(fry.work, fry.wait), chop.wait, chop.work < 200) == (720, 0, True)


def test_meanwhile_does_not_fit_before_its_wait_has_started():
    recipe = recipe_of(
        "Slice the squash.", "Roast at 200 C for 30 minutes.", "Meanwhile, chop the mint.", "Serve."
    )
    assert step(recipe, "Roast").within[step(recipe, "Slice").id] < step(recipe, "mint").work


def test_frying_that_the_author_leaves_is_a_wait_with_reminders():
    recipe = recipe_of("Fry the beef for 10 minutes.", "While it fries, slice the carrot.", "Add the carrot.")
    assert are_independent(recipe, "Fry", "slice")
    assert step(recipe, "Fry").remind_every


def test_while_it_cools_is_not_while_it_bakes():
    recipe = recipe_of("Bake at 180 C for 20 minutes.", "While the buns cool, whip the cream.", "Serve.")
    assert comes_before(recipe, "Bake", "whip")


def test_without_a_meanwhile_chopping_keeps_its_place():
    recipe = recipe_of(
        "Simmer the lentils for 20 minutes.", "Chop the kale.", "Add it and simmer for 2 minutes."
    )
    assert comes_before(recipe, "lentils", "Chop")
    assert "stove" in kinds(step(recipe, "Chop"))


def test_drained_pasta_waits_for_the_sauce_that_it_is_tossed_with():
    recipe = recipe_of(
        "Simmer the tomatoes for 20 minutes.",
        "Meanwhile, cook the penne as the packet says.",
        "Drain and toss with the sauce.",
        "Serve.",
    )
    assert comes_before(recipe, "tomatoes", "Drain")


def test_inside_the_oven_is_not_inside_the_food():
    recipe = recipe_of("Put the dish inside the oven at 190°C for 15 minutes.")
    assert (recipe.questions, recipe.steps[0].temperature) == ((), 190)


def test_the_liquid_in_the_pan_is_not_another_parts_water():
    recipe = with_parts(
        "Sugar the plums and leave for 10 minutes to release water.",
        "Reduce the liquid for 5 minutes.",
        Filling=["6 plums"],
        Pastry=["60 ml cold water", "1 tbsp milk"],
    )
    assert step(recipe, "Reduce").ingredients == ()


def test_a_part_is_made_of_the_lines_under_its_heading():
    recipe = with_parts(
        "Make the sauce by shaking the ingredients in a jar.",
        "Dust the tofu with the corn flour.",
        Tofu=["200 g tofu", "2 tbsp cornflour", "1 tsp sumac"],
        Sauce=["2 tbsp honey", "1 tbsp vinegar"],
    )
    sauce, dust = recipe.steps
    assert (sauce.ingredients, sauce.remarks) == (("2 tbsp honey", "1 tbsp vinegar"), ())
    assert dust.ingredients == ("200 g tofu", "2 tbsp cornflour")
    assert dust.remarks == ('Under "Tofu", the list also has 1 tsp sumac.',)


def test_dressed_leaves_do_not_wait_for_the_rest_of_the_meal():
    assert recipe_of("Toss the lettuce with the oil.").serve_within == 600
    assert recipe_of("Blend the chickpeas with the oil.").serve_within is None


def test_the_oven_is_found_at_the_end_of_a_long_phrase():
    recipe = recipe_of(
        "Fry the leeks.",
        "Put the dish on the top shelf in the middle of your hot oven and cook for 30 minutes.",
    )
    assert "oven" in kinds(step(recipe, "30 minutes"))


def test_beginning_to_cook_is_cooking():
    assert "stove" in kinds(recipe_of("Lay the bacon in a cold pan and begin to cook.").steps[0])


def test_grilling_in_a_pan_lights_no_grill():
    recipe = recipe_of("Melt the butter.", "Lay the fish in the pan. Grill it for 4 minutes.")
    assert not any("grill" in kinds(each) for each in recipe.steps)


def test_a_variations_time_and_heat_are_not_the_dishs():
    recipe = recipe_of(
        "Heat the oven to 180 C.", "Bake until set.", "You can also bake it at 220 C for about 9 minutes."
    )
    bake = step(recipe, "Bake")
    assert (bake.temperature, "wait" in bake.assumed) == (180, True)


@pytest.mark.parametrize("ending", ["Adjust the seasonings.", "Discard the bay leaf."])
def test_all_the_ingredients_include_what_is_only_spoken_of_later(ending):
    lines = ("1 cup lentils", "1 bay leaf")
    recipe = recipe_of("Combine all the ingredients.", "Simmer for 1 hour.", ending, ingredients=lines)
    assert recipe.steps[0].ingredients == lines


def test_a_word_about_a_food_is_not_where_it_goes_in():
    lines = ("1 tsp cumin", "1 tsp paprika")
    [only] = recipe_of("The paprika is there for colour.", "Mix all the spices.", ingredients=lines).steps
    assert only.ingredients == lines


def test_a_dish_is_served_once():
    [only] = recipe_of("Serve on a platter.", "Serve it as a starter at a party.").steps
    assert only.remarks == ("Serve it as a starter at a party.",)


def test_a_wait_that_is_cut_to_the_limit_is_not_given_as_the_authors():
    assert "wait" in recipe_of("Leave the jar for 30 days.").steps[0].assumed


def test_while_it_is_still_hot_is_after_the_cooking():
    recipe = recipe_of(
        "Roast the nuts at 180 C for 10 minutes.",
        "While the nuts are still hot, rub off the skins.",
        "Serve.",
    )
    assert comes_before(recipe, "Roast", "rub")


def test_work_during_a_bake_does_not_come_before_the_oven_is_hot():
    recipe = recipe_of("Bake the fish at 200 C for 12 minutes.", "While it bakes, dice the mango.", "Serve.")
    assert comes_before(recipe, "Preheat", "mango")


def test_a_reason_that_opens_the_method_is_no_wait():
    recipe = recipe_of("You must start early, as the pudding will require six hours.", "Beat the eggs.")
    assert not any(each.wait for each in recipe.steps)
