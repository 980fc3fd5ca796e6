import math
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.home.store.timings import Timing
from assistant.profile import Pace, load_pace
from assistant.profile.estimating.timing import by_meal, step_timing, wash_timing
from assistant.profile.pace import LATEST
from benchmarks import pace as benchmark
from recipes import limits
from recipes.kitchen import Tool
from recipes.recipe import Recipe, Step
from tests.assistant.profile.cooks import CHOP, MIX, SIMMER, SOUP, STEW, dish, factor, meal, store


def noisy_meals(count, usual=1.0, **factors):
    return [timing for seed in range(count) for timing in meal(usual, sigma=0.2, seed=seed, **factors)]


def test_a_new_cook_gets_exactly_the_recipes_times(home):
    pace = load_pace(home, "Ann")
    assert [pace.work(STEW, step).seconds for step in STEW.steps] == [step.work for step in STEW.steps]
    assert pace.wash("pan", Tool(wash=45)).seconds == 45
    assert pace.wait(STEW, SIMMER) == 600
    assert (pace.overall, pace.skills) == (1, {})
    assert not list(home.data.iterdir())


def test_a_new_cooks_pace_does_without_numpy():
    code = "import sys, assistant.profile as p; p.Pace().overall; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_one_meal_carries_over_to_a_new_dish():
    pace = Pace(meal(1.5))
    assert 1.25 < factor(pace, recipe=SOUP) < factor(pace) < 1.5


def test_more_meals_bring_the_estimate_closer_and_narrow_it():
    paces = [Pace(meal(1.5) * count) for count in (0, 1, 3, 8)]
    factors, spreads = [*map(factor, paces)], [pace.work(STEW, CHOP).spread for pace in paces]
    assert factors == sorted(factors)
    assert spreads == sorted(spreads, reverse=True)
    assert factors[-1] == pytest.approx(1.5, rel=0.03)


def test_a_skill_carries_over_to_its_own_kind_of_step():
    pace = Pace(noisy_meals(3, chop=2))
    assert factor(pace, CHOP, SOUP) > 1.6
    assert factor(pace, MIX, SOUP) == pytest.approx(1, abs=0.2)
    assert pace.skills["chop"] == pytest.approx(2, rel=0.15)


@pytest.mark.parametrize("own", [0.25, 2, 8])
def test_a_step_that_is_always_unlike_the_rest_is_learnt(own):
    pace = Pace(noisy_meals(6, s0=own))
    assert factor(pace) == pytest.approx(own, rel=0.2)
    assert factor(pace, STEW.step("s3")) == pytest.approx(1, abs=0.2)


def test_one_odd_step_is_not_put_down_to_the_cook():
    pace = Pace([step_timing("Ann", STEW, CHOP, 480)] * 10)
    assert factor(pace) == pytest.approx(8, rel=0.1)
    assert factor(pace, MIX, SOUP) < 1.3


def test_recent_meals_count_for_more():
    assert factor(Pace(meal(1) + meal(1.6))) > factor(Pace(meal(1.6) + meal(1)))
    improved = Pace(noisy_meals(20, 2) + noisy_meals(5, 1))
    assert factor(improved) < 1.2
    assert factor(improved, recipe=SOUP) < 1.2


def test_a_step_that_has_become_quicker_is_followed():
    assert factor(Pace(meal(s0=2) * 10 + meal() * 5)) < 1.2


def test_one_bad_day_is_not_the_new_normal():
    assert factor(Pace(noisy_meals(8) + meal(2))) < 1.25


def test_todays_form_holds_for_the_rest_of_the_meal_only():
    pace, so_far = Pace(noisy_meals(8)), meal(1.6)[1:7]
    assert factor(pace.today(so_far)) > 1.25 * factor(pace)
    assert factor(pace.after(so_far)) < 0.85 * factor(pace.today(so_far))
    assert pace.today([]) is pace


def test_an_erratic_cook_has_the_wider_spread():
    steady, erratic = (
        Pace([timing for seed in range(8) for timing in meal(sigma=sigma, seed=seed)])
        for sigma in (0.15, 0.6)
    )
    assert 0.15 < steady.work(STEW, CHOP).spread < 0.25
    assert erratic.work(STEW, CHOP).spread == pytest.approx(0.6, abs=0.15)


def test_servings_scale_what_was_learnt():
    doubled = replace(CHOP, work=110, unscaled_work=60)
    assert factor(Pace(meal(s0=2) * 6), doubled) == pytest.approx(2, rel=0.15)
    assert factor(Pace([step_timing("Ann", STEW, doubled, 110)] * 6)) == pytest.approx(1)


