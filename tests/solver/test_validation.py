import pytest

from solver import Claim, Dish, ItemState, Problem, Progress, Step, StepAction, Tool, limits

STEP = Step("cut", 10)
DISH = Dish("salad", (STEP,), (Claim("knife", "knife", ("cut",), "veg"),))
TOOLS = (Tool("knife"),)
CUT = StepAction("salad", "cut", 1, 0, 10, 10, {"knife": 1})


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: Tool("pan", count=-1), "count"),
        (lambda: Tool("pan", wash=(5, 0)), "wash"),
        (lambda: Tool("oven", wash=5, shelves=2), "both shelves and a wash"),
        (lambda: Dish("a", ()), "no steps"),
        (lambda: Dish("a", (STEP, STEP)), "two steps"),
        (lambda: Dish("a", (Step("x", 0),)), "work"),
        (lambda: Dish("a", (Step("x", 1.5),)), "work"),
        (lambda: Dish("a", (Step("x", 1, limits.SECONDS + 1),)), "wait"),
        (lambda: Dish("a", (Step("x", 1, after=("y",)),)), "'y', which does not exist"),
        (lambda: Dish("a", (Step("x", 1, within={"x": 0}),)), "wait for each other"),
        (lambda: Dish("a", (STEP,), (Claim("pan", "pan", (), "s"),)), "no users"),
        (lambda: Dish("a", (STEP,), DISH.claims * 2), "two claims"),
        (lambda: Problem((DISH,)), "'knife', which does not exist"),
        (lambda: Problem((DISH, DISH), TOOLS), "two dishes"),
        (lambda: Problem((DISH,), TOOLS, cooks=0), "cooks"),
        (lambda: Problem((DISH,), TOOLS, goal="cheap"), "goal"),
        (lambda: Problem((Dish("a", (Step("x", (1, 2)),)),)), "each of 1 cooks"),
        (lambda: Problem(tuple(Dish(str(n), (STEP,)) for n in range(limits.STEPS + 1))), "number of steps"),
        (lambda: Problem((DISH,), TOOLS, progress=Progress(now=-1)), "a moment"),
        (lambda: Problem((DISH,), TOOLS, progress=Progress(started=(CUT, CUT))), "started twice"),
        (lambda: Problem((DISH,), TOOLS, progress=Progress(cooks_free_at={2: 0})), "a cook"),
        (lambda: Problem((DISH,), TOOLS, progress=Progress(items={("knife", 2): ItemState()})), "an item"),
    ],
)
def test_what_makes_no_sense_is_refused_as_it_is_made(make, complaint):
    with pytest.raises(ValueError, match=complaint):
        make()
