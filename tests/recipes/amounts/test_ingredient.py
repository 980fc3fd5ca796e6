import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes.amounts import Amount, find_unit, parse_ingredient, plain_words, scale_line, shopping_list
from recipes.lexicon.words import plural, singular
from recipes.recipe import Recipe


@pytest.mark.parametrize(
    ("line", "amount", "food", "note"),
    [
        ("2 tbsp water", "2 tbsp", "water", ""),
        ("1½T salt", "1 1/2 tbsp", "salt", ""),
        ("1t salt", "1 tsp", "salt", ""),
        ("1-1/2 Cups of milk", "1 1/2 cups", "milk", ""),
        ("2 and 1/4 teaspoons yeast", "2 1/4 tsp", "yeast", ""),
        ("3⁄4 of a cup of oats", "3/4 cup", "oats", ""),
        ("0,5 l stock", "0.5 litre", "stock", ""),
        ("1,000 g flour", "1000 g", "flour", ""),
        ("2 fl. oz. rum", "2 fl oz", "rum", ""),
        ("2-3 cloves garlic, crushed", "2-3 cloves", "garlic", "crushed"),
        ("2 to 3 garlic cloves minced", "2-3 cloves", "garlic", "minced"),
        ("from 20g to 40g of honey", "20-40 g", "honey", ""),
        ("4 cloves", "4", "cloves", ""),
        ("2 large eggs (beaten)", "2", "large eggs", "beaten"),
        ("half a lemon", "1/2", "lemon", ""),
        ("Juice of 2 limes", "2", "limes", "juice"),
        ("A large handful of basil", "1 handful", "basil", ""),
        ("Pinch of salt", "1 pinch", "salt", ""),
        ("a few capers", None, "capers", ""),
        ("pepper to taste", None, "pepper", "to taste"),
        ("leeks: 300g", "300 g", "leeks", ""),
        ("Cream *2 dl*", "2 dl", "Cream", ""),
        ("1 cup [pesto](/pesto)", "1 cup", "pesto", ""),
        ("4 boneless, skinless thighs, trimmed", "4", "boneless, skinless thighs", "trimmed"),
        ("1 cup plus 2 tbsp sugar", "18 tbsp", "sugar", ""),
        ("1 lb 4 oz plums", "20 oz", "plums", ""),
        ("300 g 00 flour", "300 g", "00 flour", ""),
        ("5-spice powder", None, "5-spice powder", ""),
        ("2 inch ginger", "2 inches", "ginger", ""),
        ("豆腐 200g", "200 g", "豆腐", ""),
    ],
)
def test_a_line_is_taken_apart(line, amount, food, note):
    found = parse_ingredient(line)
    assert (found.amount and str(found.amount), found.food, found.note) == (amount, food, note)


@pytest.mark.parametrize(
    "line", ["1 cup (120 g) flour", "1 cup / 120g flour", "1 cup flour (about 120 g)", "flour: 1 cup | 120 g"]
)
def test_a_second_amount_is_the_first_measured_another_way(line):
    found = parse_ingredient(line)
    assert (str(found.amount), str(found.second), found.food, found.note) == ("1 cup", "120 g", "flour", "")


@pytest.mark.parametrize(
    "line",
    [
        "1 (400 g) can beans",
        "1 x 400g can beans",
        "1 400-g can of beans",
        "1 can (400 g) beans",
        "1 can beans (400 g)",
        "400 g can beans",
        "a 400g / 14 oz can of beans",
    ],
)
def test_a_can_has_a_size(line):
    found = parse_ingredient(line)
    assert (found.amount, str(found.size), found.food) == (Amount(1, find_unit("can")), "400 g", "beans")


@pytest.mark.parametrize(
    ("one", "many"),
    [
        ("tomato", "tomatoes"),
        ("Leaf", "Leaves"),
        ("berry", "berries"),
        ("glass", "glasses"),
        ("cookie", "cookies"),
    ],
)
def test_one_and_many(one, many):
    assert (plural(one), singular(many), plural(many), singular(one)) == (many, one, many, one)


def test_plain_words_compare_equal_however_they_were_written():
    assert plain_words("JALAPEÑOS, and Asparagus!") == "jalapeno and asparagus"


PIECES = (
    '0 1 2 00 12 999999 1/2 1/0 ½ ⅞ ٣ ² .5 1,5 - – to or x ( ) [ ] / , . : % ° " a an half one of each per'
)
WORDS = "g kg cup tsp T lb oz can cloves inch cm C F degrees minutes egg eggs flour person into İ ß"
LINES = st.lists(st.sampled_from([*PIECES.split(), *WORDS.split(), " ", " ", " ", " ", " "]), max_size=14)


@given(
    LINES.map("".join) | LINES.map(" ".join) | st.text(max_size=40), st.sampled_from([1 / 200, 0.5, 3, 200])
)
def test_any_line_can_be_read_scaled_and_shopped_for(line, factor):
    amount = parse_ingredient(line).amount
    assert amount is None or 0 < amount.quantity <= amount.most
    assert scale_line(line, 1) == line
    scaled = tuple(scale_line(line, factor, units) for units in ("", "metric", "us"))
    assert all(item.food for item in shopping_list([Recipe("dish", "Dish", (), ingredients=scaled)]))
