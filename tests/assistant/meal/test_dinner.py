"""Dinner at a set time, and the end of a meal."""

import time
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from datetime import time as day_time
from types import SimpleNamespace

import pytest

from assistant.home.store import past_meals
from assistant.home.store.database import reading
from assistant.meal import Meal, opening
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Waiting
from assistant.meal.replanning import planner
from assistant.planning.first_plan import propose
from assistant.planning.menu import load_menu
from assistant.planning.occasion import Away, Occasion
from assistant.planning.request import MealRequest
from assistant.profile import load_pace
from solver import Plan, StepAction
from tests.assistant.meal.cooking import DISHES, Cooking, in_order, of

HOUR = 3600
NOW = datetime(2031, 1, 15, 21, tzinfo=UTC)


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    monkeypatch.setattr(opening, "datetime", SimpleNamespace(now=lambda: NOW))


def after(seconds):
    return NOW + timedelta(seconds=seconds)


def test_the_meal_starts_in_time_for_dinner_with_a_margin(cook):
    cooking = cook("potatoes", "salad", serve_at=after(2 * HOUR))
    waiting = of(n.Idle, cooking.first)[0].waiting
    assert (waiting.reason, waiting.until) == ("dinner time", cooking.view.next_at)
    assert of(n.Instruction, cooking.tick(waiting.until))
    view = cooking.finish()
    assert 60 <= 2 * HOUR - view.serve <= 600
    assert view.summary.serve == view.summary.planned_serve
    assert not of(n.Late, cooking.heard)


def test_the_cook_may_start_early(cook):
    cooking = cook("salad", serve_at=after(HOUR))
    cooking.do(cooking.do(c.Done())[0].yes)
    assert cooking.finish().serve < 300


def test_lateness_is_told_at_once_and_again_only_as_it_grows(cook):
    cooking = cook("potatoes", "salad", serve_at=after(300))
    assert of(n.Late, cooking.first)[0].seconds == 360
    assert not of(n.Late, cooking.do(c.Done(), 60))
    assert of(n.Late, cooking.do(c.Done(), 1000))


def test_a_marinade_overnight_wakes_nobody_and_dinner_is_still_on_time(cook):
    cooking = cook("marinade", serve_at=after(22 * HOUR))
    cooking.do(cooking.do(c.Done())[0].yes)
    cooking.until("fry")
    assert not of(n.Alarm, cooking.heard)
    assert 0 < 22 * HOUR - cooking.finish().serve <= 600


def test_clock_times_allow_for_a_change_of_clocks(cook, monkeypatch):
    view = cook("marinade").view
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        evening = datetime(2031, 3, 29, 22).timestamp() - view.began.timestamp()
        assert f"{view.clock(evening + 8 * HOUR):%d %H:%M}" == "30 07:00"
    time.tzset()


def test_the_end_serves_then_washes_then_sums_up(chopping, home):
    chopping.do(c.Done(), 300)
    assert of(n.Serve, chopping.do(c.Done(), 400))[0].washes_left == 2
    summary = chopping.finish().summary
    assert chopping.heard[-1] == n.Finished(summary)
    assert (summary.planned_serve, summary.planned_total, summary.serve, summary.timings) == (
        240,
        290,
        400,
        4,
    )
    assert summary.learnt[0].factor > 1.1
    with reading(home) as connection:
        (past,) = past_meals.of(connection, "Cook 1")
    assert (past.dishes, past.planned, past.seconds) == ("Salad", 290, summary.total)


def test_a_slow_start_lengthens_the_rest_of_today(cook):
    cooking = cook("stew", "salad")
    for _ in range(2):
        cooking.do(c.Done(), cooking.view.now + 2 * cooking.view.cooks[0].task.step.work)
    coming = [task for task in cooking.view.cooks[0].upcoming if task.step]
    assert all(task.expected > task.step.work for task in coming)


def test_a_wait_that_is_lengthened_twice_is_offered_and_remembered(cook, home):
    offers = []
    for _ in range(2):
        cooking = cook("potatoes").until(lambda view: view.timers)
        cooking.do(c.ChangeTimer(cooking.timer("potatoes").id, 180))
        cooking.finish()
        offers.append(of(n.AskKeepWait, cooking.heard))
        for offer in offers[-1]:
            cooking.do(offer.yes)
        cooking.meal.close()
    assert [len(made) for made in offers] == [0, 1]
    assert load_pace(home, "Cook 1").wait(DISHES["potatoes"], DISHES["potatoes"].step("boil")) == 780


def test_dinner_moves_later_and_what_can_wait_waits_for_it(cook):
    cooking = cook("roast", "beans", goal="calm").until(lambda view: view.done == 2)
    serve = cooking.view.serve
    (told,) = of(n.DinnerChanged, cooking.do(c.MoveDinner(1800)))
    assert abs(told.asked - serve - 1800) <= 30
    cooking.do(c.Back())
    assert (cooking.view.dinner_time, cooking.view.serve) == (None, serve)
    cooking.do(c.MoveDinner(1800))
    view = cooking.finish()
    assert 0 <= told.asked - view.serve <= 180
    assert view.cooling == ()


def test_a_hot_dish_that_is_too_far_on_to_wait_is_named_and_kept_warm(cook):
    cooking = cook("beans", goal="calm").until(lambda view: view.timers)
    (told,) = of(n.DinnerChanged, cooking.do(c.MoveDinner(to=after(HOUR))))
    assert [recipe.id for recipe in told.cooling] == ["beans"]
    cooking.until(lambda view: view.served)
    assert [keep.recipe.id for keep in of(n.KeepHot, cooking.heard)] == ["beans"]
    assert (cooking.view.now >= HOUR - 180, of(n.Serve, cooking.heard)[0].summons) == (True, True)


