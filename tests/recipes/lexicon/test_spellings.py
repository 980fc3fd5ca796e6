import pytest

from recipes.amounts import scale_line, scale_recipe, shopping_list
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.reading.measures import temperature_in, time_in
from recipes.library.review import doubts
from recipes.recipe import Recipe, Step


def dish(*lines, do="Cook."):
    return Recipe("dish", "Dish", (Step("a", do, lines),))


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("1 and 1/2 hours", 90),
        ("two and a half hours", 150),
        ("two-and-a-half hours", 150),
        ("forty five minutes", 45),
        ("thirty-five minutes", 35),
        ("1 hr. 15 min.", 75),
        ("1 hour, 15 minutes", 75),
        ("three quarters of an hour", 45),
        ("3/4 of an hour", 45),
        ("a half-hour", 30),
        ("quarter of an hour", 15),
        ("6:30 min", 6.5),
        ("1:15 hours", 75),
        ("no less than 40 minutes", 40),
        ("no more than 2 minutes", 2),
        ("between 20 and 25 minutes", 20),
        ("an hour and a quarter", 75),
        ("a hundred and twenty minutes", 120),
        ("10'", 10),
        ("twenty to twenty-five minutes", 20),
    ],
)
def test_a_time_in_prose(text, minutes):
    assert time_in(f"Simmer for {text}").value == minutes * 60


@pytest.mark.parametrize(
    ("line", "factor", "units", "written"),
    [
        ("1 lb 4 oz beef", 2, "", "2 lb 8 oz beef"),
        ("1lb 12oz beef", 2, "", "3 lb 8 oz beef"),
        ("1 lb 4 oz beef", 0.5, "", "10 oz beef"),
        ("1 lb 4 oz beef", 1, "metric", "565 g beef"),
        ("1 cup plus 2 tbsp milk", 2, "", "2 cups plus 4 tbsp milk"),
        ("1.250 g flour", 2, "", "2.5 kg flour"),
        ("1,250 kg flour", 2, "", "2.5 kg flour"),
        ("1 500 g potatoes", 2, "", "3 kg potatoes"),
        ("2 400 g cans tomatoes", 2, "", "4 400 g cans tomatoes"),
        ("2 150 g salmon fillets", 2, "", "4 150 g salmon fillets"),
        ("1 and a half cups milk", 2, "", "3 cups milk"),
        ("1/3rd cup oil", 2, "", "2/3 cup oil"),
        ("fifteen cherry tomatoes", 2, "", "30 cherry tomatoes"),
        ("half a dozen eggs", 2, "", "12 eggs"),
        ("1/4 tsp salt", 1.5, "", "scant 1/2 tsp salt"),
        ("1 tbsp oil", 4 / 3, "", "4 tsp oil"),
        ("15 g butter", 1.5, "", "25 g butter"),
        ("11 g yeast", 2, "", "22 g yeast"),
    ],
)
def test_an_amount_in_a_line(line, factor, units, written):
    assert scale_line(line, factor, units) == written


@pytest.mark.parametrize(
    ("text", "units", "written"),
    [
        ("Lower the oven by 25°F.", "metric", "Lower the oven by about 15 °C."),
        ("Set a fan oven 20°C lower.", "us", "Set a fan oven about 35 °F lower."),
        ("Keep it between 105 and 115 F.", "metric", "Keep it between 41 and 46 °C."),
    ],
)
def test_degrees_in_other_units(text, units, written):
    recipe = dish(do=text)
    assert scale_recipe(recipe, recipe.serves, units).steps[0].do == written


def test_a_change_of_heat_is_no_oven_setting():
    assert temperature_in("Raise the oven by 50°C") is None


def test_dozens_and_thousands_add_up():
    bought = shopping_list([dish("2 dozen eggs", "6 eggs", "1 500 g potatoes", "scant 1/2 tsp salt")])
    assert sorted(map(str, bought)) == ["eggs: 30", "potatoes: 1500 g", "salt: 1/2 tsp"]


def test_an_ambiguous_figure_gets_a_remark():
    assert "is read as 1500 g" in " ".join(doubts(dish("1 500 g chicken"), ordinary_kitchen()))
    assert not list(doubts(dish("1.250 g flour", "2 400 g cans beans"), ordinary_kitchen()))
