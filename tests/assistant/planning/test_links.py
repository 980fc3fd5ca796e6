import pytest

from assistant.planning.links import MissingDishError, StepGraph, dependants, linked
from assistant.planning.menu import load_menu, needed_beside
from recipes.errors import InputError
from recipes.files.recipe_file import recipe_text
from solver import WashAction
from tests.assistant.planning.menus import dish, planned, steps_of

ROAST = dish(
    "roast", {"id": "roast", "wait": "30m", "tools": ["tin:lamb"]}, {"id": "lift", "tools": ["tin:lamb"]}
)
GRAVY = dish(
    "gravy",
    {"id": "scrape", "within": {"Roast.Lift": "5m"}, "tools": ["tin:lamb"]},
    borrows={"tin:lamb": "roast"},
)
PASTRY = dish("pastry", {"id": "rub"}, {"id": "rest", "wait": "10m"})
PIE = dish("pie", {"id": "roll", "after": ["pastry.*"]}, course="dessert")


@pytest.mark.parametrize("goal", ["calm", "hot", "fastest"])
def test_the_gravy_is_made_in_the_roasts_own_tin_unwashed(home, goal):
    proposal = planned(home, [GRAVY, ROAST], goal)
    lift, scrape = (steps_of(proposal)[name] for name in ("roast.lift", "gravy.scrape"))
    assert 0 <= scrape.start - lift.end <= 300
    assert scrape.tools == lift.tools
    assert [a.start >= scrape.end for a in proposal.plan.actions if isinstance(a, WashAction)] == [True]


def test_pastry_is_finished_before_its_pie_and_is_no_course_of_its_own(home):
    proposal = planned(home, [PIE, PASTRY])
    assert steps_of(proposal)["pie.roll"].start >= steps_of(proposal)["pastry.rest"].end
    assert list(proposal.plan.courses) == ["dessert"]
    assert StepGraph([PIE, PASTRY]).course("pastry") == "dessert"
    assert dependants([PIE, PASTRY, ROAST], "pastry") == [PIE]


def test_a_missing_dish_is_named_and_offered(home, tmp_path):
    with pytest.raises(
        MissingDishError, match=r'Apple pie needs the dish "shortcrust-pastry".*Add shortcrust'
    ):
        load_menu(["apple-pie"], home)
    assert [name for name, _ in needed_beside(["apple-pie"], home)] == ["shortcrust-pastry"]
    for recipe in (PIE, PASTRY):
        (tmp_path / f"{recipe.id}.toml").write_text(recipe_text(recipe))
    assert needed_beside([str(tmp_path / "pie.toml")], home) == [(str(tmp_path / "pastry.toml"), PASTRY)]


@pytest.mark.parametrize(
    ("recipes", "message"),
    [
        (
            [PIE, dish("pastry", {"id": "rub", "after": ["pie.roll"]})],
            'circle: "pie.roll" after "pastry.rub"',
        ),
        (
            [PASTRY, dish("pie", {"id": "roll", "after": ["pastry.rests"]})],
            'no such step. Did you mean "rest"',
        ),
        ([GRAVY, dish("roast", {"id": "lift", "tools": ["tin:lambs"]})], 'Did you mean "tin:lambs"'),
    ],
)
def test_a_need_that_cannot_be_met_is_named(recipes, message):
    with pytest.raises(InputError, match=message):
        linked(recipes)
