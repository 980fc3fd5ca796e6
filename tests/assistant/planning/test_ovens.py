import pytest

from assistant.planning.links import dependants
from assistant.planning.menu import Menu
from assistant.planning.ovens import without_dish
from tests.assistant.planning.menus import baked, kitchen_with, planned, steps_of

HOT = {"serve_within": "5m"}


def preheats(menu):
    return {f"{r.id}.{step.id}": step.do for r in menu.recipes for step in r.steps if step.preheat}


def test_one_preheat_serves_all_who_share_the_oven_just_in_time(home):
    proposal = planned(home, [baked("fish", 190, **HOT), baked("roast", 180, "1h", **HOT)])
    assert preheats(proposal.request.menu) == {"roast.heat": "Heat the oven to 185 °C."}
    steps = steps_of(proposal)
    assert 0 <= min(steps["roast.bake"].start, steps["fish.bake"].start) - steps["roast.heat"].end <= 300
    assert dependants(proposal.request.menu.recipes, "roast") == []


@pytest.mark.parametrize("goal", ["hot", "fastest"])
def test_the_older_goals_keep_every_step(home, goal):
    assert len(steps_of(planned(home, [baked("fish", 180), baked("roast", 180)], goal))) == 6


def test_a_change_of_temperature_waits_for_an_empty_oven_and_takes_time(home):
    proposal = planned(home, [baked("custard", 130, **HOT), baked("bread", 240)])
    steps = steps_of(proposal)
    assert preheats(proposal.request.menu)["custard.heat"] == "Set the oven to 130 °C."
    assert steps["custard.heat"].start >= steps["bread.out"].end
    assert steps["custard.bake"].start - steps["bread.out"].end >= 22 * 60


def test_a_pudding_at_another_heat_bakes_while_dinner_is_eaten(home):
    alone = planned(home, [baked("roast", 220, **HOT)]).plan.serve
    proposal = planned(home, [baked("pudding", 180, course="dessert"), baked("roast", 220, **HOT)])
    assert proposal.plan.serve <= alone * 1.03
    assert 30 * 60 <= proposal.plan.courses["dessert"] - proposal.plan.serve <= 45 * 60


def test_a_dish_that_the_oven_waits_for_keeps_its_own_course(home):
    cake = baked("cake", 160, "50m", course="dessert")
    proposal = planned(home, [cake, baked("roast", 220, **HOT)])
    assert steps_of(proposal)["roast.heat"].start >= steps_of(proposal)["cake.out"].end
    assert list(proposal.plan.courses) == ["main", "dessert"]


def test_a_second_oven_is_named_and_heated(home):
    menu = Menu((baked("fish", 160, **HOT), baked("roast", 220, "1h", **HOT)), kitchen_with(oven=2))
    proposal = planned(home, menu)
    assert sorted(do.split(" to ")[0] for do in preheats(proposal.request.menu).values()) == [
        "Heat the oven",
        "Heat the second oven",
    ]
    assert not proposal.plan.cooling


def test_a_shared_preheat_outlives_its_dish(home):
    menu = planned(home, [baked("fish", 180, **HOT), baked("roast", 180, "1h", **HOT)]).request.menu
    (fish,) = without_dish(menu, "roast").recipes
    assert [(step.preheat, step.needs) for step in fish.steps] == [(True, ()), (False, ()), (False, ())]
    assert fish.step("bake").after == (fish.steps[0].id,)
    assert preheats(without_dish(menu, "roast", begun=["heat"])) == {}
