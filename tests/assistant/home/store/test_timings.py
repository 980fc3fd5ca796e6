from assistant.home.store import past_meals, timings
from assistant.home.store.database import writing
from assistant.home.store.past_meals import PastMeal
from tests.assistant.profile.cooks import meal

TIMING = meal()[0]._replace(meal="monday", event="first")


def test_recording_again_replaces_all_but_the_cooks_correction(home):
    with writing(home) as connection:
        timings.record(connection, TIMING)
        timings.correct(connection, 1, 45)
        timings.record(connection, TIMING._replace(waited=90))
        assert timings.latest(connection, "Ann") == [TIMING._replace(waited=90, corrected=45, id=1)]


def test_retracting_takes_back_that_event_alone(home):
    with writing(home) as connection:
        for timing in (TIMING, TIMING._replace(event="second"), TIMING._replace(meal="tuesday")):
            timings.record(connection, timing)
        timings.retract(connection, "monday", "first")
        left = [(timing.meal, timing.event) for timing in timings.latest(connection, "Ann")]
    assert left == [("monday", "second"), ("tuesday", "first")]


def test_a_past_meal_is_stored_once_and_can_be_taken_back(home):
    past = PastMeal("monday", 1, "Stew", 900, 1000)
    with writing(home) as connection:
        past_meals.record(connection, "Ann", past._replace(seconds=5))
        past_meals.record(connection, "ann", past)
        assert past_meals.of(connection, "Ann") == [past]
        past_meals.retract(connection, "monday")
        assert past_meals.of(connection, "Ann") == []
