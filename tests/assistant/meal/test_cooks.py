"""Done, skip, pause and switch."""

import pytest

from assistant.home.store import dishes
from assistant.home.store.database import reading, writing
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from tests.assistant.meal.cooking import in_order, name, of, stored_timings


def test_a_meal_opens_with_its_first_action(cook):
    cooking = cook("potatoes")
    assert cooking.first[0] == n.MealChanged("started")
    assert [name(told.task) for told in of(n.Instruction, cooking.first)] == ["boil"]
    assert (cooking.view.serve, cooking.view.total) == (660, 710)


def test_done_starts_the_wait_and_the_clock_ends_it(cook):
    cooking = cook("potatoes")
    notices = cooking.do(c.Done(), 50)
    assert of(n.Idle, notices)[0].waiting.timer.name == "potatoes"
    assert (
        cooking.doing(),
        cooking.timer("potatoes").left,
    ) == (None, 600)
    cooking.tick(649)
    assert cooking.doing() is None
    assert cooking.view.next_at == 650
    assert [type(notice) for notice in cooking.tick(650)] == [n.Alarm, n.HeatOff, n.Instruction]
    assert cooking.doing() == "drain"


def test_an_overrun_moves_the_forecast_and_not_the_action(cook):
    cooking = cook("salad")
    total = cooking.view.total
    cooking.tick(400)
    assert (cooking.doing(), cooking.view.total) == ("chop", total + 221)


def test_a_forgotten_done_is_asked_after_once(cook):
    cooking = cook("salad")
    assert of(n.Overdue, cooking.tick(cooking.view.next_at))
    assert cooking.view.next_at is None


def test_a_doubled_done_asks_first(chopping):
    chopping.do(c.Done(), 100)
    (question,) = chopping.do(c.Done(), 100.5)
    assert (name(question.task), chopping.doing()) == ("toss", "toss")
    chopping.do(question.yes, 100.6)
    assert chopping.view.served


def test_a_held_key_never_gets_through(chopping):
    for repeat in range(40):
        chopping.do(c.Done(), 100 + repeat / 10)
    assert chopping.doing() == "toss"


def test_a_quick_done_is_taken(chopping):
    chopping.do(c.Done(), 100)
    chopping.do(c.Done(), 100.7)
    assert chopping.view.served


def test_done_does_not_end_an_action_that_was_never_told(cook):
    cooking = cook("potatoes")
    cooking.do(c.Done(), 30)
    notices = cooking.do(c.Done(), 640)
    assert (cooking.doing(), of(n.Question, notices)) == ("drain", [])


def test_done_while_waiting_asks_before_cutting_it_short(cook):
    cooking = cook("potatoes")
    cooking.do(c.Done(), 30)
    (question,) = cooking.do(c.Done(), 100)
    assert (question.waiting.timer.left, cooking.doing()) == (530, None)
    cooking.do(question.yes)
    assert (cooking.doing(), cooking.view.timers) == ("drain", ())


def test_a_skipped_step_has_no_wait_no_timing_and_nothing_to_wash(cook, home):
    cooking = cook("potatoes")
    cooking.do(c.Skip())
    assert (cooking.doing(), cooking.view.timers, cooking.view.heat) == ("drain", (), ())
    cooking.do(c.Skip())
    assert cooking.view.finished
    assert stored_timings(home) == []


def test_a_skipped_wash_does_not_come_back(cook):
    cooking = cook("salad").until("wash knife")
    cooking.do(c.Skip())
    assert [task.status for task in cooking.finish().timeline if name(task) == "wash knife"] == ["skipped"]


def test_a_pause_stops_the_cook_and_not_the_pot(boiling, home):
    boiling.do(c.Pause(), 100)
    assert of(n.Alarm, boiling.tick(630))
    assert boiling.view.cooks[0].task.worked == 70
    assert of(n.Instruction, boiling.do(c.Resume(), 700))[0].again
    boiling.do(c.Done(), 720)
    assert [(t.seconds, t.doubt) for t in stored_timings(home) if t.step == "chop"] == [(90, "paused")]


def test_nothing_is_handed_out_in_a_pause(cook):
    cooking = cook("potatoes")
    cooking.do(c.Done(), 30)
    cooking.do(c.Pause())
    cooking.tick(700)
    assert cooking.doing() is None
    cooking.do(c.Resume())
    assert cooking.doing() == "drain"


def test_a_deadline_is_announced_ahead_when_due_and_when_missed(boiling):
    stages = []
    while boiling.view.now < 700:
        stages += [
            (boiling.view.now, news.stage) for news in of(n.DeadlineNews, boiling.tick(boiling.view.next_at))
        ]
    assert stages == [(570, "soon"), (645, "due"), (680, "missed")]
    boiling.do(c.Done(), 800)
    assert boiling.doing() == "drain"
    assert boiling.finish().summary.missed_deadlines == 1


