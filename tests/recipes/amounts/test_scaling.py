from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes.amounts import convert, find_unit, parse_ingredient, scale_line, scale_recipe
from recipes.recipe import Recipe, Step
from tests.recipes.amounts.test_ingredient import LINES


def dish(*steps, serves=2):
    return Recipe("dish", "Dish", steps, serves, ingredients=("2 eggs", "1 lemon", "1 tsp salt"))


@pytest.mark.parametrize(
    ("line", "factor", "scaled"),
    [
        ("2-3 cloves garlic", 2, "4-6 cloves garlic"),
        ("5-6 cloves garlic", 1.5, "8-9 cloves garlic"),
        ("1 to 2 Tbsp. oil", 2, "2 to 4 Tbsp. oil"),
        ("1 cup (120 g) flour", 2, "2 cups (240 g) flour"),
        ("1 (400 g) can tomatoes", 2, "2 (400 g) cans tomatoes"),
        ("2 x 400g tins tomatoes", 0.5, "1 x 400g tin tomatoes"),
        ("1 can (14 oz) beans", 3, "3 cans (14 oz) beans"),
        ("14 oz can beans", 2, "2 x 14 oz cans beans"),
        ("2 fillets, about 150 g each", 2, "4 fillets, about 150 g each"),
        ("2 (3 1/2) pound hens", 2, "4 (3 1/2) pound hens"),
        ("2 leeks (about 300 g)", 2, "4 leeks (about 600 g)"),
        ("1/3 cup milk", 2, "2/3 cup milk"),
        ("⅓ cup milk", 4, "1 1/3 cups milk"),
        ("1 cup milk", 1 / 3, "1/3 cup milk"),
        ("1/4 cup oil", 0.5, "2 tbsp oil"),
        ("1 tbsp oil", 1 / 3, "1 tsp oil"),
        ("2 tsp salt", 6, "4 tbsp salt"),
        ("1/8 tsp mace", 0.5, "1/16 tsp mace"),
        ("500g beef", 2 / 3, "335g beef"),
        ("800 g beef", 3, "2.4 kg beef"),
        ("1 kg beef", 0.25, "250 g beef"),
        ("1.7 lbs beef", 2, "3.4 lbs beef"),
        ("1 small onion, diced", 2, "2 small onions, diced"),
        ("2 bay leaves", 0.5, "1 bay leaf"),
        ("1 egg", 1.5, "2 eggs"),
        ("1 egg yolk", 0.75, "1 egg yolk"),
        ("1 egg", 0.5, "1/2 egg"),
        ("1 onion", 1.5, "1 1/2 onions"),
        ("1 egg and 1 yolk", 2, "2 eggs and 2 yolks"),
        ("1 garlic clove", 2, "2 garlic cloves"),
        ("1 egg to glaze", 2, "2 eggs to glaze"),
        ("1/3 cucumber", 2.5, "3/4 cucumber"),
        ("a pinch of salt", 2, "2 pinches of salt"),
        ("1 pinch salt", 0.5, "1 pinch salt"),
        ("2 tbsp juice (from 1 lime)", 2, "4 tbsp juice (from 2 limes)"),
        ("1 lemon, cut into 8 wedges", 2, "2 lemons, cut into 8 wedges"),
        ("1 lb beef (80/20), in 2 cm cubes", 2, "2 lb beef (80/20), in 2 cm cubes"),
        ("1 cup 2% milk, at 40 °C for 5 minutes", 2, "2 cups 2% milk, at 40 °C for 5 minutes"),
        ("1 cup water, 110 degrees F", 2, "2 cups water, 110 degrees F"),
        ("100 g pasta per person", 2, "100 g pasta per person"),
        ("1 egg per person", 2, "1 egg per person"),
        ("400 g can beans (fixed amount)", 2, "400 g can beans (fixed amount)"),
        ("9 tbsp oil", 2, "18 tbsp oil"),
        ("11 g yeast", 2.04, "22 g yeast"),
        ("pastry, 9 x 13 inch", 2, "pastry, 9 x 13 inch"),
        ("1 part rum", 2, "1 part rum"),
        ("salt and pepper", 2, "salt and pepper"),
    ],
)
def test_a_line_is_scaled_in_its_authors_words(line, factor, scaled):
    assert scale_line(line, factor) == scaled


@given(st.integers(1, 500), st.sampled_from(["cup", "tbsp", "tsp", "lb"]), st.integers(1, 24))
def test_a_scaled_measure_is_close_to_the_exact_one(quantity, unit, quarters):
    written = parse_ingredient(f"{quantity} {unit} stock").amount
    scaled = parse_ingredient(scale_line(f"{quantity} {unit} stock", quarters / 4)).amount
    assert convert(scaled, written.unit).quantity == pytest.approx(quantity * quarters / 4, rel=0.05)


