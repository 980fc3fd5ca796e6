"""A false "optimal" or "impossible" is the worst fault, so each search is compared with other means."""

from contextlib import ExitStack
from dataclasses import replace

import pytest

from solver import NoPlanError, faults, solve
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.beam.weights import RankingWeights
from solver.clauses.engine import LearningSearch
from solver.clauses.kernels.records import Learner
from solver.native.records import borrowed
from solver.scheduling.clock import Clock
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import as_plan
from tests.solver.exhaustive import has_plan_by
from tests.solver.oracle import best_cost
from tests.solver.problems import in_mid_meal, random_problem

AMPLE = 120
DUE_BEFORE_READY = 100213
LEARNERS = ["learning", "naming cooks"]


def solved(problem, **options):
    try:
        return solve(problem, time_limit=AMPLE, **options)
    except NoPlanError as error:
        if not error.impossible:
            raise
        return None


def alone(problem, engine):
    """One engine's own race, run to its end, and whether that engine is exact here."""
    incumbent = Incumbent(Layout(problem), Clock(AMPLE))
    with ExitStack() as stack:
        if engine in LEARNERS:
            record = stack.enter_context(borrowed(Learner))
            learner = LearningSearch(incumbent, record, names_cooks=engine == "naming cooks")
            list(learner.shortest())
            if incumbent.best is None and incumbent.layout.hot:
                list(learner.warmest())
            return incumbent, not incumbent.floor.cooling
        beam = BeamSearch(incumbent, stack.enter_context(borrowed(Beam)), backward=engine == "backward")
        for width in (1, 20_000):
            list(beam.sweep(width, RankingWeights()))
        return incumbent, beam.is_exact


def check_engines(problem, expected):
    layout = Layout(problem)
    engines = ["forward"] + LEARNERS * bool(layout.jobs) + ["backward"] * layout.is_fresh
    for engine in engines:
        incumbent, is_exact = alone(problem, engine)
        found = incumbent.best and incumbent.best.cost[:3]
        assert expected is None or incumbent.floor[:3] <= expected, engine
        assert not incumbent.best or not faults(problem, as_plan(incumbent.layout, incumbent.best, 0, 0)), (
            engine
        )
        if is_exact:
            assert (found, incumbent.is_proved) == (expected, True), engine
        elif engine in LEARNERS:
            assert (found and found[:2]) == (expected and expected[:2])


def check_solve(problem, **options):
    expected, plan = best_cost(problem), solved(problem, **options)
    check_engines(problem, expected)
    assert (plan is None) == (expected is None)
    if plan:
        assert len(plan.cooling) == expected[0]
        if plan.cooling:
            dishes = tuple(
                replace(d, serve_within=None) if d.name in plan.cooling else d for d in problem.dishes
            )
            assert plan.lower_bound <= best_cost(replace(problem, dishes=dishes))[2]
        else:
            assert plan.total == plan.lower_bound == expected[2]
    return plan


@pytest.mark.parametrize("seed", [*range(120), DUE_BEFORE_READY])
def test_agrees_with_a_plain_model_from_the_start_and_in_mid_meal(seed):
    problem = random_problem(seed, steps=4 + seed % 3)
    if plan := check_solve(problem, threads=1 + seed % 2):
        check_solve(in_mid_meal(problem, plan, seed), hint=plan.actions if seed % 3 else None)


@pytest.mark.parametrize("seed", range(40))
def test_trying_every_plan_finds_none_shorter(seed):
    problem = random_problem(1000 + seed, steps=3, cooks=1 + seed % 2, scale=2)
    problem = replace(problem, dishes=tuple(replace(dish, claims=dish.claims[:1]) for dish in problem.dishes))
    plan = solved(problem)
    if plan and not plan.cooling:
        assert has_plan_by(problem, plan.total)
        assert not has_plan_by(problem, plan.total - 1)
    else:
        assert not has_plan_by(problem, 7)
