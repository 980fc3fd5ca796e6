"""Whole recipes that each stand for a kind of fault."""

from pathlib import Path

import pytest

from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.building.infer import infer
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.building.prose import comes_before, kinds, plans, step

CASES = Path(__file__).with_name("cases")


def case(name):
    [found] = find_in_path(next(CASES.glob(f"{name}.*")))
    result = infer(found.content, ordinary_kitchen())
    assert not result.faults
    return result.recipe


def burner(step):
    return next(tool for tool in step.tools if tool.startswith("stove"))


@pytest.mark.parametrize("path", sorted(CASES.iterdir()), ids=lambda path: path.stem)
def test_each_has_a_plan(path):
    assert plans(case(path.stem))


def test_the_pot_simmers_and_the_spinach_goes_in_last():
    soup = case("lentil-soup")
    simmer, spinach = step(soup, "bubbling"), step(soup, "spinach")
    assert simmer.wait == 25 * 60
    assert (
        burner(simmer)
        == burner(spinach)
        == burner(step(soup, "Add the lentils"))
        != burner(step(soup, "cumin"))
    )
    assert (spinach.ingredients, spinach.after) == (("100 g spinach",), (simmer.id,))
    assert "stove" not in kinds(step(soup, "off the heat"))


def test_water_is_boiled_and_the_pot_is_drained():
    pasta = case("garlic-spaghetti")
    assert comes_before(pasta, "pot of water", "Cook the spaghetti")
    assert step(pasta, "Drain").within[step(pasta, "Cook the spaghetti").id] <= 60
    assert "pot:pot" in step(pasta, "Drain").tools
    assert [question.text for question in pasta.questions] == ['Does "drain" mean the spaghetti?']


def test_amounts_follow_their_headings():
    crumble = case("apple-crumble")
    assert step(crumble, "Cook them").ingredients == ("2 tbsp sugar", "1 tbsp butter")
    assert step(crumble, "Rub").ingredients == ("100 g sugar", "150 g flour", "100 g butter")
    assert kinds(step(crumble, "bake at")) == {"oven", "baking-dish"}
    assert crumble.course == "dessert"


def test_half_is_half_and_no_vessel_is_claimed():
    toast = case("mushrooms-on-toast")
    assert [line for line in toast.all_ingredients if "butter" in line] == ["30 g butter"] * 2
    assert "stove" not in kinds(step(toast, "Toast the bread"))
    assert "tools" in step(toast, "Toast the bread").assumed


def test_what_is_done_after_20_minutes_is_inside_the_40():
    roast = step(case("roast-carrots"), "Roast")
    [call] = roast.calls
    assert (roast.wait, call.at, call.ingredients) == (2400, 1200, ("1 tbsp honey",))


def test_turning_halfway_is_called():
    [call] = step(case("chicken-thighs"), "Bake").calls
    assert (call.at, call.say) == (1200, "Turn the chicken.")


def test_stock_boils_in_minutes_and_the_couscous_stands_off_the_heat():
    boil, stand, _ = case("couscous").steps
    assert boil.wait <= 300
    assert "wait" in boil.assumed
    assert "heat" not in boil.assumed
    assert (stand.wait, "stove" in kinds(stand)) == (300, False)


def test_the_cake_is_frozen_in_its_tin():
    freeze = step(case("ice-box-cake"), "Freeze")
    assert (freeze.wait, kinds(freeze)) == (5400, {"tin"})


def test_remarks_are_not_steps():
    warm, pour = case("chocolate-sauce").steps
    assert warm.remarks == ("You will need a heat proof bowl for this.",)
    assert pour.remarks[0].endswith("tart. Optional.")
    assert "stove" not in kinds(pour)


def test_a_dish_to_make_ahead_keeps():
    stuffing = case("stuffing")
    assert (stuffing.serves, stuffing.steps[-1].keeps) == (8, 86_400)
