"""What a cook would notice in a plan that is valid, but makes no sense."""

import pytest

from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.building.infer import infer
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.building.prose import (
    are_independent,
    comes_before,
    inferred,
    kinds,
    recipe_of,
    step,
)


def emptied(each):
    return {tool.partition(":")[0] for tool in each.empties}


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("2 tbsp mayonnaise", "mayo"),
        ("1 tsp corn starch", "cornflour"),
        ("1 cup chicken broth", "the stock"),
        ("1 tsp tumeric", "the turmeric"),
        ("1 tbsp Worcestershire sauce", "the Worcestershire"),
        ("1 tsp cumin-lime blend", "the cumin-lime blend"),
    ],
)
def test_a_line_reaches_the_step_that_words_it_otherwise(line, said):
    recipe = recipe_of("Fry the leek.", f"Stir in {said}.", ingredients=["1 leek", line])
    assert step(recipe, "Stir").ingredients == (line,)


def test_the_butter_that_has_just_gone_in_is_not_the_second_line():
    lines = ["100 g butter", "200 g flour", "30 g butter"]
    recipe = recipe_of(
        "Add the butter to the flour. Press the butter flat.", "Melt the butter in a pan.", ingredients=lines
    )
    assert step(recipe, "Melt").ingredients == ("30 g butter",)


def test_the_list_adds_no_work_that_the_method_does():
    recipe = recipe_of("Wash the beets.", "Weigh the beets and grate them.", ingredients=["2 beets, grated"])
    assert all(each.source for each in recipe.steps)


def test_food_is_peeled_before_it_is_chopped():
    recipe = recipe_of("Boil the yams.", ingredients=["2 yams, chopped and peeled"])
    assert recipe.steps[0].do == "Peel and chop the yams."


def test_the_second_thing_done_to_a_listed_food_may_have_a_manner():
    recipe = recipe_of("Fry the leek.", ingredients=["1 leek, trimmed and finely sliced"])
    assert recipe.steps[0].do == "Trim and finely slice the leek."


def test_the_food_that_is_watched_gives_the_time():
    recipe = recipe_of("Heat the oil.", "Add the garlic.", "Fry until the garlic is golden.")
    assert step(recipe, "golden").work < 120


def test_meat_that_is_only_added_gets_time_to_brown():
    recipe = recipe_of("Heat the oil.", "Add the pork, stirring until browned.", ingredients=["300 g pork"])
    assert step(recipe, "browned").work >= 480


def test_cut_side_down_is_no_order():
    recipe = recipe_of("Heat the oil.", "Add the leeks, cut side down.")
    assert kinds(step(recipe, "cut side")) == {"stove", "pan"}


def test_listed_boiling_water_needs_the_kettle():
    recipe = recipe_of("Mix the cocoa and sugar.", "Stir in the water.", ingredients=["1 cup boiling water"])
    assert comes_before(recipe, "kettle", "Stir in")
    assert step(recipe, "Stir in").ingredients == ("1 cup boiling water",)


def test_rice_that_nothing_cooks_is_pointed_out():
    [remark] = inferred("Fry the tofu.", "Serve over rice.", ingredients=["tofu", "basmati rice"]).remarks
    assert remark.startswith("No step cooks the rice")


def test_meat_is_raw_though_its_line_says_can():
    recipe = recipe_of("Dice the lamb.", "Fry it.", ingredients=["1 kg lamb, you can use any cut"])
    assert step(recipe, "Dice").soil == "raw-lamb"


def test_goat_cheese_is_no_meat():
    assert not step(recipe_of("Slice the goat cheese."), "Slice").soil.startswith("raw")


@pytest.mark.parametrize("told", ["Pat the duck dry.", "Season the duck with salt.", "Pound the duck."])
def test_raw_meat_is_handled_on_a_board(told):
    handling = step(recipe_of(told, "Fry it."), told)
    assert (handling.tools, handling.soil) == (("board",), "raw-duck")


@pytest.mark.parametrize(
    ("told", "tools"),
    [
        ("Shred the ham with two forks.", {"fork", "board"}),
        ("Shred the gouda cheese.", {"grater"}),
        ("Puree the garlic with the flat of a knife.", {"knife", "board", "bowl"}),
        ("Blend the flour with the milk.", {"spoon", "bowl"}),
    ],
)
def test_the_tool_fits_the_words(told, tools):
    assert kinds(step(recipe_of(told), told)) == tools


def test_the_mixer_goes_on_with_its_bowl():
    recipe = recipe_of(
        "Cream the butter and sugar.", "Beat in the eggs.", "With the mixer on low, add the milk."
    )
    assert {each.tools for each in recipe.steps} == {recipe.steps[0].tools}


def test_verbs_share_the_object_at_the_end():
    recipe = recipe_of("Peel, halve, boil, and slice four turnips.", ingredients=["4 turnips"])
    told = ["Peel and halve the turnips.", "Boil the turnips.", "Slice four turnips."]
    assert [each.do for each in recipe.steps] == told


def test_a_sign_of_doneness_ends_where_the_advice_begins():
    assert recipe_of("Fry the leek until soft taking care not to burn it.").steps[0].until == "soft"


def test_when_cool_waits_first():
    recipe = recipe_of("Bake the tart for 20 minutes.", "Dust with sugar, when cool.")
    assert comes_before(recipe, "to cool", "Dust")
    assert not step(recipe, "Dust").wait


