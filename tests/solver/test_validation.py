import pytest

from solver import Claim, Course, Dish, ItemState, Problem, Progress, Step, StepAction, Tool, limits

STEP = Step("cut", 10)
DISH = Dish("salad", (STEP,), (Claim("knife", "knife", ("cut",), "veg"),))
TOOLS = (Tool("knife"),)
CUT = StepAction("salad", "cut", 1, 0, 10, 10, {"knife": 1})


def needing(name, other):
    return Dish(name, (Step("x", 1, needs={(other, "x"): None}),))


def sharing(name, users):
    return Dish(name, (STEP,), (Claim("knife", "knife", users, name, shared="the knife"),))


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
        (lambda: Dish("a", (Step("x", 1, keeps=-1),)), "keeps"),
        (lambda: Dish("a", (Step("x", 1, standing=float("nan")),)), "standing"),
        (lambda: Problem((needing("a", "b"),)), "'x'\\), which does not exist"),
        (lambda: Problem((needing("a", "b"), needing("b", "a"))), "wait for each other"),
        (lambda: Problem((Dish("a", (Step("x", 1, cooks=(2,)),)),)), "a cook"),
        (lambda: Problem((sharing("a", ("cut",)), sharing("b", ("cut",))), TOOLS), "differ in tool or soil"),
        (lambda: Problem((sharing("a", ()),), TOOLS), "have no users"),
        (lambda: Problem((DISH,), TOOLS, courses=(Course("soup"),)), "a dish's course"),
        (lambda: Problem((DISH,), TOOLS, courses=(Course("main", 9, 8),)), "most_gap"),
        (lambda: Problem((DISH,), TOOLS, away=((5, 5),)), "its end"),
        (lambda: Problem((DISH,), TOOLS, absences={2: ()}), "a cook"),
        (lambda: Problem((DISH,), TOOLS, serve_at=-1), "serve_at"),
    ],
)
def test_what_makes_no_sense_is_refused_as_it_is_made(make, complaint):
    with pytest.raises(ValueError, match=complaint):
        make()
