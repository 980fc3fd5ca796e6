from assistant.talk.reply import Tone


def test_it_asks_which_of_two_timers(cook):
    cook.says("done, and set an egg timer for ten minutes")
    assert cook.says("add two minutes", after=0) == "Which timer: the egg timer or the barley?"
    cook.says("the barley", after=0)
    assert cook.timers == {"egg": 600, "barley": 1320}
    cook.says("cancel the timer")
    cook.says("both")
    assert cook.timers == {}


def test_a_reminder_is_named_after_its_errand(cook):
    assert cook.says("remind me in ten minutes to take out the bread") == "Bread timer set for 10 minutes."


def test_a_timer_without_a_length_asks_for_one(cook):
    assert cook.says("set a timer") == "For how long?"
    assert cook.says("ninety seconds") == "Timer set for a minute and a half."


def test_going_back_tells_of_the_timer_that_it_stops(cook):
    cook.says("done")
    assert "That stops the barley timer, which had 15 minutes left." in cook.says("go back", after=300)


def test_a_wait_can_be_ended_after_its_timer_was_cancelled(cook):
    cook.says("done")
    cook.says("cancel the barley timer")
    assert cook.says("the barley is ready").startswith("Right, no more waiting for the barley.")


def test_a_wait_follows_the_food(cook):
    cook.says("done")
    cook.says("the barley needs three more minutes", after=0)
    assert cook.timers == {"barley": 1380}
    cook.says("the barley is ready")
    assert (cook.timers, cook.step) == ({}, "slice")


def test_more_time_goes_to_the_wait_that_just_rang(cook):
    cook.works_until(lambda: cook.talk.ringing)
    cook.says("stop")
    cook.says("it needs another two minutes")
    assert cook.timers["leeks"] == 120


def test_a_timer_that_is_not_there_is_offered(cook):
    assert (
        cook.says("add two minutes to the pasta")
        == "There's no timer for the pasta. Shall I set one for 2 minutes?"
    )
    cook.says("yes")
    assert cook.timers == {"pasta": 120}


def test_asking_does_not_swallow_an_alarm_but_okay_does(cook):
    cook.says("timer for one minute")
    assert cook.waits(60) == "The 1 minute timer is up."
    assert cook.reply.lines[0].tone is Tone.ALARM
    cook.says("how long is left?")
    assert cook.talk.ringing
    assert cook.says("okay", spoken=True) == "Alarm off."
    assert not cook.talk.ringing


def test_alarms_that_ring_together_repeat_in_one_sentence(cook):
    cook.says("set an egg timer for one minute and a tea timer for one minute")
    cook.waits(60)
    assert (
        cook.waits(cook.view.next_at - cook.at)
        == "Still ringing: the egg timer and the tea timer. Say okay to stop the alarm."
    )


def test_an_alarm_that_is_first_told_late_says_how_late(cook):
    cook.says("set an egg timer for ten seconds")
    assert cook.waits(130) == "Time was up for the egg timer 2 minutes ago."
    assert cook.waits(30).startswith("Still ringing: the egg timer.")


def test_an_alarm_is_not_still_ringing_as_it_first_rings(cook):
    cook.says("set an egg timer for one minute", after=0)
    cook.says("set a tea timer for ninety seconds", after=0)
    cook.waits(60)
    said = cook.waits(30)
    assert "Still ringing: the egg timer." in said
    assert "The tea timer is up." in said


def test_making_a_timer_another_length_leaves_one_timer(cook):
    cook.says("done")
    cook.says("set a timer for five minutes")
    cook.says("make the timer ten minutes")
    assert [timer.label for timer in cook.view.timers] == ["10 min timer", "barley"]
    assert cook.timers[""] == 600


def test_food_in_the_oven_is_never_said_to_be_in_no_hurry(cook_with):
    cook = cook_with(("test-leeks",))
    heard = cook.works_until(lambda: cook.view.served)
    assert "Time's up for the leeks." in heard
