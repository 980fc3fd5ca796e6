import resource
import signal
import sqlite3
import time
from contextlib import contextmanager
from dataclasses import replace
from types import SimpleNamespace

import pytest

from assistant.home.store import journal
from assistant.home.store.database import reading, writing
from assistant.meal import Meal, clock, find_unfinished
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.planning.menu import Menu
from recipes.errors import InputError
from recipes.files.recipe_file import read_recipe
from tests.assistant.meal.cooking import Cooking, of, order_of, recipe_file, stored_timings


@pytest.fixture
def resumed(home):
    meals = []

    def resume(cooking):
        cooking.meal.close()
        meals.append(Meal.resume(home))
        return Cooking(meals[-1])

    yield resume
    for meal in meals:
        meal.close()


@contextmanager
def full_disk():
    """No file of this process can take another byte."""
    handler, limit = signal.signal(signal.SIGXFSZ, signal.SIG_IGN), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limit[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limit)
        signal.signal(signal.SIGXFSZ, handler)


def test_a_resumed_meal_is_at_the_same_action_and_second(boiling, resumed, home):
    boiling.tick(100)
    again = resumed(boiling)
    assert again.first[0] == n.MealChanged("restarted")
    assert of(n.Instruction, again.first)[0].again
    assert (again.meal.at, again.doing(), again.timer("potatoes").left) == (100, "chop", 530)
    again.do(c.Done(), 200)
    assert [(t.step, t.doubt) for t in stored_timings(home)] == [("boil", ""), ("chop", "interrupted")]


def test_back_works_across_a_restart(boiling, resumed, home):
    again = resumed(boiling)
    again.do(c.Back())
    assert (again.doing(), stored_timings(home)) == ("boil", [])


@pytest.mark.parametrize(("away", "left"), [(200, 400), (5000, 0), (-5000, 600)])
def test_timers_follow_the_wall_clock_while_the_meal_is_down(boiling, home, monkeypatch, away, left):
    boiling.meal.close()
    then = find_unfinished(home).touched.timestamp()
    monkeypatch.setattr(time, "time", lambda: then + away + 0.01)
    monkeypatch.setattr(clock, "_steady", lambda: 1000.0)
    meal = Meal.resume(home)
    meal.tick(meal.wall_clock().now())
    assert meal.view().timers[0].left == left
    meal.close()


@pytest.fixture
def rebooted(boiling, home, monkeypatch, tmp_path):
    """Resume on a machine that has been up for a minute, whose clock is so far on from the last save."""
    meals = []

    def resume(seconds, battery):
        boiling.meal.close()
        now = SimpleNamespace(time=find_unfinished(home).touched.timestamp() + seconds)
        monkeypatch.setattr(time, "time", lambda: now.time)
        monkeypatch.setattr(clock, "_steady", lambda: 60.0)
        monkeypatch.setattr(clock, "boot_id", lambda: "another")
        monkeypatch.setattr(clock, "_WITNESSES", [tmp_path if battery else tmp_path / "none"])
        meals.append(Meal.resume(home))
        meals[0]._boot = "first"
        meals[0].wall_clock()
        return Cooking(meals[0]), now

    yield resume
    meals[0].close()


@pytest.mark.parametrize(
    ("seconds", "battery", "asks"),
    [
        (-(10**9), False, True),
        (-(10**9), True, True),
        (20, True, True),
        (90, False, True),
        (200, True, False),
    ],
)
def test_a_clock_that_may_have_lost_time_is_noticed(rebooted, seconds, battery, asks):
    cooking, _ = rebooted(seconds, battery)
    assert (bool(of(n.AskTimeOff, cooking.first)), cooking.view.clock_in_doubt) == (asks, asks)


def test_the_time_that_the_machine_was_off_is_taken_from_the_cook(rebooted, home):
    cooking, now = rebooted(-(10**9), False)
    cooking.do(c.TimeOff(400), 30)
    assert (cooking.timer("potatoes").left, cooking.view.clock_in_doubt) == (200, False)
    assert find_unfinished(home).touched.timestamp() == pytest.approx(now.time + 10**9 + 400)
    assert of(n.Refused, cooking.do(c.TimeOff(400)))