def test_an_imported_salad_with_something_boiled_in_it_is_not_kept_warm(cook, monkeypatch):
    beans = DISHES["beans"]
    cold = [replace(beans.steps[-1], id=f"dress-{k}", within={}, after=("toss",), source=2) for k in (1, 2)]
    monkeypatch.setitem(DISHES, "beans", replace(beans, steps=(*beans.steps, *cold)))
    cooking = cook("beans", goal="calm").until(lambda view: view.timers)
    cooking.do(c.MoveDinner(to=after(HOUR)))
    cooking.until(lambda view: view.served)
    assert of(n.KeepHot, cooking.heard) == []


def test_dinner_moves_sooner_as_far_as_it_can(cook):
    cooking = cook("potatoes", serve_at=after(2 * HOUR))
    notices = cooking.do(c.MoveDinner(to=after(300)), 0)
    assert (of(n.DinnerChanged, notices)[0].serve, cooking.doing(), of(n.Late, notices)) == (660, "boil", [])
    assert of(n.Refused, cooking.do(c.MoveDinner(to=after(-HOUR))))[0].reason == n.Reason.BAD_TIME


def test_each_course_is_served_in_turn_and_nothing_is_said_while_people_eat(cook):
    cooking = cook("beans", "custard", goal="calm").until(lambda view: view.courses[0].served)
    served, waiting = cooking.view.now, cooking.view.cooks[0].waiting
    assert (served, waiting.reason, cooking.view.next_at) == (375, "eating", waiting.until)
    assert waiting.until >= served + 900
    cooking.until(lambda view: view.served)
    assert [serve.course.name for serve in of(n.Serve, cooking.heard)] == ["main", "dessert"]
    assert cooking.view.next_at is None, "the washing-up is not asked after"


def test_the_next_course_comes_when_the_table_is_ready_for_it(cook):
    cooking = cook("beans", "custard", goal="calm").until(lambda view: view.courses[0].served)
    cooking.do(cooking.do(c.Done(), 700)[0].yes, 700)
    assert (cooking.doing(), cooking.view.courses[1].at) == ("whisk", 940)


def test_undoing_the_last_step_of_a_course_takes_back_its_serving(cook):
    cooking = cook("beans", "custard", goal="calm").until(lambda view: view.courses[0].served)
    cooking.do(c.Back())
    assert (cooking.doing(), cooking.view.courses[0].served) == ("toss", False)


def test_food_that_must_wait_long_goes_in_the_fridge_and_comes_out_in_time(cook):
    cooking = cook("slaw", plan=in_order("slaw/shred", "slaw/oil", "slaw/season")).until("season")
    cooking.do(c.MoveDinner(5 * HOUR))
    cooking.do(c.Done())
    (food,) = cooking.view.put_away
    cooking.until("dress")
    assert [(told.food.food, told.way) for told in of(n.Fridge, cooking.heard)] == [
        ("dressing", "in"),
        ("dressing", "out"),
    ]
    assert cooking.view.now - food.until == 1200


def test_a_feast_rests_overnight_in_silence_with_the_machine_off(home, monkeypatch):
    monkeypatch.setattr(planner, "REPLY_SECONDS", 0.02)
    noon = datetime(2031, 1, 15, 12).astimezone()
    monkeypatch.setattr(opening, "datetime", SimpleNamespace(now=lambda: noon))
    night, dinner = Occasion(away=(Away(day_time(22), day_time(8)),)), noon + timedelta(hours=26)
    request = MealRequest(load_menu(["holiday-feast"], home), goal="calm", serve_at=dinner, occasion=night)
    proposal = propose(replace(request, time_limit=1, wash_later=True), home, now=noon)
    with closing(Meal.start(proposal.request, home, proposal.plan)) as meal:
        evening = Cooking(meal).until(lambda view: view.done)
        view = evening.until(lambda view: (view.cooks[0].waiting or Waiting("cook")).reason == "away").view
    assert (view.heat, bool(view.put_away), view.now < 10 * HOUR) == ((), True, True)
    with closing(Meal.resume(home)) as meal:
        day = Cooking(meal)
        promised = day.view.cooks[0].waiting.until
        assert day.tick(20 * HOUR) == day.tick(promised - 60) == ()
        assert of(n.Summons, day.tick(promised))
        assert 0 <= 26 * HOUR - day.finish().serve <= 180
    assert [serve.course.name for serve in of(n.Serve, day.heard)] == ["starter", "main", "dessert"]
    assert not of(n.Late, day.heard)


def test_a_call_to_start_that_nobody_answers_rings_once_more(cook):
    cooking = cook("salad", serve_at=after(2 * HOUR))
    assert of(n.Summons, cooking.tick(cooking.view.next_at))
    assert [overdue.unanswered for overdue in of(n.Overdue, cooking.tick(cooking.view.next_at))] == [True]


def test_a_dinner_that_is_moved_from_tomorrow_to_tonight_does_not_wait_for_the_morning(cook):
    hours = (after(seconds).astimezone().time() for seconds in (3 * HOUR, 11 * HOUR))
    plan = Plan(tuple(StepAction("salad", step, 1, 0, 0, 0, {}) for step in ("chop", "toss")), 240, 290, 0)
    cooking = cook("salad", serve_at=after(20 * HOUR), occasion=Occasion((Away(*hours),)), plan=plan)
    assert cooking.view.cooks[0].waiting.until > 19 * HOUR
    cooking.do(c.MoveDinner(to=after(HOUR)))
    assert 0 <= HOUR - cooking.finish().serve <= 600
