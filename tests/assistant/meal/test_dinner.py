"""Dinner at a set time, and the end of a meal."""

import time
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from assistant.home.store import past_meals
from assistant.home.store.database import reading
from assistant.meal import opening
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.profile import load_pace
from tests.assistant.meal.cooking import DISHES, of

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
