import pytest

from recipes.amounts import shopping_list
from recipes.recipe import Recipe


def shop(*dishes):
    return shopping_list(
        Recipe(f"dish-{n}", "Dish", (), ingredients=lines) for n, lines in enumerate(dishes, 1)
    )


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["1 small onion, diced", "2 Onions"], ["onions: 3"]),
        (["small bunch dill", "1 bunch dill"], ["dill: 2 bunches"]),
        (["2 eggs + 1 yolk", "1 egg"], ["eggs: 4"]),
        (["100 g butter, plus 20 g for the tin"], ["butter: 120 g"]),
        (["2 cups flour plus 1/2 cup, divided"], ["flour: 2 1/2 cups"]),
        (["1 onion and 2 carrots, diced"], ["carrots: 2", "onion: 1"]),
        (["2 lemons, 1 juiced and 1 sliced"], ["lemons: 2"]),
        (["1/2 onion", "1/4 onion"], ["onion: 1"]),
        (["2 spring onions", "1 scallion"], ["spring onions: 3"]),
        (["2-3 cloves garlic", "1 garlic clove, minced"], ["garlic: 3-4 cloves"]),
        (["1 tbsp oil", "1 tbsp oil", "3 tsp oil"], ["oil: 3 tbsp"]),
        (["500 g flour", "1 cup flour"], ["flour: 625 g"]),
        (["1.5 kg potatoes", "500 g potato"], ["potatoes: 2 kg"]),
        (["2 carrots", "100 g finely grated carrot"], ["carrots: 2 + 100 g"]),
        (["1 tsp salt", "1 pinch salt", "salt and freshly ground pepper"], ["pepper", "salt: 1 tsp"]),
        (["1 (400 g) can beans", "1/2 (400 g) can beans"], ["beans: 2 cans (400 g each)"]),
        (["1 (400 g) can tomatoes", "2 tomatoes"], ["tomatoes: 2", "tomatoes: 1 can (400 g each)"]),
        (["200 g minced beef", "100 g beef"], ["beef: 100 g", "minced beef: 200 g"]),
        (
            ["1 tsp ground black pepper", "1 tsp pepper", "2 peppers"],
            ["peppers: 2", "ground black pepper: 2 tsp"],
        ),
        (["80 g rice per person"], ["rice: 160 g"]),
        (["1 litre boiling water", "1 tsp rose water"], ["rose water: 1 tsp"]),
    ],
)
def test_each_food_is_listed_once(lines, expected):
    assert [str(item) for item in shop(*([line] for line in lines))] == expected


def test_an_item_knows_its_dishes():
    assert [item.dishes for item in shop(["1 egg", "1 egg"], ["1 leek", "1 egg"])] == [
        ("dish-2",),
        ("dish-1", "dish-2"),
    ]


def test_the_list_goes_aisle_by_aisle():
    lines = [
        "black pepper",
        "chicken stock",
        "frozen peas",
        "bone-in chicken thighs",
        "1 red pepper",
        "twine",
    ]
    assert [(item.aisle, item.food) for item in shop(lines)] == [
        ("Fruit and vegetables", "red pepper"),
        ("Meat and fish", "bone-in chicken thighs"),
        ("Cupboard", "chicken stock"),
        ("Spices", "black pepper"),
        ("Frozen", "frozen peas"),
        ("Other", "twine"),
    ]


@pytest.mark.parametrize(("units", "expected"), [("metric", "flour: 512 g"), ("us", "flour: 4 cups")])
def test_an_amount_given_two_ways_is_bought_in_the_units_asked_for(units, expected):
    bread = Recipe("bread", "Bread", (), ingredients=("4 cups (512 g) flour",))
    assert list(map(str, shopping_list([bread], units))) == [expected]
