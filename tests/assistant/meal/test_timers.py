from contextlib import closing

import pytest

from assistant.meal import KitchenTimers, Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.replanning.search import Search
from tests.assistant.meal.cooking import Cooking, in_order, name, of


@pytest.fixture
def waiting(cook):
    """The cook is idle, and the potatoes boil until 630."""
    cooking = cook("potatoes")
    cooking.do(c.Done(), 30)
    return cooking


def test_an_alarm_repeats_until_it_is_answered(cook):
    cooking = cook("salad")
    cooking.do(c.SetTimer(60, "tea"), 10)
    alarms = [of(n.Alarm, cooking.tick(at)) for at in (69, 70, 71, 90)]
    assert [[alarm.repeated for alarm in rung] for rung in alarms] == [[], [False], [], [True]]
    cooking.do(c.Done(), 110)
    assert cooking.timer("tea").ringing
    cooking.do(c.Silence())
    assert (cooking.view.timers, cooking.tick(130)) == ((), ())


def test_alarms_repeat_on_one_beat_and_ever_more_seldom(cook):
    cooking = cook("marinade")
    cooking.do(c.Done(), 0)
    cooking.do(c.SetTimer(41, "tea"), 0)
    cooking.do(c.SetTimer(52, "eggs"), 0)
    rung = {}
    while (at := cooking.view.next_at) <= 1000:
        rung[at] = len(cooking.tick(at))
    assert rung == {41: 1, 52: 1, 60: 1, **dict.fromkeys([*range(90, 721, 30), 840, 960], 2)}


def test_an_alarm_is_less_insistent_once_the_cook_is_seeing_to_it(waiting):
    assert [at for at in range(630, 900) if of(n.Alarm, waiting.tick(at))] == [630, 690, 720, 840]


def test_done_with_nothing_in_hand_answers_an_alarm_and_no_more(waiting):
    waiting.do(c.SetTimer(60, "tea"), 40)
    waiting.tick(100)
    assert [notice.change for notice in waiting.do(c.Done(), 105)] == ["silenced"]


def test_looking_does_not_swallow_an_alarm(waiting):
    assert waiting.meal.view(640).timers[0].ringing
    assert of(n.Alarm, waiting.tick(640))


def test_moving_on_answers_a_wait_that_has_rung(waiting):
    waiting.tick(630)
    waiting.do(c.Done(), 650)
    assert waiting.view.timers == ()


def test_an_own_timer_is_paused_changed_and_cancelled(cook):
    cooking = cook("salad")
    tea = cooking.do(c.SetTimer(60, "tea"), 0)[0].timer.id
    cooking.do(c.PauseTimer(tea), 20)
    cooking.do(c.ChangeTimer(tea, 30), 100)
    assert (cooking.timer("tea").left, cooking.timer("tea").paused) == (70, True)
    cooking.do(c.ResumeTimer(tea), 150)
    assert cooking.view.next_at == 220
    assert cooking.do(c.CancelTimer(tea))[0].change == "cancelled"
    assert cooking.view.timers == ()


def test_timers_come_soonest_first(waiting):
    waiting.do(c.SetTimer(900, "late"))
    waiting.do(c.SetTimer(60, "early"))
    assert [timer.name for timer in waiting.view.timers] == ["early", "potatoes", "late"]


def test_more_minutes_change_the_wait_and_the_plan(waiting):
    waiting.do(c.ChangeTimer(waiting.timer("potatoes").id, 180), 100)
    assert (waiting.timer("potatoes").left, waiting.view.serve) == (710, 840)


def test_more_minutes_after_the_alarm_take_back_the_draining(waiting):
    waiting.tick(630)
    waiting.do(c.Silence())
    notices = waiting.do(c.ChangeTimer(waiting.timer("potatoes").id, 180), 650)
    assert [(name(change.task), change.change) for change in of(n.TaskChanged, notices)] == [
        ("drain", "withdrawn")
    ]
    assert (waiting.doing(), waiting.timer("potatoes").left, len(waiting.view.heat)) == (None, 180, 1)
    waiting.tick(830)
    assert waiting.doing() == "drain"


def test_a_wait_cannot_be_lengthened_once_its_food_has_moved_on(waiting):
    potatoes = waiting.timer("potatoes").id
    waiting.until(lambda view: view.served)
    assert waiting.view.waits == ()
    assert waiting.do(c.ChangeTimer(potatoes, 60))[0].reason == n.Reason.BUILT_ON


def test_cancelling_a_waits_timer_does_not_cook_the_food(waiting):
    waiting.do(c.CancelTimer(waiting.timer("potatoes").id))
    waiting.tick(600)
    assert (waiting.view.timers, waiting.doing(), waiting.view.next_at) == ((), None, 630)
    assert not of(n.Alarm, waiting.tick(630))
    assert waiting.doing() == "drain"