def test_a_clock_that_is_set_meanwhile_answers_for_itself(rebooted):
    cooking, now = rebooted(-(10**9), False)
    now.time += 10**9 + 700
    assert of(n.Alarm, cooking.tick(31))[0].overdue in (99, 100)
    assert not cooking.view.clock_in_doubt


def test_a_meal_keeps_its_own_copy_of_the_recipes(home, tmp_path, resumed):
    file = tmp_path / "salad.toml"
    file.write_text(recipe_file("salad"))
    request = order_of("salad")
    cooking = Cooking(
        Meal.start(replace(request, menu=Menu((read_recipe(file),), request.menu.kitchen)), home)
    )
    file.write_text("not a recipe")
    view = resumed(cooking).view
    assert (view.request.menu, view.request.menu.recipes[0].path) == (request.menu, file)


def test_a_second_instance_cannot_take_over(boiling, home):
    assert find_unfinished(home).running
    for attempt in (Meal.resume, lambda home: Meal.start(order_of("stew"), home)):
        with pytest.raises(InputError, match="nother Cookalong"):
            attempt(home)
    boiling.meal.close()
    left = find_unfinished(home)
    assert (left.titles, left.cooks, left.running) == (("Potatoes", "Salad"), ("Cook 1",), False)
    assert [heat.tool for heat in left.heat] == ["stove"]


def test_a_new_meal_replaces_the_unfinished_one_and_keeps_its_timings(boiling, cook, home):
    boiling.meal.close()
    cook("stew")
    assert (find_unfinished(home).titles, len(stored_timings(home))) == (("Stew",), 1)


def test_a_finished_meal_is_not_offered_back_and_leaves_no_journal(boiling, home):
    boiling.finish()
    assert find_unfinished(home) is None
    boiling.meal.close()
    with reading(home) as connection:
        assert connection.execute("SELECT count(*) FROM entries").fetchone() == (0,)
    with pytest.raises(InputError, match="no unfinished meal"):
        Meal.resume(home)


def test_a_full_disk_gets_one_warning_and_is_caught_up_with(boiling, resumed, home):
    with full_disk():
        notices = boiling.do(c.Done(), 200) + boiling.do(c.Done(), 260)
    assert [bool(warning.trouble) for warning in of(n.Saving, notices)] == [True]
    assert (boiling.view.done, boiling.view.saved) == (3, False)
    assert n.Saving("") in boiling.tick(270)
    assert (resumed(boiling).view.done, len(stored_timings(home))) == (3, 3)


def test_a_meal_can_be_cooked_on_a_disk_that_is_full_from_the_start(cook):
    plan = cook("salad")
    plan.meal.close()
    with full_disk():
        cooking = cook("salad")
        assert cooking.finish().summary.timings == 4
    assert len(of(n.Saving, cooking.heard)) == 1


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("UPDATE meals SET format = 3", "newer Cookalong"),
        ("UPDATE meals SET opening = '[]'", "cannot be read"),
        ("UPDATE entries SET entry = '{' WHERE number = 1", "cannot be read"),
        ("""UPDATE entries SET entry = replace(entry, '"stove:p"', '"stave:p"')""", "cannot be read"),
        ("UPDATE meals SET cooks = '['", "damaged"),
        ("DELETE FROM entries WHERE number = 1", "cannot be read"),
    ],
)
def test_a_journal_that_cannot_be_read_is_refused_and_a_new_meal_still_starts(
    boiling, cook, home, damage, message
):
    boiling.meal.close()
    with sqlite3.connect(home.database) as connection:
        connection.execute(damage)
    connection.close()
    with pytest.raises(InputError, match=message):
        Meal.resume(home)
    assert cook("salad").doing() == "chop"


def test_the_journal_names_its_cooks_to_the_profile(cook, home):
    cooking = cook("salad", users=("Ann",))
    with writing(home) as connection:
        journal.forget_cook(connection, "ann")
        assert journal.cooks_under_way(connection) == ("Ann",)
    cooking.finish()
    with writing(home) as connection:
        assert journal.cooks_under_way(connection) == ()
        journal.forget_cook(connection, "ann")
        assert connection.execute("SELECT count(*) FROM meals").fetchone() == (0,)
