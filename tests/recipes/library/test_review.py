import pytest

from recipes.files.kitchen_file import ordinary_kitchen
from recipes.library.review import doubts
from recipes.recipe import Recipe, Step


def review(*steps):
    return " ".join(doubts(Recipe("dish", "Dish", steps), ordinary_kitchen()))


def test_food_on_the_heat_needs_a_deadline():
    boil = Step("boil", "Boil.", wait=300, tools=("stove",))
    assert "left on the heat" in review(boil, Step("drain", "Drain.", after=("boil",)))
    assert not review(boil, Step("drain", "Drain.", after=("boil",), within={"boil": 60}))


@pytest.mark.parametrize(
    ("line", "is_raw"),
    [("2 chicken thighs", True), ("1 egg", True), ("1 eggplant", False), ("fish sauce", False)],
)
def test_raw_meat_is_no_vegetable(line, is_raw):
    assert bool(review(Step("cut", "Cut.", (line,), tools=("board",), soil="vegetable"))) == is_raw
    assert bool(review(Step("cut", "Cut.", (line,), tools=("bowl:vegetable",)))) == is_raw


def test_a_reminder_needs_a_wait_to_fall_in():
    assert "never gives its reminder" in review(
        Step("stew", "Stew.", wait=60, remind="Stir.", remind_every=120)
    )
