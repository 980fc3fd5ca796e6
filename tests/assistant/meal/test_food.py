"""Food that is made already, spoilt, or wanted next."""

from contextlib import closing

import pytest

from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.parts import made_from, parts_of
from assistant.planning.menu import load_menu
from assistant.planning.request import MealRequest
from recipes.library import Library
from tests.assistant.meal.cooking import DISHES, Cooking, in_order, name, of, stored_timings


def given(cooking):
    return [name(told.task) for told in of(n.Instruction, cooking.heard) if not told.again]


def test_a_part_that_is_made_already_is_passed_over_and_teaches_nothing(cook, home):
    cooking = cook("slaw")
    (told,) = of(n.FoodChanged, cooking.do(c.AlreadyDone("slaw", (parts_of(DISHES["slaw"])["dressing"],))))
    assert (told.food, cooking.doing()) == ("dressing", "shred")
    cooking.finish()
    assert [step for step in given(cooking) if "wash" not in step] == ["shred", "dress"]
    assert {"oil", "season"}.isdisjoint(timing.step for timing in stored_timings(home))


def test_a_dish_that_is_made_already_comes_off_the_heat_and_one_undo_brings_it_back(boiling):
    assert of(n.HeatOff, boiling.do(c.AlreadyDone("potatoes"), 100))
    assert (boiling.view.timers, boiling.doing()) == ((), "chop")
    notices = boiling.do(c.Back(), 130)
    assert (of(n.Undone, notices), len(of(n.HeatOn, notices))) == ([n.Undone("made")], 1)
    assert boiling.timer("potatoes").left == 500


@pytest.mark.parametrize(("answer", "timers", "heat"), [("yes", [], 0), ("no", [600], 1)])
def test_whether_a_made_steps_wait_has_passed_is_asked(cook, answer, timers, heat):
    cooking = cook("potatoes", "salad", plan=in_order("salad/chop", "potatoes/boil"))
    (question,) = cooking.do(c.AlreadyDone("potatoes", ("boil",)))
    cooking.do(getattr(question, answer))
    assert ([timer.left for timer in cooking.view.timers], len(cooking.view.heat)) == (timers, heat)
    cooking.finish()
    assert ("boil" in given(cooking), "drain" in given(cooking)) == (False, True)


def test_burnt_food_goes_back_to_where_it_began_in_a_washed_pot(cook):
    cooking = cook("stew").until(lambda view: view.timers)
    cooking.heard.clear()
    notices = cooking.do(c.Redo())
    assert [step.id for step in of(n.FoodChanged, notices)[0].steps] == ["cut", "brown", "simmer"]
    assert (len(of(n.HeatOff, notices)), cooking.view.timers) == (1, ())
    view = cooking.finish()
    assert [step for step in given(cooking) if "wash" not in step] == ["cut", "brown", "simmer"]
    brown = next(task.action for task in view.timeline if name(task) == "brown")
    washed = [t.action.item for t in view.timeline if name(t) == "wash pot" and t.action.end <= brown.start]
    assert brown.tools["pot:s"] != 1 or 1 in washed


def test_only_the_spoilt_part_is_made_again_and_that_can_be_undone(cook):
    cooking = cook("slaw", plan=in_order("slaw/shred", "slaw/oil", "slaw/season")).until("season")
    (told,) = of(n.FoodChanged, cooking.do(c.Redo("slaw", "season")))
    assert (told.food, [step.id for step in told.steps]) == ("dressing", ["oil", "season"])
    cooking.do(c.Back())
    assert cooking.doing() == "season"


def test_an_oven_that_is_still_hot_is_not_heated_again_for_a_second_try(cook):
    cooking = cook("roast").until(lambda view: view.timers and view.timers[0].name == "lamb")
    notices = cooking.do(c.Redo(), cooking.view.now + 1500)
    assert ([step.id for step in of(n.FoodChanged, notices)[0].steps], of(n.HeatOff, notices)) == (
        ["roast"],
        [],
    )
    assert cooking.finish().summary.missed_deadlines == 0


def test_which_food_is_burnt_is_asked_where_two_are_on(cook):
    cooking = cook("potatoes", "stew").until(lambda view: len(view.timers) == 2)
    (refusal,) = cooking.do(c.Redo())
    assert (refusal.reason, set(refusal.names)) == (n.Reason.WHICH_FOOD, {"Potatoes", "Stew"})


