"""Timing an order, against the solver's own plans and its independent check."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.forecast.starts import forecast
from assistant.meal.replanning.limits import without_deadlines
from assistant.planning.problem import build_problem
from solver import Claim, Dish, Problem, Progress, Step, StepAction, Tool
from tests.assistant.meal.cooking import DISHES, in_order, order_of

MENUS = st.sets(st.sampled_from(sorted(DISHES.keys() - {"gravy"})), min_size=1, max_size=3).map(sorted)


def starts(problem, *steps):
    return {action.step: action.start for action in forecast(problem, in_order(*steps).actions).actions}


@settings(max_examples=15)
@given(MENUS, st.integers(1, 2))
def test_a_plans_own_order_takes_the_plans_time_and_keeps_its_deadlines(dishes, cooks):
    problem = build_problem(order_of(*dishes, users=("Ann", "Bo")[:cooks]))
    plan = solver.solve(problem, time_limit=0.2)
    timed = forecast(problem, plan.actions)
    assert timed.total <= plan.total
    assert solver.faults(problem, solver.Plan(timed.actions, timed.serve, timed.total, 0)) == []


@settings(max_examples=60)
@given(MENUS, st.randoms(use_true_random=False))
def test_any_order_is_mended_into_one_that_can_be_cooked_or_is_refused(dishes, luck):
    problem = build_problem(order_of(*dishes))
    steps = [f"{dish}/{step.id}" for dish in dishes for step in DISHES[dish].steps]
    try:
        timed = forecast(problem, in_order(*luck.sample(steps, len(steps))).actions)
    except StuckError:
        return
    assert (
        solver.faults(without_deadlines(problem), solver.Plan(timed.actions, timed.serve, timed.total, 0))
        == []
    )


def test_pasta_is_not_boiled_before_the_sauce_can_be_ready():
    steps = (
        Step("sauce", 60, 1200),
        Step("boil", 20, 500),
        Step("toss", 60, after=("sauce",), within={"boil": 40}),
    )
    assert starts(Problem((Dish("d", steps),)), "d/sauce", "d/boil") == {
        "sauce": 0,
        "boil": 700,
        "toss": 1260,
    }


def test_a_deadline_that_the_order_cannot_keep_is_missed_by_the_least():
    steps = Step("boil", 20, 100), Step("chop", 300), Step("drain", 60, within={"boil": 40})
    (gap,) = forecast(Problem((Dish("d", steps),)), in_order("d/boil", "d/chop").actions).gaps
    assert (gap.seconds, gap.limit) == (200, 40)


def test_a_hot_dish_is_begun_later_and_not_left_in_the_water():
    beans = Dish("beans", (Step("boil", 20, 200), Step("drain", 30, within={"boil": 60})), serve_within=100)
    problem = Problem((Dish("roast", (Step("roast", 30, 1970),)), beans))
    assert starts(problem, "roast/roast") == {"roast": 0, "boil": 1650, "drain": 1870}


@pytest.mark.parametrize("serve_within", [0, 200, 320, 339, 600])
def test_a_start_that_is_held_back_does_not_recede_as_it_is_approached(serve_within):
    roast = Dish("roast", (Step("roast", 30, 3000), Step("rest", 30, 400, ("roast",))))
    pasta = Dish(
        "pasta", (Step("simmer", 40, 600), Step("toss", 60, within={"simmer": 420})), (), serve_within
    )

    def simmer_at(now):
        progress = Progress(now, (StepAction("roast", "roast", 1, 0, 30, 3030, {}),))
        problem = Problem((roast, pasta), progress=progress)
        return starts(problem, "pasta/simmer", "roast/rest", "pasta/toss")["simmer"]

    assert simmer_at(simmer_at(30)) == simmer_at(30) > 30


def test_held_food_that_fills_every_bowl_is_refused():
    def dish(name):
        claims = Claim("first", "bowl", ("a", "b"), name), Claim("second", "bowl", ("b",), name)
        return Dish(name, (Step("a", 10), Step("b", 10, after=("a",))), claims)

    with pytest.raises(StuckError):
        forecast(Problem((dish("x"), dish("y")), (Tool("bowl", 2, 10),)), in_order("x/a", "y/a").actions)