@pytest.mark.parametrize(
    ("told", "celsius"),
    [
        ("Bake the pears in a slow oven.", 150),
        ("Heat the oven to its lowest setting.", 80),
        ("Roast the pork at 225 degrees for 6 hours.", 105),
        ("Roast the pork at 225 degrees for 20 minutes.", 225),
    ],
)
def test_an_ovens_heat_is_read_from_the_words(told, celsius):
    recipe = recipe_of(told)
    assert {each.temperature for each in recipe.steps} == {celsius}
    assert "does not say" not in recipe.steps[0].do


def test_a_hot_oven_is_the_one_that_was_heated():
    assert (
        step(recipe_of("Heat the oven to 190C.", "Bake the pears in a hot oven."), "Bake").temperature == 190
    )


def test_a_tip_heats_no_oven():
    recipe = recipe_of("Fry the tofu.", "Serve.", "To reheat, bake for 10 minutes.")
    assert (step(recipe, "reheat").tools, step(recipe, "reheat").wait) == ((), 0)


def test_a_pot_is_free_once_its_food_is_served():
    recipe = recipe_of("Simmer the soup.", "Ladle into bowls.", "Top with parsley.")
    assert not step(recipe, "parsley").tools


def test_an_emptied_pan_is_not_left_on_the_heat():
    recipe = recipe_of("Fry the pork in a pan.", "Remove and set aside.", "Fry the leek in the same pan.")
    assert list(step(recipe, "leek").within.values()) == [120]


def test_a_bowl_is_held_until_the_rest_is_taken():
    recipe = recipe_of(
        "In a bowl, mix the flour and cocoa.",
        "In another bowl, beat the eggs and sugar.",
        "Stir in half of the flour mixture.",
        "Add the milk.",
        "Stir in the remaining flour mixture.",
    )
    assert (emptied(step(recipe, "half")), emptied(step(recipe, "remaining"))) == (set(), {"bowl"})


def test_a_floured_tin_waits_for_its_batter():
    recipe = recipe_of(
        "Grease and flour a cake pan.", "Mix the eggs and flour.", "Pour into the prepared pan."
    )
    assert step(recipe, "Pour").tools == step(recipe, "Grease").tools


def test_salt_does_not_bring_along_what_it_was_last_put_on():
    recipe = recipe_of(
        "Season the cod with salt.", "Beat the eggs with more salt.", "Fry the cod.", "Add the eggs."
    )
    assert are_independent(recipe, "Season", "Beat")


def test_whites_are_whisked_apart_from_their_yolks():
    recipe = recipe_of(
        "Separate the egg whites from the yolks.",
        "Whisk the yolks with sugar.",
        "Whisk the egg whites.",
        "Fold the egg whites into the yolks.",
    )
    assert are_independent(recipe, "with sugar", "Whisk the egg whites")


def test_the_dressing_goes_to_the_salad():
    recipe = recipe_of(
        "Arrange the lettuce on a platter.",
        "In a bowl, whisk the oil, vinegar and shallot.",
        "Pour the dressing over the salad.",
    )
    assert (kinds(step(recipe, "Pour")), emptied(step(recipe, "Pour"))) == ({"plate"}, {"bowl"})


def test_a_hot_pan_cooks_the_batter_that_is_waiting():
    recipe = recipe_of(
        "Mix the flour and milk.", "Rest for 20 minutes.", "Heat a pan.", "Cook for 2 minutes."
    )
    assert comes_before(recipe, "Rest", "Cook for")


def test_cut_food_joins_the_pot_together_with_more():
    recipe = recipe_of("Simmer the stock.", "Dice the carrots.", "Add them along with the peas.")
    assert step(recipe, "Add them").tools == step(recipe, "Simmer").tools


def test_the_authors_numbering_is_not_read_out():
    assert recipe_of("Step 1 Fry the leek.").steps[0].do == "Fry the leek."


def test_a_cooklang_name_may_say_how_its_food_is_cut(tmp_path):
    path = tmp_path / "Stew.cook"
    path.write_text("Add @leeks, cut into rings{2} and @stock{1%l} to a #pot.", encoding="utf-8")
    [found] = find_in_path(path)
    assert [each.do for each in infer(found.content, ordinary_kitchen()).recipe.steps] == [
        "Cut the leeks into rings.",
        "Add leeks (cut into rings) and stock to a pot.",
    ]


def test_raw_meat_that_is_added_to_the_pan_gets_time_to_cook():
    recipe = recipe_of("Fry the leek.", "Dice the chicken.", "Add it to the pan.", "Serve.")
    assert step(recipe, "Add it").work + step(recipe, "Add it").wait >= 480


@pytest.mark.parametrize(
    "method",
    [
        ("Put the loaf in the oven.", "Spray it with water.", "Close the door.", "Bake for 20 minutes."),
        ("Simmer the barley.", "Wait for 20 minutes."),
        ("Bake the buns for 20 minutes.", "Check after 10 minutes."),
    ],
)
def test_one_stretch_of_cooking_is_timed_once(method):
    assert sum(each.wait for each in recipe_of(*method).steps if each.id != "preheat") == 1200


def test_a_thickener_goes_into_the_sauce_on_the_stove():
    recipe = recipe_of(
        "Simmer the beef and tomatoes.", "In a bowl, mix cornflour and milk.", "Stir into the sauce."
    )
    assert emptied(step(recipe, "Stir into")) == {"bowl"}
    assert "pot:beef" in step(recipe, "Stir into").tools


def test_the_juice_and_the_zest_of_a_lemon_are_told_apart():
    lines = ["Zest of 2 lemons", "Juice of 1 lemon"]
    recipe = recipe_of("Mix the lemon juice and sugar.", "Top with the lemon zest.", ingredients=lines)
    assert step(recipe, "Mix").ingredients == ("Juice of 1 lemon",)
