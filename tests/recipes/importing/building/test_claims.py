"""Each departure from the page: when it is made, and when it is not."""

import pytest

from tests.recipes.importing.building.prose import (
    are_independent,
    comes_before,
    inferred,
    kinds,
    recipe_of,
    step,
)


def test_the_written_order_stays_and_every_gap_is_bounded():
    recipe = recipe_of(
        "Beat the eggs.", "Slice the leek.", "Fry the leek for 3 minutes.", "Pour in the eggs."
    )
    for earlier, later in zip(recipe.steps, recipe.steps[1:], strict=False):
        assert later.within[earlier.id] <= 600
    assert recipe.steps[-1].within[recipe.steps[-2].id] == 10


def test_meanwhile_runs_beside_the_wait_until_its_food_is_needed():
    recipe = recipe_of(
        "Bake the potatoes at 200 C for 1 hour.",
        "Meanwhile, grate the cheese.",
        "Top the potatoes.",
        "Serve.",
    )
    assert are_independent(recipe, "Bake", "grate")
    assert comes_before(recipe, "Bake", "Top")
    assert comes_before(recipe, "grate", "Top")


def test_meanwhile_after_the_draining_means_the_boiling():
    recipe = recipe_of(
        "Boil the potatoes for 20 minutes. Drain.",
        "Meanwhile, fry the leek for 9 minutes.",
        "Mix the leek and potatoes.",
    )
    assert are_independent(recipe, "Boil", "fry")


def test_pasta_is_not_left_in_its_water_while_the_sauce_is_made():
    recipe = recipe_of(
        "Boil the penne for 9 minutes.",
        "Fry the garlic in a pan for 2 minutes.",
        "Drain the penne.",
        "Toss with the garlic.",
    )
    assert are_independent(recipe, "Boil the penne", "Fry")
    assert step(recipe, "Drain").within[step(recipe, "Boil the penne").id] == 60


def test_work_on_what_simmers_waits_for_it():
    recipe = recipe_of(
        "Simmer the chicken for 1 hour.", "Shred the meat.", "Return it to the pot and simmer for 5 minutes."
    )
    assert comes_before(recipe, "1 hour", "Shred")


@pytest.mark.parametrize(
    ("text", "work", "wait"),
    [
        ("Fry the onion for 4 minutes.", 240, 0),
        ("Simmer for 10 minutes, stirring constantly.", 600, 0),
        ("Sear the beef over high heat for 6 minutes per side.", 720, 0),
        ("Knead for 10 minutes.", 600, 0),
        ("Simmer for 20 to 25 minutes.", 20, 1200),
        ("Cook the onion on low for 12 minutes.", 20, 720),
        ("Put in the fridge and chill for 2 hours.", 35, 7200),
        ("Let it rise. This takes about 2 hours.", 20, 7200),
    ],
)
def test_work_and_wait(text, work, wait):
    [only] = recipe_of(text).steps
    assert (only.work, only.wait, "wait" in only.assumed) == (work, wait, False)


def test_a_pan_that_is_left_has_reminders():
    [only] = recipe_of("Cook the onions for 12 minutes, stirring occasionally.").steps
    assert (only.remind, only.remind_every) == ("Stir the onions.", 240)


def test_a_time_of_ours_is_assumed_and_no_doubt_where_there_is_a_sign_to_go_by():
    [only] = recipe_of("Simmer until the lentils are soft.").steps
    assert ("wait" in only.assumed, only.guessed, only.until) == (True, (), "the lentils are soft")


def test_two_times_in_one_sentence_are_both_kept():
    recipe = recipe_of("Bake at 220 C for 30 minutes covered, then 20 minutes uncovered.")
    assert [each.wait for each in recipe.steps if not each.preheat] == [1800, 1200, 0]


def test_a_time_that_depends_on_an_if_sets_no_timer():
    assert not any(
        each.wait for each in recipe_of("Mix the dough.", "If it is sticky, chill for 1 hour.").steps
    )


def test_only_the_first_of_two_methods_is_cooked():
    recipe = recipe_of("Stove method: Simmer the beans for 1 hour.", "Slow cooker method: Cook for 8 hours.")
    assert [(each.wait, len(each.remarks)) for each in recipe.steps] == [(3600, 1)]


def test_cook_means_the_oven_after_the_oven():
    recipe = recipe_of("Heat the oven to 180 C.", "Put the rolls on a baking sheet.", "Cook for 20 minutes.")
    assert (step(recipe, "Cook").temperature, "stove" in kinds(step(recipe, "Cook"))) == (180, False)


