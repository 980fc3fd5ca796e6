"""What a cook gets from the goal "calm", and from the rules that a feast needs."""

from dataclasses import replace

import pytest

from solver import Claim, Course, Dish, NoPlanError, Problem, Progress, Step, StepAction, Tool, limits, solve

MINUTE, HOUR = 60, 3600
KNIFE = Tool("knife", wash=30)


def chain(name, *steps, **options):
    """A dish whose steps follow one another."""
    linked = (replace(step, after=tuple(s.name for s in steps[:n][-1:])) for n, step in enumerate(steps))
    return Dish(name, tuple(linked), **options)


def calm(*dishes, **options):
    return solve(Problem(dishes, goal="calm", **options), time_limit=60)


def step(plan, dish, name):
    return next(a for a in plan.actions if isinstance(a, StepAction) and (a.dish, a.step) == (dish, name))


def washes(plan):
    return [action for action in plan.actions if not isinstance(action, StepAction)]


def simmered(name, wait):
    return chain(name, Step("cut", 600), Step("boil", 10, wait), Step("drain", 600))


@pytest.mark.parametrize(("wait", "hops", "cost"), [(30, 1, 60), (100, 3, 0)])
def test_up_to_three_percent_of_the_time_buys_fewer_hops(wait, hops, cost):
    plan = calm(simmered("a", wait), simmered("b", wait))
    assert (plan.soonest, plan.courses) == (2420, {"main": plan.serve})
    assert plan.hops == hops
    assert plan.serve - plan.soonest <= min(cost, 0.03 * plan.soonest)


def test_it_stops_by_itself_and_gives_the_same_plan_on_any_number_of_threads():
    problem = Problem(tuple(simmered(name, 200) for name in "abc"), goal="calm", cooks=2)
    one, two = (solve(problem, time_limit=600, threads=threads) for threads in (1, 2))
    assert one.actions == two.actions
    assert one.solve_seconds < 60


def test_half_made_food_does_not_stand_about_unless_the_caller_lets_it():
    roast = chain("roast", Step("in", 10, HOUR), Step("out", 10))
    salad = chain("salad", Step("dress", 60))
    assert calm(roast, salad).serve - step(calm(roast, salad), "salad", "dress").end <= 5 * MINUTE
    pickle = chain("salad", Step("dress", 60, standing=0))
    assert step(calm(roast, pickle), "salad", "dress").end <= 70


def test_an_idle_cook_washes_up_in_one_run():
    tools = tuple(Tool(f"pan{n}", wash=4 * MINUTE) for n in range(3))
    claims = tuple(Claim(tool.name, tool.name, ("fry",), "fat") for tool in tools)
    plan = calm(
        chain("pie", Step("fry", 60), Step("in", 10, HOUR), Step("out", 10), claims=claims), tools=tools
    )
    assert (plan.hops, plan.total) == (2, plan.serve)


def test_no_wash_that_can_wait_comes_while_hot_food_does():
    egg = chain("egg", Step("fry", 60), claims=(Claim("pan", "pan", ("fry",), "egg"),), serve_within=HOUR)
    toast = chain("toast", Step("in", 10, 1200, needs={("egg", "fry"): None}), Step("out", 10))
    plan = calm(egg, toast, tools=(Tool("pan", wash=15 * MINUTE),))
    assert [wash.start for wash in washes(plan)] == [plan.serve]


def test_gravy_is_made_in_the_tin_of_the_roast_in_time():
    tin = Claim("tin", "tin", ("roast", "lift"), "lamb", shared="the tin")
    roast = chain("lamb", Step("roast", 10, HOUR), Step("lift", 30), claims=(tin,))
    whisk = Step("whisk", 120, needs={("lamb", "lift"): 0})
    gravy = Dish("gravy", (whisk,), (replace(tin, name="pan", users=("whisk",)),))
    plan = calm(gravy, roast, tools=(Tool("tin", 2, 60),))
    lift, made = step(plan, "lamb", "lift"), step(plan, "gravy", "whisk")
    assert (made.start, made.tools["pan"], len(washes(plan))) == (lift.end, lift.tools["tin"], 1)


def test_a_shared_oven_is_heated_just_before_it_is_wanted():
    def oven(*users):
        return (Claim("oven", "oven", users, "-", temperatures=(200,), shared="hot oven"),)

    heat = Dish("oven", (Step("heat", 10, 600, standing=4),), oven("heat"))
    bake = Step("bake", 10, 1200, needs={("oven", "heat"): None})
    bread = chain("bread", Step("knead", 300, 2 * HOUR), bake, claims=oven("bake"))
    plan = calm(heat, bread, tools=(Tool("oven", shelves=2),))
    assert 0 <= step(plan, "bread", "bake").start - step(plan, "oven", "heat").end <= 5 * MINUTE


COURSES = Course("starter"), Course("main"), Course("dessert")


