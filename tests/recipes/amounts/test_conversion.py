import pytest

from recipes.amounts import Amount, convert, find_unit, scale_line, scale_recipe
from recipes.recipe import Recipe, Step


@pytest.mark.parametrize(
    ("quantity", "source", "target", "food", "expected"),
    [
        (1, "cup", "tablespoons", "", 16),
        (1, "pound", "grams", "", 453.6),
        (180, "celsius", "°F", "", 356),
        (0, "°F", "°C", "", -17.8),
        (2, "inches", "cm", "", 5.08),
        (2, "cups", "g", "all-purpose flour", 250),
        (100, "g", "cups", "sugar", 0.5),
    ],
)
def test_units_convert(quantity, source, target, food, expected):
    amount = convert(Amount(quantity, find_unit(source)), find_unit(target), food)
    assert amount.quantity == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("source", "target", "food"),
    [
        ("cup", "g", "spinach"),
        ("cup", "g", "sugar snap peas"),
        ("clove", "can", ""),
        ("g", "cm", ""),
        ("", "g", ""),
    ],
)
def test_what_cannot_be_known_is_not_invented(source, target, food):
    assert convert(Amount(1, find_unit(source)), find_unit(target), food) is None


@pytest.mark.parametrize(
    ("line", "units", "converted"),
    [
        ("2 cups milk", "metric", "470 ml milk"),
        ("2 cups flour", "metric", "250 g flour"),
        ("1-2 lb. pork", "metric", "450-900 g pork"),
        ("1 lb 4 oz beef", "metric", "565 g beef"),
        ("8 oz beef", "metric", "225 g beef"),
        ("3 lbs apples", "metric", "1.35 kg apples"),
        ("1 (14 oz) can beans", "metric", "1 (400 g) can beans"),
        ("1 tbsp oil", "metric", "1 tbsp oil"),
        ("1 cup flour (120 g)", "metric", "1 cup flour (120 g)"),
        ("250g flour", "us", "2 cups flour"),
        ("150 ml wine", "us", "2/3 cup wine"),
        ("15 g butter", "us", "1 tbsp butter"),
        ("450 g beef, in 2.5 cm cubes", "us", "1 lb beef, in 1 inch cubes"),
        ("1 tsp (5 ml) vanilla", "us", "1 tsp (5 ml) vanilla"),
        ("1 (400 ml) can coconut milk", "us", "1 (14 fl oz) can coconut milk"),
        ("60 g cheddar", "us", "2 oz cheddar"),
        ("1 cup grated cheddar", "metric", "115 g grated cheddar"),
        ("1 g saffron", "us", "1 g saffron"),
    ],
)
def test_a_line_is_put_in_a_kitchens_units(line, units, converted):
    assert scale_line(line, 1, units) == converted


@pytest.mark.parametrize(
    ("text", "units", "converted"),
    [
        ("Heat the oven to 200°C.", "us", "Heat the oven to 400 °F."),
        ("Cook to 74 °C inside.", "us", "Cook to 165 °F inside."),
        ("Cook to 160 F inside.", "metric", "Cook to 71 °C inside."),
        ("Freeze at -18 °C.", "us", "Freeze at 0 °F."),
        ("Bake at 350 degrees for 1 hour.", "metric", "Bake at 180 °C for 1 hour."),
        ("Bake at 180C (350F).", "us", "Bake at 180C (350F)."),
        ("Bake at 180C (350F).", "metric", "Bake at 180C (350F)."),
        ("Rotate the tray 180 degrees.", "us", "Rotate the tray 180 degrees."),
        ("Line a 9x13 inch tin.", "metric", "Line a 23x33 cm tin."),
        ("Butter a 2 quart dish.", "metric", "Butter a 1.9 litre dish."),
        ("Beat in a cup of sugar.", "metric", "Beat in 200 g of sugar."),
        ("Beat it in a cup.", "metric", "Beat it in a cup."),
    ],
)
def test_a_steps_text_is_put_in_a_kitchens_units(text, units, converted):
    recipe = Recipe("dish", "Dish", (Step("a", text, until=text, temperature=200),))
    step = scale_recipe(recipe, recipe.serves, units).steps[0]
    assert (step.do, step.until, step.temperature) == (converted, converted, 200)