def test_the_oven_is_not_heated_before_a_long_rise():
    recipe = recipe_of(
        "Preheat the oven to 220 C.", "Let the dough rise for 2 hours.", "Bake for 30 minutes."
    )
    assert are_independent(recipe, "Preheat", "rise")
    assert step(recipe, "Bake").within[step(recipe, "Preheat").id] <= 1200


def test_no_burner_is_said_to_go_off_while_another_pan_cooks():
    recipe = recipe_of(
        "Simmer the tomatoes in a pot for 20 minutes.", "In a pan, fry the fish for 4 minutes.", "Serve."
    )
    assert ["heat" in each.assumed for each in recipe.steps] == [True, False, False]


@pytest.mark.parametrize(
    ("method", "is_divided"),
    [
        (("Melt the butter.", "When the butter foams, add the leek."), False),
        (("Melt 1 tbsp of the butter.", "Add the leek."), True),
        (("Melt some butter.", "Add the leek."), True),
        (("Fry the leek in the butter for 5 minutes.", "Dot with the remaining butter."), True),
    ],
)
def test_an_amount_is_given_as_the_steps_own_only_if_it_takes_it_all(method, is_divided):
    first = recipe_of(*method, ingredients=["60 g butter", "1 leek"]).steps[0]
    assert ("60 g butter" in first.ingredients, bool(first.divided)) == (True, is_divided)


def test_a_food_is_not_its_stock_nor_a_verb():
    lines = ["1 cup chicken stock", "2 chicken legs", "100 ml cream", "50 g butter"]
    recipe = recipe_of(
        "Brown the chicken for 5 minutes.", "Cream the butter.", "Add the stock and cream.", ingredients=lines
    )
    assert [each.ingredients for each in recipe.steps] == [(lines[1],), (lines[3],), (lines[0], lines[2])]


def test_what_is_added_late_is_measured_then():
    [*_, boil] = recipe_of(
        "Boil the penne for 10 minutes, adding the peas for the last 2 minutes.",
        ingredients=["200 g penne", "1 cup peas"],
    ).steps
    assert (boil.ingredients, boil.calls[0].at, boil.calls[0].ingredients) == (
        ("200 g penne",),
        480,
        ("1 cup peas",),
    )


def test_a_line_that_no_step_names_is_still_heard_of():
    recipe = recipe_of("Mash the beans.", ingredients=["1 can beans", "2 tsp sumac"])
    assert (recipe.ingredients, recipe.steps[0].remarks) == (
        ("2 tsp sumac",),
        ("At some point you will also need 2 tsp sumac.",),
    )


def test_the_lists_preparation_is_a_step_that_does_not_drift():
    lines = ["2 large onions, peeled and finely chopped", "1 apple, sliced", "400 g minced beef"]
    recipe = recipe_of("Fry the beef, onions and apple.", ingredients=lines)
    assert [each.do for each in recipe.steps[:2]] == ["Peel and finely chop the onions.", "Slice the apple."]
    assert list(recipe.steps[2].within.values()) == [2700, 900]
    assert (recipe.steps[0].source, recipe.steps[0].soil) == (0, "vegetable")


def test_hands_are_washed_after_raw_meat_and_not_after_cooked():
    recipe = recipe_of(
        "Dice the chicken.", "Slice the leek.", "Fry the chicken for 8 minutes.", "Shred the chicken."
    )
    assert [bool(each.remarks) for each in recipe.steps] == [True, False, True, False]
    assert recipe.steps[0].remarks == ("Wash your hands after touching the raw chicken.",)
    assert recipe.steps[0].soil == "raw"


def test_an_unknown_verb_is_still_a_step_and_storage_is_not():
    recipe = recipe_of("Spatchcock the quail.", "Store in an airtight box for up to 3 days.")
    assert [(each.do, each.wait, len(each.remarks) > 0) for each in recipe.steps] == [
        ("Spatchcock the quail.", 0, True)
    ]


def test_another_language_keeps_its_sentences_and_times():
    result = inferred("Zwiebeln klein schneiden. Alles 30 Minuten kochen lassen.")
    assert [each.wait for each in result.recipe.steps] == [0, 1800]
    assert "only English" in result.remarks[0]


def test_a_burner_whose_end_is_unsure_goes_off_only_when_the_food_has_surely_left():
    recipe = recipe_of("Melt the butter.", "Work in the flour.", "Beat in the milk.", "Chill for 1 hour.")
    assert ["stove" in kinds(each) for each in recipe.steps] == [True, True, True, False]