@pytest.mark.parametrize(
    ("dish", "step", "steps"),
    [
        ("sesame-spinach", "toast", {"toast"}),
        ("spaghetti-carbonara", "crisp", {"pancetta", "crisp"}),
        ("apple-crumble", "bake", {"apples", "sugar", "rub", "top", "bake"}),
    ],
)
def test_a_food_begins_where_its_vessels_show(home, dish, step, steps):
    recipe = Library(home.recipes).get(dish)
    assert made_from(recipe, recipe.step(step)) == steps


def test_a_dish_that_is_asked_for_is_done_now_and_stayed_with(cook):
    cooking = cook("stew", "salad", plan=in_order("stew/cut", "stew/brown", "stew/simmer", "salad/chop"))
    cooking.do(c.DoNow("salad"))
    cooking.until("cut")
    assert [step for step in given(cooking) if "wash" not in step] == ["cut", "chop", "toss", "cut"]


def test_turning_to_a_dish_is_undone(cook):
    cooking = cook("stew", "salad", plan=in_order("stew/cut", "salad/chop"))
    cooking.do(c.DoNow("salad"))
    cooking.do(c.Back())
    assert cooking.doing() == "cut"


def test_a_step_that_is_well_under_way_is_finished_before_the_dish_asked_for(cook):
    cooking = cook("stew", "salad", plan=in_order("stew/cut", "stew/brown", "stew/simmer", "salad/chop"))
    assert of(n.FoodChanged, cooking.do(c.DoNow("salad"), 90))[0].change == "after this"
    cooking.until("toss")
    assert "brown" not in given(cooking)


def test_a_dish_is_turned_to_only_after_food_that_would_spoil(cook):
    cooking = cook("potatoes", "custard", goal="calm")
    cooking.do(c.Done(), 30)
    assert of(n.FoodChanged, cooking.do(c.DoNow("custard"), 560))[0].change == "after what presses"
    assert cooking.until("whisk").view.now == 660
    assert cooking.finish().summary.missed_deadlines == 0


def test_a_dish_waits_for_the_one_that_it_needs_and_takes_over_its_pot(cook):
    view = cook("roast", "gravy").finish()
    lift, boil = (task.action for task in view.timeline if name(task) in ("lift", "boil"))
    assert (boil.start, boil.tools["pot:lamb"]) == (lift.end, lift.tools["pot:lamb"])


def test_dropping_a_dish_that_another_needs_asks_to_drop_both(cook):
    cooking = cook("roast", "gravy", "salad")
    (question,) = cooking.do(c.DropDish("roast"))
    cooking.do(question.yes)
    assert [recipe.id for recipe in cooking.view.request.menu.recipes] == ["salad"]
    cooking.do(c.Back())
    assert len(cooking.finish().request.menu.recipes) == 3


def test_a_dish_is_added_only_with_what_it_needs(chopping):
    (refusal,) = chopping.do(c.AddDish(DISHES["gravy"]))
    assert (refusal.reason, refusal.names) == (n.Reason.DISH_MISSING, ("roast",))
    chopping.do(c.AddDish(DISHES["gravy"], (DISHES["roast"],)))
    assert "boil" in map(name, chopping.finish().timeline)


@pytest.mark.parametrize("heated", [False, True])
def test_the_oven_is_still_heated_when_the_dish_that_was_to_heat_it_is_dropped(home, heated):
    menu = load_menu(["roast-chicken-thighs", "roast-potatoes"], home)
    with closing(Meal.start(MealRequest(menu, goal="calm", wash_later=True, time_limit=0.2), home)) as meal:
        cooking = Cooking(meal).until(lambda view: not heated or any(t.name == "oven" for t in view.timers))
        (owner,) = (task.recipe.id for task in cooking.view.timeline if task.step and task.step.preheat)
        cooking.do(c.DropDish(owner))
        lit = cooking.until("roast").view.heat
        lighting = [
            told for told in of(n.Instruction, cooking.heard) if told.task.step and told.task.step.preheat
        ]
        assert (len(lighting), [heat.tool for heat in lit]) == (1, ["oven"])
        assert cooking.finish().heat == ()
