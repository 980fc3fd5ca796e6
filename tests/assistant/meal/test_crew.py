"""Cooks who come, go and hand over, and cooks who differ."""

from contextlib import closing
from datetime import datetime, timedelta

from assistant.meal import Meal, find_unfinished
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.planning.occasion import CookTerms, Occasion
from tests.assistant.meal.cooking import Cooking, name, of, stored_timings


def cooks_of(view, since=0):
    return {task.action.cook for task in view.timeline if task.action.start >= since}


def test_a_cook_who_joins_is_given_work_and_is_there_after_a_restart(cook, home):
    cooking = cook("stew", "bread", users=("Ann",))
    alone = cooking.view.total
    cooking.do(c.Join("Bo"))
    assert (cooking.doing(2) is not None, cooking.view.total < alone) == (True, True)
    cooking.meal.close()
    assert find_unfinished(home).cooks == ("Ann", "Bo")
    with closing(Meal.resume(home)) as meal:
        Cooking(meal).finish()
    assert stored_timings(home, "Bo")


def test_joining_is_undone(cook):
    cooking = cook("stew", "bread")
    cooking.do(c.Join())
    assert of(n.Undone, cooking.do(c.Back())) == [n.Undone("join", name="Cook 2")]
    assert cooks_of(cooking.finish()) == {1}


def test_a_cook_who_leaves_passes_on_their_step_and_gets_no_other_until_they_are_back(cook):
    cooking = cook("stew", "bread", users=("Ann", "Bo"))
    theirs = cooking.doing(2)
    cooking.do(c.Leave(2), 5)
    assert (cooking.view.cooks[1].waiting.reason, name(cooking.view.cooks[0].next)) == ("absent", theirs)
    assert cooks_of(cooking.view) == {1}
    assert of(n.Refused, cooking.do(c.Leave(1)))[0].reason == n.Reason.LAST_COOK
    cooking.do(c.Join("bo"))
    assert (len(cooking.view.cooks), cooks_of(cooking.finish())) == (2, {1, 2})


def test_the_only_cook_hands_the_meal_over_and_that_can_be_undone(boiling, home):
    boiling.do(c.HandOver("Sam", leaving=True), 60)
    assert (boiling.doing(1), boiling.doing(2), cooks_of(boiling.view, 30)) == (None, "chop", {2})
    boiling.do(c.Back())
    assert (boiling.doing(1), len(boiling.view.cooks)) == ("chop", 1)
    boiling.do(c.HandOver("Sam", leaving=True))
    boiling.finish()
    assert stored_timings(home, "Sam")[0].doubt == "handed over"


def test_a_cook_who_arrives_later_is_given_nothing_until_then_or_until_they_say(cook):
    later = Occasion(terms=(CookTerms("Bo", arrives=datetime.now().astimezone() + timedelta(minutes=5)),))
    cooking = cook("stew", "bread", "salad", users=("Ann", "Bo"), occasion=later)
    assert cooking.view.cooks[1].waiting.reason == "absent"
    assert all(task.action.start >= 295 for task in cooking.view.cooks[1].upcoming)
    cooking.do(c.Join("Bo"), 60)
    assert cooking.doing(2)


def test_a_cook_who_must_leave_gets_nothing_after_that_however_late_the_meal_runs(cook):
    early = Occasion(terms=(CookTerms("Bo", leaves=datetime.now().astimezone() + timedelta(minutes=10)),))
    cooking = cook("stew", "bread", "salad", users=("Ann", "Bo"), occasion=early)
    cooking.tick(700)
    assert cooks_of(cooking.finish(), since=700) == {1}


def test_a_child_is_never_left_with_the_knife_or_the_heat(cook):
    child = Occasion(terms=(CookTerms("Bo", child=True),))
    cooking = cook("stew", "custard", users=("Ann", "Bo"), occasion=child)
    for command in (c.Leave(1), c.HandOver("Bo", 1)):
        assert of(n.Refused, cooking.do(command))[0].reason == n.Reason.NOT_FOR_A_CHILD
    theirs = {name(task) for task in cooking.finish().timeline if task.action.cook == 2}
    assert theirs.isdisjoint({"cut", "brown", "simmer", "wash knife"})
