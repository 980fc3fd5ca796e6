from dataclasses import replace

import pytest

from solver import Claim, Dish, NoPlanError, Problem, Step, Tool, solve
from solver.analysis.diagnosis import why_impossible
from solver.insight import additions, bottleneck, one_after_another, what_blocks
from tests.solver.problems import random_problem


def chain(*names, **last):
    steps = [Step(name, 10, after=names[index - 1 : index]) for index, name in enumerate(names)]
    return (*steps[:-1], replace(steps[-1], **last))


def test_names_the_tools_that_are_held_at_once():
    claims = tuple(Claim(f"bowl:{n}", "bowl", (n,), n, emptiers=("fry",)) for n in ("patty", "sauce"))
    problem = Problem((Dish("steak", chain("patty", "sauce", "fry"), claims),), (Tool("bowl", wash=5),))
    assert why_impossible(problem).startswith('steak holds two bowls at once in the step "sauce"')
    assert "this kitchen has one" in why_impossible(problem)


def test_names_a_deadline_that_the_steps_between_overrun():
    problem = Problem((Dish("pasta", chain("boil", "grate", "drain", within={"boil": 5})),))
    assert 'within 5 s of "boil", but the steps between them take 10 s' in why_impossible(problem)


def test_names_a_wash_that_does_not_fit():
    claims = tuple(Claim("pan", "pan", (step,), step) for step in ("sear", "sauce"))
    problem = Problem(
        (Dish("duck", chain("sear", "sauce", within={"sear": 5}), claims),), (Tool("pan", wash=60),)
    )
    assert "the only pan takes 60 s to wash" in why_impossible(problem)


def test_finds_by_solving_that_two_deadlines_need_two_cooks():
    steps = (Step("boil", 10), Step("drain", 10, within={"boil": 0}), Step("sauce", 10, within={"boil": 0}))
    problem = Problem((Dish("toast", (Step("toast", 10),)), Dish("pasta", steps)))
    assert why_impossible(problem) is None
    assert what_blocks(problem).startswith("pasta needs a second pair of hands")


def test_never_gives_a_reason_for_a_problem_that_has_a_plan(monkeypatch):
    blamed = [problem for seed in range(600) if why_impossible(problem := random_problem(seed))]
    assert len(blamed) > 20
    monkeypatch.setattr("solver.search.attempt.why_impossible", lambda _: None)
    for problem in blamed:
        with pytest.raises(NoPlanError):
            solve(problem, time_limit=60)


def baked(name, degrees):
    return Dish(name, (Step("bake", 10, wait=90),), (Claim("oven", "oven", ("bake",), name, (), (degrees,)),))


def test_an_oven_at_two_temperatures_is_the_limit_and_a_second_one_the_cure():
    problem = Problem((baked("pie", 160), baked("roast", 220)), (Tool("oven", shelves=2),), goal="fastest")
    plan = solve(problem)
    assert (plan.total, one_after_another(problem)) == (200, 200)
    assert bottleneck(problem, plan).name == "oven"
    assert {added.tool: added.plan.total for added in additions(problem, plan, 60)} == {
        "oven": 110,
        None: 200,
    }
