import pytest

from recipes.lexicon.families import contents_of, families
from recipes.lexicon.foods import aisle_of, aisles, is_staple, known_foods, listed_names
from recipes.library.entry import RecipeSummary
from recipes.library.search import by_foods, unsure_foods
from recipes.recipe import Recipe, Step


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("2 swordfish steaks", "fish, seafood"),
        ("1 tsp Worcestershire sauce", "fish, seafood, gluten"),
        ("400 ml coconut milk", ""),
        ("50 g coconut, milk to mix", "dairy"),
        ("2 tbsp peanut butter", "peanut, nut"),
        ("1 eggplant", ""),
        ("2 free-range eggs", "egg"),
        ("200 g gluten-free flour", ""),
        ("vegan butter or ghee", "dairy"),
        ("1 can kidney beans", ""),
        ("100 g goat's cheese", "cheese, dairy"),
        ("3 tbsp pesto", "cheese, dairy, tree nut, nut"),
    ],
)
def test_the_families_of_a_line(line, expected):
    found = contents_of(line)
    assert (found.families, found.unknown) == (set(listed_names(expected)), ())


@pytest.mark.parametrize("line", ["200 g zander", "6 chicken nuggets", "2 tbsp secret sauce"])
def test_what_is_not_known_is_said(line):
    assert contents_of(line).unknown


def test_a_search_leaves_out_a_family_and_names_its_doubts():
    lines = ("1 swordfish steak", "200 g zander", "1 leek")
    fish, odd, leek = (RecipeSummary.of(Recipe("a", "A", (Step("a", "Do.", (x,)),)), own=True) for x in lines)
    assert by_foods([fish, odd, leek], [], ["fish"]) == [odd, leek]
    assert (unsure_foods(odd, ["fish"]), unsure_foods(leek, ["fish"])) == (["zander"], [])


def test_every_food_has_an_aisle_and_real_families():
    for food in known_foods().values():
        assert food.aisle in aisles()
        assert set(listed_names(f"{food.families}, {food.may_hold}")) <= families().keys()
    assert aisle_of("swordfish") == "Meat and fish"
    assert [is_staple(food) for food in ("sea salt", "rye flour", "red pepper")] == [True, False, False]