def test_each_tool_has_its_own_wash_time():
    tool = Tool(wash=30)
    pace = Pace([*meal(), wash_timing("Ann", "pan", tool, 75), wash_timing("Ann", "lid", tool, 20)] * 6)
    assert pace.wash("pan", tool).seconds == pytest.approx(75, rel=0.15)
    assert pace.wash("lid", tool).seconds == pytest.approx(20, rel=0.15)
    assert pace.wash("stove", Tool()).seconds == 0


def test_a_quick_cook_does_not_shorten_a_wait():
    assert Pace([timing._replace(waited=300) for timing in meal(0.5)] * 5).wait(STEW, SIMMER) == 600


@pytest.mark.parametrize("edit", [{"work": 150}, {"do": "Open a tin of onions instead."}])
def test_an_edited_step_starts_afresh(edit):
    assert factor(Pace(meal(s0=3) * 6), replace(CHOP, **edit)) < 1.2


@pytest.mark.parametrize("edit", [{"do": "Work on the 2 foods."}, {"skill": ""}, {"wait": 60}])
def test_a_touched_up_step_keeps_its_history(edit):
    assert factor(Pace(meal(s0=3) * 6), replace(CHOP, **edit)) == pytest.approx(3, rel=0.1)


def test_each_user_has_their_own_pace_in_any_letter_case(home):
    store(home, meal(1.5))
    assert factor(load_pace(home, "ANN")) > 1.25
    assert factor(load_pace(home, "Bo")) == 1


def test_a_resumed_meal_is_left_out(home):
    store(home, meal(1.5), "tonight")
    assert factor(load_pace(home, "Ann", without_meal="tonight")) == 1


def test_a_dish_from_long_ago_is_remembered(home):
    store(home, meal(s0=3) * 4 + [one for n in range(LATEST // 10) for one in meal(1, dish(f"d{n % 9}"))])
    assert len(load_pace(home, "Ann").timings) == LATEST
    assert factor(load_pace(home, "Ann", [STEW])) == pytest.approx(3, rel=0.1)


def test_meals_are_guessed_for_timings_that_name_none():
    stew, soup = meal(), meal(recipe=SOUP)
    together = [timing for pair in zip(stew, soup, strict=True) for timing in pair]
    assert by_meal(stew + soup + stew + stew) == [stew, soup, stew, stew]
    assert by_meal(together * 2) == [together] * 2


any_timing = st.builds(
    Timing,
    user=st.just("Ann"),
    recipe=st.sampled_from(["stew", "soup"]),
    step=st.sampled_from(["s0", "s1"]),
    skill=st.sampled_from(["", "chop"]),
    planned=st.sampled_from([0.001, 1, 60, limits.SECONDS]),
    seconds=st.floats(0, limits.SECONDS),
    corrected=st.none() | st.floats(0.001, limits.SECONDS),
    scale=st.sampled_from([0.001, 1, 1000]),
)


@settings(max_examples=60)
@given(st.lists(any_timing, max_size=30))
def test_any_timings_give_a_usable_estimate(past):
    seconds, spread = Pace(past).work(STEW, CHOP)
    assert 0 < seconds < math.inf
    assert 0 < spread < math.inf


def test_real_cooks_are_predicted_better_than_by_the_recipe_or_the_last_time(shared):
    people = benchmark.read_people(shared / "data" / "step-times.csv")
    splits = [benchmark.split(own, seed) for own in people.values() for seed in range(4)]
    paces = [benchmark.learnt(past) for past, _ in splits]
    recipe, paper, shrinkage, ours = benchmark.errors(splits, paces).values()
    assert ours < min(0.92 * recipe, 0.92 * paper, shrinkage)
    assert 0.75 <= benchmark.coverage(splits, paces) <= 0.85


def test_a_quick_cook_chops_sooner_and_fries_for_just_as_long():
    chop = Step("chop", "Chop.", work=240, skill="chop", tools=("knife",))
    fry = Step("fry", "Fry until soft.", work=240, tools=("pan", "stove"))
    dish = Recipe("onions", "Onions", (chop, fry))

    def pace(seconds):
        return Pace([step_timing("Ann", dish, step, seconds) for _ in range(4) for step in dish.steps])

    assert pace(150).work(dish, chop).seconds < 180
    assert pace(150).work(dish, fry).seconds == 240
    assert pace(360).work(dish, fry).seconds > 300
