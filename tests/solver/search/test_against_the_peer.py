"""Generated menus, through the recipe files, beside the outside peer and under the outside checker."""

import pytest

from benchmarks.solver import menus, peer
from solver import solve

pytestmark = pytest.mark.usefixtures("shared")


@pytest.mark.parametrize(("name", "total"), [("paper-1", 2160), ("paper-2", 3300)])
@pytest.mark.parametrize("goal", ["fastest", "hot"])
def test_proves_the_papers_menus(shared, name, total, goal):
    folder = shared / "menus" / name
    plan = solve(menus.problem(folder, goal), time_limit=120)
    assert (plan.total, plan.optimal, plan.cooling) == (total, True, ())
    assert not peer.faults(folder, goal, plan)


@pytest.mark.parametrize(("dishes", "cooks", "seed"), [(2, 1, 1), (2, 2, 2), (3, 1, 3), (3, 2, 4), (3, 3, 5)])
@pytest.mark.parametrize("goal", ["fastest", "hot"])
def test_agrees_with_the_peer(tmp_path, dishes, cooks, seed, goal):
    folder = menus.generated(tmp_path, dishes, cooks, seed)
    plan, theirs = solve(menus.problem(folder, goal), time_limit=120), peer.solve(folder, goal, 120, 1)
    assert not peer.faults(folder, goal, plan)
    assert theirs.is_proved
    assert (None if plan.cooling else plan.total) == theirs.total
    assert plan.optimal or plan.cooling


def test_proves_a_menu_that_turns_on_how_two_cooks_split_the_last_washes(tmp_path):
    plan = solve(menus.problem(menus.generated(tmp_path, 3, 2, 43), "fastest"), time_limit=120)
    assert (plan.total, plan.optimal) == (2374, True)


@pytest.mark.parametrize(("dishes", "cooks", "goal"), [(8, 1, "hot"), (12, 2, "fastest"), (30, 3, "hot")])
def test_a_large_menu_gets_a_valid_plan(tmp_path, first_plan, dishes, cooks, goal):
    folder = menus.generated(tmp_path, dishes, cooks, 1)
    assert not peer.faults(folder, goal, first_plan(menus.problem(folder, goal)))