def test_a_wait_that_may_be_on_the_heat_is_asked_about():
    method = ("Fry the rice for 2 minutes.", "Leave for 15 minutes.")
    recipe = recipe_of(*method)
    assert [question.text for question in recipe.questions] == ['Is "Leave for 15 minutes" off the heat?']
    assert "heat" in recipe.steps[0].assumed
    assert "stove" in kinds(recipe_of(*method, answers={"heat-2": "no"}).steps[1])
    assert "heat" not in recipe_of(*method, answers={"heat-2": "yes"}).steps[0].assumed


def test_the_plain_reading_is_taken_where_a_time_would_be_lost():
    recipe = recipe_of("Put the plums in a pot.", "They must boil for 2 hours.")
    assert recipe.steps[-1].wait == 7200


def test_an_aside_in_brackets_sets_no_timer():
    [only] = recipe_of("Thread the peppers on skewers (if wooden, soak them for 30 minutes).").steps
    assert not only.wait


def test_tips_after_serving_are_remarks():
    recipe = recipe_of(
        "Toss the leaves.", "Serve.", "Buying them loose is cheaper.", "Chill them for 2 days."
    )
    assert [each.do for each in recipe.steps] == ["Toss the leaves.", "Serve."]


def test_how_it_looks_is_no_second_action():
    [only] = recipe_of("Fry the tofu until hot and brown on all sides, about 4 minutes.").steps
    assert (only.work, only.until) == (240, "hot and brown on all sides")


def test_our_guesses_bend_to_the_pages_total_and_the_authors_times_do_not():
    method = ("Chop the leeks.", "Shape the patties.", "Simmer for 10 minutes.")
    recipe = recipe_of(*method, total_seconds=22 * 60)
    assert 18 * 60 <= sum(each.work + each.wait for each in recipe.steps) <= 22 * 60
    assert recipe.steps[-1].wait == 600


def test_gaps_do_not_add_up():
    first, *between, last = recipe_of(
        "Beat the eggs.", "Slice the ham.", "Grate the cheese.", "Mix it all."
    ).steps
    assert last.within[first.id] <= 660 + sum(each.work for each in between) * 1.5


def test_a_mixer_on_low_is_no_flame():
    recipe = recipe_of(
        "Heat the oven to 180 C.", "Grease a tin.", "Mix on low until smooth.", "Bake for 1 hour."
    )
    assert (step(recipe, "Mix").wait, "oven" in kinds(step(recipe, "Mix"))) == (0, False)


def test_a_slow_cooker_on_low_heat_takes_no_burner():
    recipe = recipe_of("Put the beans in the slow cooker.", "Cook on low heat for 8 hours.")
    assert (recipe.steps[1].wait, recipe.steps[1].remind, kinds(recipe.steps[1])) == (8 * 3600, "", {"pot"})


def test_the_time_of_cooling_is_not_the_bakes():
    recipe = recipe_of("Bake at 200 C until it sounds hollow, cool on a rack for an hour.")
    assert ("wait" in step(recipe, "Bake").assumed, step(recipe, "Cool").wait) == (True, 3600)


def test_food_put_in_a_pan_is_not_left_though_no_heat_is_named():
    put, turn = recipe_of("Place the cheese in a pan with butter.", "Turn it as it softens.").steps
    assert turn.within[put.id] == 60


def test_the_oven_is_heated_during_the_frying_and_not_after_it():
    recipe = recipe_of(
        "Preheat the oven to 180 C.", "Fry the leeks for 9 minutes.", "Put on a tray.", "Bake for 5 minutes."
    )
    assert step(recipe, "Bake").within[step(recipe, "tray").id] <= 300


def test_cooking_goes_on_in_the_oven_after_the_tray_came_out():
    recipe = recipe_of(
        "Roast at 200 C for 20 minutes.",
        "Take out the tray and add the leeks.",
        "Cook for a final 20 minutes.",
    )
    assert (step(recipe, "Cook").wait, "oven" in kinds(step(recipe, "Cook"))) == (1200, True)


def test_an_oven_that_only_keeps_the_food_is_not_heated():
    [only] = recipe_of("Put the beans in the oven for 12 hours to sprout.").steps
    assert (only.wait, "oven" in kinds(only)) == (12 * 3600, False)


def test_a_short_wait_that_may_be_on_the_heat_is_not_overstayed():
    first, then = recipe_of("Give the eggs 5 minutes.", "Slice the bread.").steps
    assert then.within[first.id] == 60