@given(st.integers(1, 500), st.sampled_from(["g", "ml"]), st.integers(1, 24))
def test_grams_and_millilitres_go_to_the_nearest_mark(quantity, unit, quarters):
    scaled = parse_ingredient(scale_line(f"{quantity} {unit} stock", quarters / 4)).amount
    exact = Fraction(quantity * quarters, 4)
    marks = {2000: 10, 20: 1 if quantity % 5 else 5, 10: 1, 3: Fraction(1, 10), 0: Fraction(1, 100)}
    mark = next(mark for least, mark in marks.items() if exact >= least)
    written = Fraction(convert(scaled, find_unit(unit)).quantity).limit_denominator(100)
    assert written % mark == 0
    assert abs(written - exact) <= Fraction(mark) / 2


@pytest.mark.parametrize(
    ("text", "doubled"),
    [
        (
            "Add 2 tbsp oil, and fry for 5 minutes at 180 °C.",
            "Add 4 tbsp oil, and fry for 5 minutes at 180 °C.",
        ),
        ("Beat 1 large egg with half a cup of milk.", "Beat 2 large eggs with 1 cup of milk."),
        ("Stir in a teaspoon salt.", "Stir in 2 teaspoons salt."),
        ("Add 1/2 tsp each of cumin and salt.", "Add 1 tsp each of cumin and salt."),
        ("Shape 2 oval patties, 2 cm thick.", "Shape 4 oval patties, 2 cm thick."),
        ("Pour it into 2 glasses.", "Pour it into 4 glasses."),
        ("Divide the dough into 4 equal pieces.", "Divide the dough into 8 equal pieces."),
        ("Tip in 1 (400 g) can of beans.", "Tip in 2 (400 g) cans of beans."),
        ("Tip in a 400 g can of beans.", "Tip in 2 x 400 g cans of beans."),
    ],
)
def test_amounts_in_a_steps_text_are_scaled(text, doubled):
    assert scale_recipe(dish(Step("a", text)), 4).steps[0].do == doubled


@pytest.mark.parametrize(
    "text",
    [
        "Bake at 350F, gas mark 4, for 20-25 min.",
        "Cut the lemon into 8 wedges.",
        "Butter a 2 quart baking dish and a 9x13 inch tin.",
        "Add the stock 1 cup at a time.",
        "Spoon 2 tbsp of filling onto each tortilla.",
        "Top each one with 1 tsp of jam.",
        "Add half the lemon and 1/3 of the eggs.",
        "Mix in a cup, with a tablespoon or two forks.",
        "Repeat step 2 with the rest, 3 times.",
    ],
)
def test_other_numbers_in_a_steps_text_stay(text):
    assert scale_recipe(dish(Step("a", text)), 4).steps[0].do == text


@given(LINES.map(" ".join) | LINES.map("".join), st.sampled_from(["", "metric", "us"]))
def test_any_text_can_be_scaled(text, units):
    assert scale_recipe(dish(Step("a", f"Stir; {text}")), 5, units).steps[0].do.startswith("Stir; ")


def test_chopping_grows_but_frying_and_waiting_do_not():
    chop = Step("chop", "Chop.", work=100, skill="chop")
    fry = Step("fry", "Fry.", work=100, wait=300, skill="fry")
    peel = Step("peel", "Thinly peel the pears.", work=100)
    steps = scale_recipe(dish(chop, fry, peel), 4).steps
    assert [(step.work, step.unscaled_work, step.wait) for step in steps] == [
        (180, 100, 0),
        (100, None, 300),
        (180, 100, 0),
    ]


def test_the_written_work_outlasts_a_second_scaling():
    recipe = scale_recipe(scale_recipe(dish(Step("a", "Chop.", work=100)), 4), 8)
    assert recipe.steps[0].unscaled_work == 100


def test_fewer_servings_never_take_no_time():
    assert scale_recipe(dish(Step("a", "Chop.", work=3), serves=200), 1).steps[0].work == 3


def test_a_step_that_must_fit_inside_a_deadline_does_not_outgrow_it():
    boil = Step("boil", "Boil.")
    chop = Step("chop", "Chop.", work=50, after=("boil",))
    add = Step("add", "Add.", after=("chop", "boil"), within={"boil": 60})
    assert scale_recipe(dish(boil, chop, add), 8).step("chop").work == 50


def test_the_same_servings_change_nothing():
    recipe = dish(Step("a", "Add ⅓ cup oil."))
    assert scale_recipe(recipe, 2) == recipe
