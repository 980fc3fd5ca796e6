import pytest

from recipes.importing.building.serving import serves_in
from tests.recipes.importing.building.prose import comes_before, kinds, recipe_of, step


def test_each_line_goes_to_the_first_step_that_names_it():
    lines = ["1 litre chicken stock", "2 chicken thighs", "1 tsp garlic powder", "2 cloves garlic", "1 lime"]
    recipe = recipe_of("Fry the chicken and garlic.", "Add the stock and garlic powder.", ingredients=lines)
    assert [each.ingredients for each in recipe.steps] == [(lines[1], lines[3]), (lines[0], lines[2])]
    assert recipe.ingredients == ("1 lime",)


def test_a_word_for_several_takes_those_that_no_step_names():
    lines = ["1 tsp cumin", "1 tsp turmeric", "1 tsp paprika", "200 g rice"]
    recipe = recipe_of("Toast the spices.", "Add the rice.", "Dust with paprika.", ingredients=lines)
    assert recipe.steps[0].ingredients == tuple(lines[:2])


@pytest.mark.parametrize(
    ("line", "do", "tool"),
    [
        ("2 onions, diced", "Dice the onions.", "knife"),
        ("3 carrots, peeled and cut into batons", "Peel and cut the carrots into batons.", "peeler"),
        ("1 cup finely chopped celery", "Finely chop the celery.", "board"),
        ("50 g grated cheddar", "Grate the cheddar.", "grater"),
        ("1 can chickpeas, drained", "Drain the chickpeas.", "colander"),
        ("50 g butter, melted", "Melt the butter.", "microwave"),
    ],
)
def test_work_that_hides_in_the_list_becomes_a_step(line, do, tool):
    recipe = recipe_of("Mix all the ingredients.", ingredients=[line, "salt"])
    first = recipe.steps[0]
    assert (first.do, first.source, first.ingredients) == (do, 0, (line,))
    assert tool in kinds(first)
    assert comes_before(recipe, do, "Mix")
    assert sorted(recipe.all_ingredients) == sorted([line, "salt"])


@pytest.mark.parametrize("line", ["1 can chopped tomatoes", "500 g minced beef", "1 tsp crushed red pepper"])
def test_what_is_bought_ready_needs_no_step(line):
    assert len(recipe_of("Mix all the ingredients.", ingredients=[line]).steps) == 1


@pytest.mark.parametrize("cutting", ["Dice the onion.", "Cut up all the vegetables."])
def test_nothing_is_cut_twice(cutting):
    recipe = recipe_of(cutting, "Fry the onion.", ingredients=["1 onion, chopped"])
    assert [each.source for each in recipe.steps] == [1, 2]


def test_more_takes_longer_to_cut():
    one, four = (recipe_of("Dice the onions.", ingredients=[f"{n} onions"]).steps[0].work for n in (1, 4))
    assert four == 2 * one


def test_vegetables_share_their_soil():
    assert recipe_of("Chop the leeks and carrots finely.").steps[0].soil == "vegetable"


@pytest.mark.parametrize(
    "method",
    [
        ["Dice the onion and the bacon."],
        ["Slice the leeks and the speck."],
        ["Pull the skin off the cod.", "Dice."],
        ["Chop the chives.", "Beat with the eggs.", "Chop again."],
        ["Slice the onion on the board that the chicken was on."],
    ],
)
def test_raw_meat_fish_and_egg_never_count_as_vegetable(method):
    assert recipe_of(*method).steps[-1].soil != "vegetable"


def test_a_knife_is_washed_between_raw_and_cooked():
    recipe = recipe_of("Trim the chicken.", "Fry the chicken for 12 minutes.", "Slice the chicken.")
    assert step(recipe, "Trim").soil != step(recipe, "Slice").soil


def test_a_remark_in_the_list_is_a_note():
    remark = "Feel free to double all of these if you are hungry."
    recipe = recipe_of("Boil the rice.", ingredients=["rice", remark])
    assert (recipe.all_ingredients, recipe.notes) == (("rice",), remark)


@pytest.mark.parametrize(("written", "serves"), [("6 to 8", 6), ("12 muffins", 12), ("500 ml", 4), ("", 4)])
def test_servings(written, serves):
    assert serves_in(written) == serves
