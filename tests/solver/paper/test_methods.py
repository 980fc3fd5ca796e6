from dataclasses import replace

import pytest

import solver
from solver import Claim, Dish, NoPlanError, Problem, Step, Tool
from solver.paper import METHODS
from solver.paper.methods import solve_by
from tests.solver.problems import random_problem

EXHAUSTIVE = [method for method in METHODS if method not in ("cp-misf", "annealing")]


def total_by(method, problem):
    try:
        return solve_by(method, problem, time_limit=60).total
    except NoPlanError:
        return None


@pytest.mark.parametrize("method", METHODS)
def test_each_method_fills_a_wait_and_washes_between_dishes(method):
    rice = Dish("rice", (Step("boil", 10, wait=100),))
    meat = Dish("meat", (Step("cut", 30),), (Claim("knife", "knife", ("cut",), "meat"),))
    fish = Dish("fish", (Step("cut", 30),), (Claim("knife", "knife", ("cut",), "fish"),))
    plan = solve_by(method, Problem((meat, fish, rice), (Tool("knife", wash=20),)), time_limit=60)
    assert (plan.total, len(plan.actions)) == (110, 5)


def test_no_bound_cuts_off_a_better_order_and_none_beats_the_optimum():
    for seed in range(150):
        problem = replace(random_problem(seed, steps=6), goal="fastest")
        (total,) = {total_by(method, problem) for method in EXHAUSTIVE}
        if total is not None:
            assert solver.solve(problem, time_limit=60).total <= total <= total_by("cp-misf", problem), seed
