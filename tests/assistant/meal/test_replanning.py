import threading
from contextlib import closing
from types import SimpleNamespace

import pytest

import solver
from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.journal.state import identity
from assistant.meal.replanning import planner
from assistant.meal.replanning.search import Search
from assistant.planning.first_plan import propose
from assistant.planning.menu import load_menu
from assistant.planning.request import MealRequest
from tests.assistant.meal.cooking import DISHES, Cooking, in_order, name, of

BADLY = in_order("salad/chop", "salad/toss", "potatoes/boil", "potatoes/drain")


def upcoming(cooking):
    return [name(task) for task in cooking.view.cooks[0].upcoming]


def test_a_cook_who_keeps_to_the_plan_finds_the_order_unchanged(cook):
    cooking = cook("stew", "salad")
    planned = [name(task) for task in cooking.view.timeline]
    total = cooking.view.total
    view = cooking.finish()
    assert ([name(task) for task in view.timeline], view.total) == (planned, total)


def test_a_poor_order_is_improved_while_the_cook_works(cook, monkeypatch):
    monkeypatch.setattr(planner, "BACKGROUND_SECONDS", 10)
    cooking = cook("potatoes", "salad", plan=BADLY)
    for thread in threading.enumerate():
        if thread.name == "re-plan":
            thread.join()
    assert cooking.tick(5) == ()
    assert cooking.doing() == "chop"
    assert upcoming(cooking).index("boil") < upcoming(cooking).index("toss")


def test_work_that_can_be_done_during_a_wait_is_not_left_for_later(cook, monkeypatch):
    cooking = cook("marinade", "salad", plan=in_order("marinade/soak", "marinade/fry", "salad/chop"))
    monkeypatch.setattr(Search, "run", lambda *_: None)
    cooking.do(c.Done(), 60)
    assert cooking.doing() == "chop"


@pytest.mark.parametrize("live", [False, True])
def test_a_long_step_is_not_begun_just_before_a_deadline(cook, live):
    cooking = cook("potatoes", "salad", plan=in_order("potatoes/boil", "salad/chop")).until("chop")
    if live:
        cooking.meal.wall_clock()
    cooking.do(c.Done(), 598)
    assert cooking.doing() != "toss", "its 60 seconds would fit the 62 that are left only on paper"
    assert cooking.finish().summary.missed_deadlines == 0


@pytest.mark.parametrize(
    "failure", [solver.NoPlanError("None in time.", impossible=False), RuntimeError("A fault.")]
)
def test_a_meal_goes_on_whatever_becomes_of_the_solver(cook, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    cooking = cook("potatoes", "salad", plan=in_order("potatoes/boil", "salad/chop")).until("chop")
    monkeypatch.setattr(solver, "solve", fail)
    cooking.do(c.AddDish(DISHES["stew"]))
    cooking.do(c.Done(), 2000)
    assert cooking.doing() == "drain"
    assert cooking.finish().served
    assert not of(n.Refused, cooking.heard)


def test_the_parts_of_a_sentence_share_one_replys_search(boiling, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: clock.spent, spent=0)
    monkeypatch.setattr(planner, "time", clock)
    monkeypatch.setattr(Search, "run", lambda _, until: setattr(clock, "spent", max(clock.spent, until)))
    monkeypatch.setattr(planner.Replanner, "improve", lambda *_: None)
    with boiling.meal.one_change():
        for _ in range(3):
            boiling.do(c.Skip(sure=True))
    assert planner.REPLY_SECONDS < clock.spent < 2 * planner.REPLY_SECONDS


def test_a_wash_that_only_a_dropped_dish_needed_is_left_for_later(cook, monkeypatch):
    plan = in_order("stew/cut", "stew/brown", "stew/simmer", "salad/chop")
    monkeypatch.setattr(Search, "run", lambda *_: None)
    cooking = cook("stew", "salad", plan=plan, wash_later=True)
    cooking.do(c.Done(), 120)
    assert "wash knife" in upcoming(cooking)
    cooking.do(c.DropDish("salad"))
    assert upcoming(cooking) == ["simmer"]


def test_a_calm_plan_is_cooked_as_it_was_shown(home):
    proposal = propose(MealRequest(load_menu(["curry-night"], home), goal="calm", time_limit=0.3), home)
    with closing(Meal.start(proposal.request, home, proposal.plan)) as meal:
        view = Cooking(meal).finish()
    shown = [identity(action) for action in proposal.plan.actions if isinstance(action, solver.StepAction)]
    assert [identity(task.action) for task in view.timeline if task.step] == shown
    assert abs(view.serve - proposal.plan.serve) <= 60
