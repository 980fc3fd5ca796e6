import pytest

from assistant.meal.interface import commands as c
from assistant.meal.telling.naming import food_of
from recipes.recipe import Recipe, Step

CUT = Step("cut", "Cut the carrots.", ("3 carrots", "1 leek", "1 tsp salt"), tools=("pot:soup",))


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        (Step("a", "Boil the leek.", timer="broth"), "broth"),
        (Step("a", "Boil the leek with the salt."), "leek"),
        (Step("a", "Boil.", after=("cut",), tools=("pot:soup",)), "carrots"),
        (Step("a", "Boil the carrot and the leek.", tools=("pot:soup",)), "soup"),
        (Step("a", "Heat to 200.", tools=("oven:soup",), temperature=200), "oven"),
        (Step("a", "Leave it.", tools=("bowl:vegetable", "lid")), "Carrot soup"),
    ],
)
def test_a_timer_is_named_after_its_food(step, expected):
    assert food_of(Recipe("soup", "Carrot soup", (CUT, step)), step) == expected


def test_two_running_timers_do_not_share_a_name(cook):
    cooking = cook("potatoes")
    cooking.do(c.SetTimer(500, "potatoes"))
    cooking.do(c.Done(), 30)
    assert [timer.name for timer in cooking.view.timers] == ["potatoes", "potatoes boil"]
