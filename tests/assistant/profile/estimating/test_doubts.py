import pytest

from assistant.profile import Pace
from assistant.profile.estimating.doubts import TOO_QUICK, TOO_SLOW, with_doubts
from tests.assistant.profile.cooks import STEW, factor, meal

MISHAPS = {
    "a phone call": ({"s0": 6}, {"s0": TOO_SLOW}),
    "a short phone call": ({"s0": 3}, {}),
    "a forgotten done": ({"s0": 40, "s1": 0.05}, {"s0": TOO_SLOW, "s1": TOO_QUICK}),
    "a done forgotten for one step": ({"s0": 2, "s1": 0.05}, {"s0": TOO_SLOW, "s1": TOO_QUICK}),
    "three quick nexts": ({"s0": 0.02, "s1": 0.03, "s2": 0}, dict.fromkeys(("s0", "s1", "s2"), TOO_QUICK)),
}


def doubts(timings):
    return {timing.step: timing.doubt for timing in with_doubts(timings) if timing.doubt}


@pytest.mark.parametrize("earlier", [0, 3])
@pytest.mark.parametrize("mishap", MISHAPS)
def test_a_mishap_does_not_spoil_the_profile(mishap, earlier):
    factors, flagged = MISHAPS[mishap]
    past = meal() * earlier + meal(**factors)
    pace = Pace(past)
    assert doubts(past) == flagged
    assert [factor(pace, step) for step in STEW.steps] == pytest.approx([1] * 12, abs=0.15)


def test_paging_slowly_is_doubted_on_the_short_steps_too():
    paged = [timing._replace(seconds=6) for timing in meal()]
    assert set(doubts(paged)) == {step.id for step in STEW.steps}
    assert doubts(meal(s1=0.2)) == {}


def test_paging_through_whole_meals_teaches_nothing():
    assert factor(Pace([timing._replace(seconds=2) for timing in meal()] * 5)) == 1


def test_a_slow_cook_is_not_doubted():
    assert doubts(meal(5, sigma=0.2)) == {}


def test_an_odd_time_is_believed_when_it_comes_again():
    assert doubts(meal(s0=7) + meal(s0=8)) == {}
    assert doubts(meal(s0=7) + meal() + meal(s0=8)) == {"s0": TOO_SLOW}


def test_a_paused_step_is_left_out_until_it_is_corrected():
    paused = meal(2)[0]._replace(doubt="paused")
    assert factor(Pace([paused])) == 1
    assert factor(Pace([paused._replace(corrected=30)])) < 0.9
