"""A false "optimal" or "impossible" is the worst fault, so each search is compared with other means."""

from contextlib import ExitStack
from dataclasses import replace

import pytest

from solver import NoPlanError, StepAction, faults, solve
from solver.annealing.engine import Annealing
from solver.annealing.kernels.records import Annealer
from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.beam.scope import can_go_backward
from solver.clauses.engine import LearningSearch
from solver.clauses.kernels.records import Learner
from solver.native.records import borrowed
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import Scheduler, as_plan
from tests.solver.exhaustive import has_plan_below
from tests.solver.oracle import best_cost
from tests.solver.problems import in_mid_meal, random_problem, with_feast_rules

AMPLE = 120
DUE_BEFORE_READY = 100213
SERVED_WHEN_READY = 107
WORK_AFTER_DINNER = 225
LEARNERS = ["learning", "naming cooks"]


def solved(problem, **options):
    try:
        return solve(problem, time_limit=AMPLE, **options)
    except NoPlanError as error:
        if not error.impossible:
            raise
        return None


def overdue(problem, plan):
    """By how many seconds the dishes wait too long, in all."""
    steps = [a for a in (*problem.progress.started, *plan.actions) if isinstance(a, StepAction)]
    return sum(
        plan.courses.get(dish.course, plan.serve)
        - max(a.end for a in steps if a.dish == dish.name)
        - dish.serve_within
        for dish in problem.dishes
        if dish.name in plan.cooling
    )


def alone(layout, engine):
    """One engine's own search, run to its end, and whether that engine is exact here."""
    incumbent = Incumbent(layout)
    with ExitStack() as stack:
        if engine in LEARNERS:
            record = stack.enter_context(borrowed(Learner))
            learner = LearningSearch(incumbent, record, names_cooks=engine == "naming cooks")
            list(learner.shortest(incumbent.all_hot))
            if incumbent.best is None and layout.hot:
                list(learner.warmest())
            for way in incumbent.ways:
                list(learner.shortest(way))
            return incumbent, True
        if engine == "lightest":
            list(
                LearningSearch(incumbent, stack.enter_context(borrowed(Learner))).lightest(incumbent.all_hot)
            )
            return incumbent, False
        if engine == "annealing":
            list(Annealing(incumbent, stack.enter_context(borrowed(Annealer)), 0).run(500))
            return incumbent, False
        beam = BeamSearch(incumbent, stack.enter_context(borrowed(Beam)), backward=engine == "backward")
        for width in (1, 20_000):
            list(beam.sweep(width, weights.usual(layout, backward=beam.backward)))
        return incumbent, beam.is_exact


def check_engines(problem, expected):
    layout = Layout(problem).hurried() if problem.goal == "calm" else Layout(problem)
    engines = ["annealing"] + LEARNERS * bool(layout.jobs)
    engines += ["lightest"] * layout.spans_all_work
    if layout.is_plain:
        engines += ["forward"] + ["backward"] * can_go_backward(layout)
    for engine in engines:
        incumbent, is_exact = alone(layout, engine)
        found = incumbent.best and incumbent.best.cost[:3]
        assert expected is None or incumbent.floor[:3] <= expected, engine
        if found:
            schedule = Scheduler(Layout(problem)).timed(incumbent.best.order)
            assert not faults(problem, as_plan(Layout(problem), schedule, 0, 0)), engine
        if is_exact:
            assert (found, incumbent.is_proved) == (expected, True), engine


def check_solve(problem, **options):
    expected, plan = best_cost(problem), solved(problem, **options)
    if not problem.progress.served:
        check_engines(problem, expected)
    assert (plan is None) == (expected is None)
    if not plan:
        return None
    assert (len(plan.cooling), overdue(problem, plan)) == expected[:2]
    dishes = tuple(replace(d, serve_within=None) if d.name in plan.cooling else d for d in problem.dishes)
    if problem.goal != "calm":
        assert (plan.total, plan.settled) == (expected[2], True)
        assert plan.lower_bound == (
            best_cost(replace(problem, dishes=dishes))[2] if plan.cooling else plan.total
        )
    elif not problem.progress.served:
        assert expected[2] == plan.soonest <= plan.serve <= 1.03 * plan.soonest
    return plan


@pytest.mark.parametrize("seed", [*range(76), SERVED_WHEN_READY, WORK_AFTER_DINNER])
def test_agrees_with_a_plain_model_under_the_rules_of_a_feast(seed):
    problem = with_feast_rules(random_problem(seed, steps=4 + seed % 3), seed)
    if plan := check_solve(problem, threads=1 + seed % 2):
        check_solve(in_mid_meal(problem, plan, seed), hint=plan.actions if seed % 3 else None)


@pytest.mark.parametrize("seed", [*range(120), DUE_BEFORE_READY])
def test_agrees_with_a_plain_model_from_the_start_and_in_mid_meal(seed):
    problem = random_problem(seed, steps=4 + seed % 3)
    if plan := check_solve(problem, threads=1 + seed % 2):
        check_solve(in_mid_meal(problem, plan, seed), hint=plan.actions if seed % 3 else None)


@pytest.mark.parametrize("seed", range(24))
def test_trying_every_plan_finds_none_better(seed):
    problem = random_problem(1000 + seed, steps=3, cooks=1 + seed % 2, scale=2)
    problem = replace(problem, dishes=tuple(replace(dish, claims=dish.claims[:1]) for dish in problem.dishes))
    if seed % 4 > 1:
        problem = replace(with_feast_rules(problem, seed, scale=1), goal="hot")
    if plan := solved(problem):
        cost = len(plan.cooling), overdue(problem, plan), plan.total
        assert has_plan_below(problem, (*cost[:2], plan.total + 1), plan.total)
        assert not has_plan_below(problem, cost, plan.total - (not plan.cooling))
    else:
        assert not has_plan_below(problem, (9, 0, 0), 7)
