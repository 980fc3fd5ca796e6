import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event

import pytest

from solver import (
    Claim,
    Dish,
    ItemState,
    NoPlanError,
    Problem,
    Progress,
    Step,
    StepAction,
    Tool,
    WashAction,
    limits,
    solve,
)
from tests.solver.problems import random_problem

KNIFE = Tool("knife", wash=10)


def cut(name, soil, work=20, wait=0, **options):
    return Dish(name, (Step("cut", work, wait),), (Claim("knife", "knife", ("cut",), soil),), **options)


def bake(name, degrees):
    return Dish(name, (Step("bake", 1, 99),), (Claim("oven", "oven", ("bake",), name, (), degrees),))


def best(*dishes, tools=(KNIFE,), **options):
    return solve(Problem(dishes, tools, **options), time_limit=60)


def test_vegetables_then_meat_need_one_wash_unless_washing_is_strict():
    dishes = cut("meat", "meat"), cut("leek", "veg")
    assert best(*dishes, harmless_soils=frozenset({"veg"})).total == 50
    assert best(*dishes).total == 60


def test_a_tool_that_need_not_end_clean_is_washed_only_between_uses():
    assert best(cut("a", "a"), cut("b", "b"), tools=(replace(KNIFE, ends_clean=False),)).total == 50


@pytest.mark.parametrize(("degrees", "total"), [((190,), 101), ((200,), 200), ((), 200)])
def test_shelves_are_shared_at_like_temperatures(degrees, total):
    assert best(bake("a", (180,)), bake("b", degrees), tools=(Tool("oven", shelves=2),)).total == total


def test_each_cook_gets_what_they_are_quick_at():
    plan = best(Dish("a", (Step("x", (10, 50)),)), Dish("b", (Step("y", (50, 10)),)), cooks=2)
    assert {(action.dish, action.cook) for action in plan.actions} == {("a", 1), ("b", 2)}


def test_a_hot_dish_is_held_back_to_end_with_the_rest():
    plan = best(Dish("stew", (Step("stew", 10, 990),)), Dish("egg", (Step("fry", 60),), serve_within=30))
    assert (plan.total, plan.cooling, plan.actions[-1].end) == (1000, (), 970)


def test_as_few_dishes_cool_as_can_and_for_as_short_a_time():
    dishes = [
        Dish(name, (Step("fry", work),), serve_within=15)
        for name, work in zip("abc", (10, 40, 90), strict=True)
    ]
    plan = best(*dishes)
    assert (plan.cooling, [action.dish for action in plan.actions]) == (("c",), ["c", "b", "a"])


def test_among_equal_totals_dinner_comes_before_the_washing():
    plan = best(cut("a", "a"), Dish("b", (Step("mix", 30),)))
    assert (plan.total, plan.serve) == (60, 50)


def test_two_cooks_may_swap_bowls_in_one_second():
    def dish(name, other):
        steps = Step("fill", 5, 20), Step("pour", 5, after=("fill",))
        claims = Claim("old", name, ("fill",), "same", ("pour",)), Claim("new", other, ("pour",), "same")
        return Dish(name, steps, claims)

    plan = best(dish("a", "b"), dish("b", "a"), tools=(Tool("a"), Tool("b")), cooks=2)
    assert (plan.total, plan.optimal) == (30, True)


def test_impossible_is_told_apart_from_out_of_time():
    both = Dish("steak", (Step("mix", 5),), tuple(Claim(name, "knife", ("mix",), name) for name in "ab"))
    with pytest.raises(NoPlanError, match="No plan exists: steak holds two knives") as impossible:
        best(both)
    with pytest.raises(NoPlanError, match="in time") as late:
        solve(Problem((cut("a", "a"),), (KNIFE,)), time_limit=0)
    assert (impossible.value.impossible, late.value.impossible) == (True, False)


EGG = Dish(
    "egg",
    (Step("boil", 10, 300), Step("peel", 30, within={"boil": 20})),
    (Claim("pot", "pot", ("boil", "peel"), "egg"),),
    serve_within=60,
)
BOILING = StepAction("egg", "boil", 1, 0, 10, 310, {"pot": 2})


def egg_at(now, *started, **progress):
    return best(EGG, tools=(Tool("pot", 2, 15),), progress=Progress(now, started, **progress))


def test_a_held_item_stays_with_its_claim():
    assert egg_at(100, BOILING).actions == (
        StepAction("egg", "peel", 1, 310, 340, 340, {"pot": 2}),
        WashAction("pot", 2, 1, 340, 355),
    )


def test_an_item_out_of_use_finishes_its_claim_and_is_not_washed():
    plan = egg_at(100, BOILING, items={("pot", 2): ItemState(out_of_use=True)})
    assert [action.tools for action in plan.actions] == [{"pot": 2}]


def test_a_deadline_that_has_passed_is_impossible():
    with pytest.raises(NoPlanError) as error:
        egg_at(331, BOILING)
    assert error.value.impossible


