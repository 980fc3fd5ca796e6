from solver import Claim, Dish, Problem, Step, Tool, faults
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import as_plan
from solver.search.searcher import any_plan
from solver.search.stages import in_stages


def staged(problem):
    incumbent = Incumbent(Layout(problem))
    list(in_stages(incumbent, any_plan))
    plan = as_plan(incumbent.layout, incumbent.best, 0, 0)
    assert faults(problem, plan) == []
    return plan


def test_dishes_that_each_fill_two_shelves_follow_one_another():
    def bake(name, wait):
        claims = tuple(Claim(shelf, "oven", ("bake",), name, (), (180,)) for shelf in ("top", "bottom"))
        return Dish(name, (Step("bake", 10, wait),), claims)

    problem = Problem((bake("a", 900), bake("b", 90), bake("c", 40)), (Tool("oven", shelves=3),))
    assert staged(problem).total == 910 + 100 + 50


def test_the_dishes_of_a_huge_menu_fill_each_others_waits():
    steps = Step("stir", 10, 600), Step("plate", 10, after=("stir",))
    problem = Problem(tuple(Dish(f"dish{n}", steps) for n in range(80)), goal="fastest")
    assert staged(problem).total < 80 * 620 / 10
