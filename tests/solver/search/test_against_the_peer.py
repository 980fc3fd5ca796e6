"""Whole menus, beside the outside peer and under the outside checker."""

from dataclasses import replace

import pytest

from benchmarks.solver import menus, peer
from solver import solve

pytestmark = pytest.mark.usefixtures("shared")


@pytest.mark.parametrize(("name", "total"), [("paper-1", 2160), ("paper-2", 3300)])
@pytest.mark.parametrize("goal", ["fastest", "hot"])
def test_proves_the_papers_menus(shared, name, total, goal):
    problem = menus.problem(shared / "menus" / name, goal)
    plan = solve(problem, time_limit=120)
    assert (plan.total, plan.optimal, plan.settled, plan.cooling) == (total, True, True, ())
    assert not peer.faults(problem, plan)


@pytest.mark.parametrize(("dishes", "cooks", "seed"), [(2, 1, 1), (2, 2, 2), (3, 1, 3), (3, 2, 4), (3, 3, 5)])
@pytest.mark.parametrize("goal", ["fastest", "hot"])
def test_agrees_with_the_peer(tmp_path, dishes, cooks, seed, goal):
    assert_agreement(menus.problem(menus.generated(tmp_path, dishes, cooks, seed), goal))


@pytest.mark.parametrize("seed", range(3))
def test_agrees_with_the_peer_on_how_long_impatient_dishes_must_wait(seed):
    problem = menus.library(2, 1, seed)
    dishes = tuple(replace(dish, serve_within=0) for dish in problem.dishes)
    assert assert_agreement(replace(problem, dishes=dishes)).cooling


def assert_agreement(problem):
    plan = solve(problem, time_limit=120)
    theirs = peer.solve(peer.as_cool_as(problem, plan), 120, 1)
    assert not peer.faults(problem, plan)
    assert (theirs.total, theirs.is_proved, plan.settled) == (plan.total, True, True)
    for dish in plan.cooling:
        hotter = peer.solve(peer.as_cool_as(problem, plan, sooner=dish), 120, 1)
        assert (hotter.total, hotter.is_proved) == (None, True)
    return plan


def test_proves_a_menu_that_turns_on_how_two_cooks_split_the_last_washes(tmp_path):
    plan = solve(menus.problem(menus.generated(tmp_path, 3, 2, 43), "fastest"), time_limit=120)
    assert (plan.total, plan.optimal) == (2374, True)


@pytest.mark.parametrize(("dishes", "cooks", "goal"), [(8, 1, "hot"), (12, 2, "fastest"), (30, 3, "hot")])
def test_a_large_menu_gets_a_valid_plan(tmp_path, first_plan, dishes, cooks, goal):
    problem = menus.problem(menus.generated(tmp_path, dishes, cooks, 1), goal)
    assert not peer.faults(problem, first_plan(problem))