def test_a_switch_stops_the_first_clock_and_comes_back(boiling, home):
    assert of(n.DeadlineNews, boiling.tick(645))[0].deadline.can_switch
    boiling.do(c.Switch(), 650)
    assert (boiling.doing(), name(boiling.view.cooks[0].next)) == ("drain", "chop")
    (told,) = of(n.Instruction, boiling.do(c.Done(), 680))
    assert (name(told.task), told.again, told.task.worked) == ("chop", True, 620)
    boiling.do(c.Done(), 690)
    assert {t.step: t.doubt for t in stored_timings(home)} == {"boil": "", "chop": "switched", "drain": ""}


def test_a_switch_cannot_take_a_tool_out_of_the_step_in_hand(cook):
    cooking = cook("potatoes", "bread", plan=in_order("potatoes/boil", "bread/heat", "bread/knead")).until(
        "knead"
    )
    cooking.tick(cooking.view.deadlines[0].due_at)
    assert of(n.Refused, cooking.do(c.Switch()))[0].reason == n.Reason.NOT_READY


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (c.Switch(), n.Reason.NOTHING_URGENT),
        (c.Resume(), n.Reason.ALREADY_SO),
        (c.Done(3), n.Reason.NO_SUCH_COOK),
        (c.Back(), n.Reason.NOTHING_TO_UNDO),
        (c.CancelTimer(7), n.Reason.NO_SUCH_TIMER),
        (c.SetTimer(10**9), n.Reason.BAD_LENGTH),
        (c.DropDish("salad"), n.Reason.LAST_DISH),
        (c.DropDish("soup"), n.Reason.NO_SUCH_DISH),
        (c.ToolOut("wok"), n.Reason.NO_SUCH_TOOL),
        (c.ToolBack("knife"), n.Reason.ALREADY_SO),
    ],
)
def test_a_refusal_changes_nothing(cook, command, reason):
    cooking = cook("salad")
    before = cooking.view
    assert cooking.do(command, 0) == (n.Refused(command, reason),)
    assert cooking.view == before


@pytest.mark.parametrize("at", [-5, float("nan"), 3])
def test_time_never_runs_backwards(cook, at):
    cooking = cook("salad")
    cooking.tick(10)
    cooking.tick(at)
    assert cooking.view.now == 10


def test_each_cook_ends_their_own_action_and_is_timed_on_their_own_profile(cook, home):
    cooking = cook("potatoes", "salad", users=("Ann", "Bo"))
    ann, bo = cooking.doing(1), cooking.doing(2)
    cooking.do(c.Done(2), 40)
    assert cooking.doing(1) == ann
    cooking.do(c.Done(1), 40.1)
    assert [(t.user, t.step) for t in stored_timings(home, "Ann", "Bo")] == [("Ann", ann), ("Bo", bo)]


def test_waiting_for_another_cook_promises_no_time(cook):
    cooking = cook("salad", users=("Ann", "Bo"))
    busy = next(other for other in cooking.view.cooks if other.task)
    cooking.tick(200)
    assert cooking.view.next_at == 720
    assert of(n.Overdue, cooking.tick(720))[0].task.action.cook == busy.number


def test_a_wash_before_overdue_food_names_the_step_that_needs_it(cook):
    cooking = cook("potatoes", "bread", plan=in_order("potatoes/boil", "bread/knead")).until("knead")
    (told,) = of(n.Instruction, cooking.do(c.Done(), 700))
    assert (name(told.task), told.needed_for.step.id) == ("wash colander", "drain")
    assert of(n.Instruction, cooking.do(c.Done(), 710))[0].needed_for is None


def test_a_done_that_names_its_action_ends_no_other(chopping):
    tapped = c.Done(task=chopping.view.cooks[0].task.id)
    chopping.do(tapped, 100)
    assert [refusal.reason for refusal in chopping.do(tapped, 105)] == [n.Reason.NOT_IN_HAND]
    assert chopping.doing() == "toss"


def test_a_note_on_a_dish_is_told_once_as_the_dish_is_begun(cook, home):
    with writing(home) as connection:
        dishes.set_note(connection, "salad", "less salt")
    cooking = cook("potatoes", "salad", plan=in_order("potatoes/boil", "salad/chop"))
    assert not of(n.OwnNote, cooking.first)
    cooking.finish()
    assert [note.text for note in of(n.OwnNote, cooking.heard)] == ["less salt"]
    with reading(home) as connection:
        assert dishes.last_cooked(connection).keys() == {"potatoes", "salad"}