def test_pudding_does_not_delay_dinner_and_is_made_after_a_time_at_the_table():
    steak = chain("steak", Step("fry", 600), serve_within=60)
    crepes = chain("crepes", Step("fry", 600), serve_within=60, course="dessert")
    plan = calm(crepes, steak, courses=COURSES)
    assert (plan.courses, plan.serve, plan.cooling) == ({"main": 600, "dessert": 2100}, 600, ())


def test_a_starter_waits_for_a_slow_main_course():
    soup = chain("soup", Step("heat", 60), serve_within=60, course="starter")
    plan = calm(soup, chain("roast", Step("in", 10, 2 * HOUR)), courses=COURSES)
    assert plan.courses["main"] - plan.serve <= 45 * MINUTE
    assert step(plan, "soup", "heat").end == plan.serve


def test_the_other_goals_know_no_courses():
    dishes = chain("a", Step("x", 60)), chain("b", Step("x", 60), course="dessert")
    plan = solve(Problem(dishes, courses=COURSES), time_limit=60)
    assert (plan.serve, plan.courses, plan.soonest) == (120, {}, None)


NIGHT = 12 * HOUR, 22 * HOUR


def test_what_keeps_is_made_the_evening_before_and_the_rest_close_to_dinner():
    knife = (Claim("knife", "knife", ("stew",), "beef"),)
    stew = chain("stew", Step("stew", HOUR, keeps=48 * HOUR), Step("warm", 60), claims=knife, serve_within=60)
    plan = calm(stew, chain("salad", Step("cut", HOUR)), tools=(KNIFE,), serve_at=27 * HOUR, away=(NIGHT,))
    assert plan.serve == 27 * HOUR
    assert step(plan, "stew", "stew").end <= washes(plan)[0].start < NIGHT[0]
    assert step(plan, "salad", "cut").start == 26 * HOUR - 60


def test_what_does_not_keep_long_enough_is_made_on_the_day():
    stew = chain("stew", Step("stew", HOUR, keeps=6 * HOUR), Step("warm", 60), serve_within=60)
    assert calm(stew, serve_at=27 * HOUR, away=(NIGHT,)).actions[0].start > NIGHT[1]


@pytest.mark.parametrize("goal", ["calm", "hot", "fastest"])
@pytest.mark.parametrize("alarm", [True, False])
def test_nobody_is_woken(goal, alarm):
    dish = chain("ham", Step("soak", 60, 13 * HOUR, alarm=alarm, standing=0), Step("slice", 60))
    plan = solve(Problem((dish,), goal=goal, away=(NIGHT,)), time_limit=60)
    assert plan.serve == NIGHT[1] + 60
    assert (plan.actions[0].end == NIGHT[1]) == alarm


@pytest.mark.parametrize("goal", ["calm", "hot", "fastest"])
def test_dinner_is_at_its_time_or_as_soon_after_as_can_be(goal):
    problem = Problem((chain("egg", Step("fry", 600)),), goal=goal, serve_at=HOUR)
    assert solve(problem, time_limit=60).actions[0].start == HOUR - 600
    assert solve(replace(problem, serve_at=100), time_limit=60).serve == 600


def test_a_child_leaves_the_knife_to_the_adult_who_comes_later():
    cut = chain("leek", Step("cut", 60, cooks=(1,)), claims=(Claim("knife", "knife", ("cut",), "leek"),))
    tools, late = (replace(KNIFE, washers=(1,)),), {1: ((0, HOUR),)}
    plan = calm(cut, chain("dough", Step("knead", 600)), tools=tools, cooks=2, absences=late)
    assert {(getattr(a, "dish", "sink"), a.cook) for a in plan.actions} == {
        ("leek", 1),
        ("sink", 1),
        ("dough", 2),
    }
    assert plan.serve == HOUR + 60


def test_a_step_whose_only_cook_has_left_is_named_and_no_more_time_is_advised():
    with pytest.raises(NoPlanError, match='leek has nobody for the step "cut"') as error:
        calm(chain("leek", Step("cut", 60, cooks=(1,))), cooks=2, absences={1: ((30, limits.MOMENT),)})
    assert error.value.impossible


def test_a_cook_who_keeps_to_the_plan_keeps_its_order_and_its_dinner_time():
    problem = Problem(tuple(simmered(name, wait) for name, wait in zip("abc", (40, 700, 90), strict=True)))
    problem = replace(problem, goal="calm")
    plan = solve(problem, time_limit=60)
    for done in range(1, len(plan.actions)):
        progress = Progress(plan.actions[done - 1].hands_end, plan.actions[:done])
        again = solve(replace(problem, progress=progress), time_limit=60, hint=plan.actions)
        assert [(a.dish, a.step) for a in again.actions] == [(a.dish, a.step) for a in plan.actions[done:]]
        assert again.serve == plan.serve