def test_only_washing_or_nothing_may_be_left():
    peeled = StepAction("egg", "peel", 1, 400, 430, 430, {"pot": 2})
    washing = egg_at(500, BOILING, peeled, items={("pot", 2): ItemState("egg")})
    nothing = egg_at(500, BOILING, peeled)
    assert (washing.total, washing.serve, washing.optimal) == (515, 430, True)
    assert (nothing.actions, nothing.total, nothing.optimal) == ((), 430, True)


def test_started_steps_may_have_shared_one_item():
    twin = replace(EGG, name="twin", steps=(EGG.steps[0], Step("peel", 30, after=("boil",))))
    progress = Progress(100, (BOILING, replace(BOILING, dish="twin")))
    plan = best(EGG, twin, tools=(Tool("pot", 2, 15),), progress=progress)
    assert plan.total == 385


def test_a_hint_comes_back_retimed_even_with_no_time_to_search():
    problem = Problem((cut("a", "a"), cut("b", "b")), (KNIFE,))
    hint = solve(problem, time_limit=60).actions
    later = solve(replace(problem, progress=Progress(now=7)), time_limit=0, hint=hint)
    assert [(type(a), a.start - 7) for a in later.actions] == [(type(a), a.start) for a in hint]


@pytest.mark.parametrize("seed", range(20))
def test_a_hint_for_another_problem_does_no_harm(seed):
    problem, other = (random_problem(n, steps=4) for n in (seed, seed + 1))
    try:
        hint, total = solve(other, time_limit=60).actions, solve(problem, time_limit=60).total
    except NoPlanError:
        return
    assert solve(problem, time_limit=60, hint=hint[::-1]).total == total


def feast(count, wait=600):
    steps = Step("cut", 100), Step("fry", 60, wait, ("cut",)), Step("stir", 20, within={"fry": 30})
    return tuple(
        Dish(
            f"dish{n}",
            (*steps, Step("rest", 7 + n % 13, 50, ("stir",)), Step("plate", 30, after=("rest",))),
            (
                Claim("knife", "knife", ("cut",), f"{n}"),
                Claim("pan", "pan", ("fry", "stir"), f"{n}", ("plate",)),
            ),
            serve_within=600,
        )
        for n in range(count)
    )


def test_progress_only_improves_and_stop_ends_the_search():
    seen, stop = [], Event()

    def note(plan):
        seen.append(plan)
        stop.set()

    problem = Problem(feast(15), (KNIFE, Tool("pan", 3, 40)), goal="fastest", cooks=2)
    plan = solve(problem, time_limit=200, on_progress=note, stop=stop)
    assert plan.solve_seconds < 100
    assert (seen[-1].total, seen[-1].lower_bound) == (plan.total, plan.lower_bound)
    assert [each.total for each in seen] == sorted((each.total for each in seen), reverse=True)


def test_the_largest_menu_with_the_longest_waits_gets_a_plan(first_plan):
    problem = Problem(feast(200, limits.SECONDS), (KNIFE, Tool("pan", 50, 40)), cooks=8)
    assert first_plan(problem).lower_bound > limits.SECONDS


def test_a_settled_plan_is_the_same_on_every_run_and_any_number_of_threads():
    problem = Problem(feast(4, 200), (KNIFE, Tool("pan", 2, 40)))
    problem = replace(problem, dishes=tuple(replace(dish, serve_within=45) for dish in problem.dishes))
    plans = [solve(problem, time_limit=limit, threads=count) for limit, count in ((60, 1), (90, 2), (60, 4))]
    assert plans[0].settled
    assert plans[0].cooling
    assert len({repr(replace(plan, solve_seconds=0)) for plan in plans}) == 1


def test_a_plan_whose_search_was_cut_short_is_not_settled(first_plan):
    assert not first_plan(Problem(feast(12), (KNIFE, Tool("pan", 2, 40)))).settled


def test_a_search_that_was_stopped_does_not_ask_for_more_time():
    stop = Event()
    stop.set()
    with pytest.raises(NoPlanError, match="was stopped"):
        solve(Problem((cut("a", "a"),), (KNIFE,)), time_limit=60, stop=stop)


def test_several_threads_may_solve_at_once():
    problem = Problem(feast(3), (KNIFE, Tool("pan", 2, 40)), goal="fastest")
    with ThreadPoolExecutor(3) as pool:
        plans = list(pool.map(lambda _: solve(problem, time_limit=60), range(6)))
    assert len({(plan.total, plan.optimal) for plan in plans}) == 1


def test_importing_is_light_and_a_warm_solve_needs_neither_numba_nor_numpy():
    code = (
        "import sys, solver; assert 'llvmlite' not in sys.modules;"
        "solver.solve(solver.Problem((solver.Dish('a', (solver.Step('b', 1),)),)), time_limit=60);"
        "assert not {'numba', 'numpy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
