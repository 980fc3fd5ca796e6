from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from tests.assistant.meal.cooking import DISHES, KITCHEN, in_order, name, of


def test_an_added_dish_is_cooked_and_leaves_the_action_in_hand(boiling):
    boiling.do(c.AddDish(DISHES["stew"]))
    assert boiling.doing() == "chop"
    assert {"cut", "brown", "simmer"} <= set(map(name, boiling.finish().timeline))


def test_a_dish_that_needs_a_missing_tool_is_refused(boiling):
    boiling.do(c.ToolOut("oven"))
    (refusal,) = boiling.do(c.AddDish(DISHES["roots"]))
    assert (refusal.reason, refusal.names) == (n.Reason.TOOL_MISSING, ("oven",))


def test_a_dropped_dish_goes_off_the_heat_and_its_pot_is_still_washed(boiling):
    (off,) = of(n.HeatOff, boiling.do(c.DropDish("potatoes")))
    assert (off.heat.tool, off.heat.recipe.id, boiling.view.timers) == ("stove", "potatoes", ())
    done = set(map(name, boiling.finish().timeline))
    assert done == {"chop", "toss", "wash pot", "wash knife", "wash bowl"}


def test_undoing_a_drop_asks_for_the_heat_again_and_nothing_else_does(boiling):
    boiling.do(c.DropDish("potatoes"))
    (back,) = of(n.HeatOn, boiling.do(c.Back()))
    assert (back.heat.tool, back.heat.recipe.id) == ("stove", "potatoes")
    boiling.do(c.AddDish(DISHES["stew"]))
    boiling.finish()
    assert of(n.HeatOn, boiling.heard) == [back]


def test_a_dropped_dish_can_be_added_again(boiling):
    boiling.do(c.DropDish("potatoes"))
    boiling.do(c.AddDish(DISHES["potatoes"]))
    assert [name(task) for task in boiling.finish().timeline].count("boil") == 1


def test_food_moves_to_another_item_when_its_own_goes_out_of_use(cook):
    cooking = cook("stew").until("simmer")
    broken = cooking.view.cooks[0].task.action.tools["stove:s"]
    cooking.do(c.ToolOut("stove"))
    assert cooking.view.out_of_use == (("stove", broken),)
    assert cooking.view.cooks[0].task.action.tools["stove:s"] == 3 - broken
    assert cooking.finish().served


def test_the_last_of_a_tool_that_is_needed_stays_in_use(boiling):
    (refusal,) = boiling.do(c.ToolOut("colander"))
    assert (refusal.reason, refusal.names) == (n.Reason.TOOL_NEEDED, ("Potatoes",))
    assert boiling.view.out_of_use == ()


def test_an_item_out_of_use_is_not_washed_until_it_is_back(chopping):
    cooking = chopping.until("toss")
    cooking.do(c.ToolOut("knife"))
    assert "wash knife" not in map(name, cooking.view.timeline)
    cooking.do(c.ToolBack("knife"))
    assert "wash knife" in map(name, cooking.view.timeline)


def test_a_shared_oven_goes_off_once_after_its_last_dish(cook):
    cooking = cook("bread", "roots")
    cooking.until(lambda view: of(n.HeatOff, cooking.heard))
    assert cooking.view.served
    cooking.finish()
    assert len(of(n.HeatOff, cooking.heard)) == 1


def test_an_abandoned_meal_turns_the_heat_off_and_takes_no_more(boiling):
    notices = boiling.do(c.Abandon())
    assert [type(notice) for notice in notices] == [n.MealChanged, n.HeatOff]
    assert (boiling.view.finished, boiling.view.timers, boiling.view.next_at) == (True, (), None)
    assert boiling.do(c.Back())[0].reason == n.Reason.MEAL_OVER


def test_wash_later_washes_only_what_is_needed_again(cook):
    cooking = cook("salad", "stew", wash_later=True)
    assert [name(task) for task in cooking.finish().timeline if not task.step] == ["wash knife"]
    assert cooking.view.total == cooking.view.serve


def test_what_goes_in_the_dishwasher_is_left_for_it(cook):
    cooking = cook("salad", kitchen=KITCHEN.replace('"30s"', '"30s", dishwasher = true'))
    assert [name(task) for task in cooking.finish().timeline if not task.step] == ["wash knife"]


def test_the_order_is_explained(cook):
    cooking = cook("potatoes", "salad", plan=in_order("potatoes/boil", "salad/chop", "salad/toss"))
    reasons = [cooking.until(step).view.why[0] for step in ("boil", "chop", "drain", "wash pot")]
    expected = [("starts wait", None), ("fills wait", "boil"), ("deadline", "boil"), ("clears up", None)]
    assert [(why.reason, name(why.other)) for why in reasons] == expected