def test_a_paused_wait_holds_its_dish(waiting):
    waiting.do(c.PauseTimer(waiting.timer("potatoes").id), 130)
    waiting.tick(2000)
    assert (waiting.doing(), waiting.view.next_at, waiting.view.serve) == (None, None, 2530)


def test_a_reminder_comes_during_the_wait_only(cook):
    cooking = cook("stew").until(lambda view: view.timers)
    began, reminded = cooking.view.now, []
    while not cooking.view.finished:
        reminded += [cooking.view.now - began for _ in of(n.Reminder, cooking.step())]
    assert reminded == [240, 480]


def test_a_short_wait_before_a_deadline_is_warned_of_halfway(boiling):
    boiling.do(c.ChangeTimer(boiling.timer("potatoes").id, -510), 31)
    assert boiling.view.next_at == 75
    assert [news.stage for news in of(n.DeadlineNews, boiling.tick(75))] == ["soon"]


def test_a_cooks_own_timers_pass_into_a_meal_and_outlast_it(chopping):
    def stand(view):
        return [(timer.name, timer.length, timer.left, timer.paused) for timer in view.timers]

    before = KitchenTimers()
    for called, seconds in (("egg", 60), ("tea", 300), ("jelly", 900)):
        before.do(c.SetTimer(seconds, called), 0)
    before.do(c.PauseTimer(before.view(0).timers[-1].id), 50)
    assert [alarm.timer.name for alarm in before.tick(100)] == ["egg"]
    chopping.meal.take_over(before.view(100).timers, 0)
    assert stand(chopping.view) == [
        ("egg", 60, 0, False),
        ("tea", 300, 200, False),
        ("jelly", 900, 850, True),
    ]
    assert of(n.Refused, chopping.do(c.Back()))
    chopping.do(c.Abandon())
    chopping.do(c.Silence())
    chopping.do(c.ChangeTimer(chopping.timer("tea").id, 60), 10)
    after = KitchenTimers()
    after.take_over(chopping.view.timers, 5)
    assert stand(after.view(15)) == [("tea", 360, 240, False), ("jelly", 900, 850, True)]


def test_a_wait_that_asks_nothing_of_the_cook_yet_does_not_ring(cook, monkeypatch):
    monkeypatch.setattr(Search, "run", lambda *_: None)
    monkeypatch.setattr(Search, "fill_idle_time", lambda *_: None)
    cooking = cook("bread", "marinade", plan=in_order("bread/heat", "marinade/soak", "marinade/fry"))
    cooking.do(c.Done(), 15)
    cooking.do(c.Done(), 75)
    assert [at for at in range(315, 615, 15) if of(n.Alarm, cooking.tick(at))] == []
    assert [timer.name for timer in cooking.view.timers] == ["soak"]


def test_a_call_inside_a_wait_is_made_once_at_its_second_of_that_wait(cook, home):
    cooking = cook("roast").until(lambda view: view.timers and view.timers[0].name == "lamb")
    began, lamb = cooking.view.now, cooking.timer("lamb").id
    cooking.do(c.PauseTimer(lamb), began + 100)
    cooking.do(c.ResumeTimer(lamb), began + 160)
    assert cooking.view.next_at == began + 1260
    assert [due.call.say for due in of(n.CallDue, cooking.tick(began + 1260))] == ["Baste it."]
    cooking.meal.close()
    with closing(Meal.resume(home)) as meal:
        again = Cooking(meal)
        again.finish()
    assert not of(n.CallDue, again.heard)


def test_an_oven_that_gets_hot_while_the_cook_works_is_mentioned_and_does_not_ring(cook):
    cooking = cook("bread", plan=in_order("bread/heat", "bread/knead")).until("knead")
    assert [type(notice) for notice in cooking.tick(320)] == [n.WaitOver]
    assert cooking.view.timers == ()


def test_timers_outside_a_meal_outlast_a_restart_until_a_meal_takes_them(home, cook):
    def restarted(clock):
        timers = KitchenTimers()
        timers.keep_in(home, 7, lambda: clock)
        return timers

    first = restarted(1000)
    for called, seconds in (("egg", 60), ("tea", 300), ("jelly", 900)):
        first.do(c.SetTimer(seconds, called), 7)
    first.do(c.PauseTimer(first.view(7).timers[-1].id), 7)
    second = restarted(1100)
    assert [(alarm.timer.name, alarm.overdue) for alarm in second.tick(7)] == [("egg", 40)]
    assert [timer.left for timer in second.view(7).timers] == [0, 200, 900]
    assert [timer.left for timer in restarted(5).view(7).timers] == [60, 300, 900]
    cooking = cook("salad")
    cooking.meal.take_over(second.view(7).timers, 1)
    cooking.tick(1)
    assert restarted(1200).view(7).timers == ()
