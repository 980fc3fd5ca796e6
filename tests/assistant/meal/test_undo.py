from contextlib import closing

from assistant.home.store import past_meals
from assistant.home.store.database import reading
from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from tests.assistant.meal.cooking import DISHES, Cooking, name, of, stored_timings


def test_back_takes_away_the_timing_and_the_timer(boiling, home):
    notices = boiling.do(c.Back(), 40)
    assert (notices[0].what, name(notices[0].task), notices[0].timer.left) == ("done", "boil", 590)
    assert of(n.Instruction, notices)[0].again
    assert (boiling.doing(), boiling.view.timers, stored_timings(home)) == ("boil", (), [])
    boiling.do(c.Done(), 60)
    assert [(timing.step, timing.doubt) for timing in stored_timings(home)] == [("boil", "undone")]


def test_back_leaves_other_timers_running(boiling):
    boiling.do(c.Done(), 200)
    boiling.do(c.Back(), 230)
    assert (boiling.doing(), boiling.timer("potatoes").left) == ("chop", 400)


def test_back_after_a_timer_leaves_the_step_alone(boiling):
    boiling.do(c.SetTimer(60, "tea"))
    assert boiling.do(c.Back()) == (n.Undone("timer set", name="tea"),)
    assert (boiling.view.cooks[0].task.action.start, len(boiling.view.timers)) == (30, 1)


def test_back_restores_a_wait_that_was_cut_short(cook):
    cooking = cook("potatoes")
    cooking.do(c.Done(), 30)
    cooking.do(c.FoodReady(cooking.timer("potatoes").id), 100)
    cooking.do(c.Back(), 130)
    assert (cooking.doing(), cooking.timer("potatoes").left) == (None, 500)


def test_back_passes_over_a_pause_that_has_ended(boiling):
    boiling.do(c.Pause())
    assert boiling.do(c.Back())[0].what == "pause"
    boiling.do(c.Pause())
    boiling.do(c.Resume())
    boiling.do(c.Back())
    assert (boiling.doing(), boiling.view.paused) == ("boil", False)


def test_back_restores_a_dropped_dish_with_its_timer(boiling):
    boiling.do(c.DropDish("potatoes"), 100)
    boiling.do(c.AddDish(DISHES["stew"]))
    assert [boiling.do(c.Back(), 130)[0].name for _ in range(2)] == ["Stew", "Potatoes"]
    assert boiling.timer("potatoes").left == 500


def test_back_goes_all_the_way_to_the_start(cook, home):
    cooking = cook("stew", "salad")
    first = cooking.doing()
    cooking.finish()
    while not of(n.Refused, cooking.do(c.Back())):
        assert not cooking.view.finished
    assert (cooking.doing(), cooking.view.done, stored_timings(home)) == (first, 0, [])
    with reading(home) as connection:
        assert past_meals.of(connection, "Cook 1") == []


def test_a_cook_goes_back_without_disturbing_the_other(cook):
    cooking = cook("potatoes", "salad", users=("Ann", "Bo"))
    ann = cooking.doing(1)
    cooking.do(c.Done(1), 30)
    cooking.do(c.Done(2), 40)
    bo = cooking.view.cooks[1].previous
    cooking.do(c.Back(1), 50)
    assert (cooking.doing(1), cooking.view.cooks[1].previous.action) == (ann, bo.action)


def test_back_undoes_every_part_of_a_sentence_even_after_a_restart(boiling, home):
    with boiling.meal.one_change():
        for command in (c.Done(), c.Skip(), c.SetTimer(60, "tea")):
            boiling.do(command, 200)
    boiling.meal.close()
    with closing(Meal.resume(home)) as meal:
        cooking = Cooking(meal)
        undone = of(n.Undone, cooking.do(c.Back()))
        assert [(one.what, one.name or name(one.task)) for one in undone] == [
            ("timer set", "tea"),
            ("done", "chop"),
        ]
        assert (cooking.doing(), [timer.name for timer in cooking.view.timers]) == ("chop", ["potatoes"])


def test_two_sentences_in_the_same_second_are_two_changes(boiling):
    for called in ("tea", "egg"):
        with boiling.meal.one_change():
            boiling.do(c.SetTimer(60, called), 40)
    assert boiling.do(c.Back()) == (n.Undone("timer set", name="egg"),)
