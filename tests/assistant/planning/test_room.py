import pytest

from assistant.planning.menu import Menu, load_menu
from assistant.planning.room import batches_of, fitted, with_room
from recipes.amounts import scale_recipe
from recipes.errors import InputError
from tests.assistant.planning.menus import dish, kitchen_with, planned, steps_of

PAN = ["pan:steak", "stove:steak"]
STEAK = dish(
    "steak",
    {"id": "sauce", "ingredients": ["2 tbsp soy sauce"], "tools": ["bowl:sauce"]},
    {"id": "sear", "ingredients": ["200 g steak"], "wait": "4m", "tools": PAN, "after": []},
    {"id": "glaze", "after": ["sauce"], "within": {"sear": "30s"}, "tools": PAN, "empties": ["bowl:sauce"]},
    serve_within="5m",
    holds={"pan:steak": 4},
)


def test_what_fits_is_left_alone():
    assert fitted(four := scale_recipe(STEAK, 4), kitchen_with()) is four


def test_two_pans_each_get_a_burner(home):
    proposal = planned(home, [scale_recipe(STEAK, 8)], "hot")
    assert len(steps_of(proposal)["steak.sear"].tools) == 4
    assert proposal.request.menu.recipes[0].step("sear").remarks == (
        "Use 2 pans, and share everything evenly.",
    )


def test_one_pan_means_batches_each_with_its_amounts_and_its_time(home):
    proposal = planned(home, Menu((scale_recipe(STEAK, 12),), kitchen_with(pan=1)), "hot")
    (steak,) = proposal.request.menu.recipes
    assert batches_of(steak) == 3
    assert steak.all_ingredients[1:] == ("400 g steak",) * 3
    assert steak.step("glaze~1").remarks[:2] == (
        "This is batch 1 of 3.",
        "Take a third of what you have prepared.",
    )
    assert proposal.plan.serve >= 3 * 4 * 60


def test_more_water_takes_longer_to_boil_and_two_pots_less(home):
    waits = [
        with_room(load_menu(["spaghetti-pomodoro"], home, serves=serves)).recipes[0].step("water").wait
        for serves in (2, 6, 12)
    ]
    assert waits[0] == 9 * 60 < waits[1] == pytest.approx(waits[2], abs=60)


def test_the_gravy_gets_the_juices_of_both_tins(home):
    gravy = with_room(load_menu(["roast-turkey", "turkey-gravy"], home, serves=24)).recipe("turkey-gravy")
    assert "tin:turkey #2" in gravy.steps[0].tools
    assert gravy.borrows["tin:turkey #2"] == "roast-turkey"


def test_batches_without_end_are_refused():
    with pytest.raises(InputError, match=r"200 servings of Steak would take 50 batches.*fewer"):
        fitted(scale_recipe(STEAK, 200), kitchen_with(pan=1))
