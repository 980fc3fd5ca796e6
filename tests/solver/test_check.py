from dataclasses import replace

import pytest

from solver import (
    Claim,
    Course,
    Dish,
    ItemState,
    Plan,
    Problem,
    Progress,
    Step,
    StepAction,
    Tool,
    WashAction,
    faults,
)

STEAK = Dish(
    "steak",
    (Step("cut", 10), Step("bake", 5, 100, within={"cut": 20})),
    (Claim("knife", "knife", ("cut",), "meat"), Claim("oven", "oven", ("bake",), "-", temperatures=(200,))),
)
PIE = Dish(
    "pie",
    (Step("bake", 5, 50),),
    (Claim("oven", "oven", ("bake",), "-", temperatures=(190,)), Claim("knife", "knife", ("bake",), "fruit")),
    serve_within=60,
)
PROBLEM = Problem((STEAK, PIE), (Tool("knife", wash=5), Tool("oven", shelves=2)))
ACTIONS = (
    StepAction("steak", "cut", 1, 0, 10, 10, {"knife": 1}),
    StepAction("steak", "bake", 1, 10, 15, 115, {"oven": 1}),
    WashAction("knife", 1, 1, 15, 20),
    StepAction("pie", "bake", 1, 20, 25, 75, {"oven": 1, "knife": 1}),
    WashAction("knife", 1, 1, 75, 80),
)
PLAN = Plan(ACTIONS, 115, 115, 115)


def changed(place, **fields):
    return replace(PLAN, actions=(*ACTIONS[:place], replace(ACTIONS[place], **fields), *ACTIONS[place + 1 :]))


def without(place):
    return replace(PLAN, actions=ACTIONS[:place] + ACTIONS[place + 1 :])


def test_a_valid_plan_has_no_faults():
    assert faults(PROBLEM, PLAN) == []


@pytest.mark.parametrize(
    ("plan", "fault"),
    [
        (without(0), "exactly once"),
        (without(2), "used dirty"),
        (without(4), "left dirty"),
        (changed(0, end=11), "wrong length"),
        (changed(0, cook=2), "no cook 2"),
        (changed(0, tools={}), "one and the same item"),
        (changed(0, tools={"knife": 2}), "does not exist"),
        (changed(1, start=9, hands_end=14, end=114), "starts -1 s after cut"),
        (changed(2, start=14, end=19), "not free"),
        (changed(2, end=19), "wrong length"),
        (changed(2, tool="fork"), "no tool fork"),
        (changed(4, start=70, end=75), "used twice"),
        (replace(PLAN, actions=ACTIONS[::-1]), "order of start"),
        (replace(PLAN, actions=(*ACTIONS, WashAction("knife", 1, 1, 90, 95))), "though clean"),
        (replace(PLAN, total=116), "should be 115 and 115"),
        (replace(PLAN, lower_bound=116), "lower bound"),
        (replace(PLAN, cooling=("pie",)), "dishes that cool"),
    ],
)
def test_finds_each_fault_of_a_plan(plan, fault):
    assert fault in "\n".join(faults(PROBLEM, plan))


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"dishes": (STEAK, replace(PIE, serve_within=39))}, "dishes that cool"),
        ({"tools": (PROBLEM.tools[0], Tool("oven"))}, "used twice"),
        (
            {"dishes": (STEAK, replace(PIE, claims=(replace(PIE.claims[0], temperatures=(180,)),)))},
            "used twice",
        ),
        ({"progress": Progress(now=1)}, "not free"),
        ({"progress": Progress(items={("knife", 1): ItemState("fish")})}, "used dirty at 0"),
        ({"progress": Progress(items={("oven", 1): ItemState(out_of_use=True)})}, "cannot be used"),
    ],
)
def test_finds_where_a_plan_does_not_suit_the_problem(changes, fault):
    assert fault in "\n".join(faults(replace(PROBLEM, **changes), PLAN))


def with_step(dish, place, **fields):
    steps = (*dish.steps[:place], replace(dish.steps[place], **fields), *dish.steps[place + 1 :])
    return {"dishes": tuple(replace(d, steps=steps) if d is dish else d for d in PROBLEM.dishes)}


def sharing_the_knife():
    def shared(dish):
        claims = (replace(c, shared="k", soil="meat") if c.tool == "knife" else c for c in dish.claims)
        return replace(dish, claims=tuple(claims))

    return {"dishes": tuple(map(shared, PROBLEM.dishes))}


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        (with_step(PIE, 0, needs={("steak", "bake"): None}), "starts -95 s after bake"),
        (with_step(PIE, 0, needs={("steak", "cut"): 9}), "starts 10 s after cut"),
        (with_step(PIE, 0, keeps=39), "does not keep until it is served"),
        (with_step(PIE, 0, not_before=21), "starts before 21"),
        (with_step(PIE, 0, cooks=(2,)) | {"cooks": 2}, "bake is not for cook 1"),
        (
            {"tools": (Tool("knife", wash=5, washers=(2,)), PROBLEM.tools[1]), "cooks": 2},
            "knife is not for cook 1",
        ),
        (sharing_the_knife(), "used twice at 15"),
        ({"away": ((24, 30),)}, "away during the action at 20"),
        ({"away": ((100, 120),)}, "rings at 115"),
        ({"absences": {1: ((79, 90),)}}, "away during the action at 75"),
        ({"serve_at": 116}, "should be 116 and 116"),
        ({"goal": "calm"}, "the courses cannot be"),
    ],
)
def test_finds_each_broken_rule_of_a_feast(changes, fault):
    assert fault in "\n".join(faults(replace(PROBLEM, **changes), PLAN))


def test_a_step_must_follow_one_that_keeps_in_time():
    problem = replace(PROBLEM, **with_step(STEAK, 0, keeps=0))
    assert faults(problem, PLAN) == []
    assert "starts 1 s after cut" in faults(problem, changed(1, start=11, hands_end=16, end=116))[0]


@pytest.mark.parametrize(
    ("courses", "served", "fault"),
    [
        ({"pudding": 80, "main": 115}, {}, ""),
        ({"pudding": 0, "main": 115}, {"pudding": 0}, ""),
        ({"pudding": 74, "main": 115}, {}, "pudding is served before it is ready"),
        ({"pudding": 100, "main": 115}, {}, "main is served 15 s after pudding"),
        ({"pudding": 75, "main": 126}, {}, "main is served 51 s after pudding"),
        ({"pudding": 80, "main": 115}, {"pudding": 79}, "was served at 79"),
        ({"main": 115}, {}, "the courses should be"),
    ],
)
def test_courses_come_in_turn(courses, served, fault):
    problem = replace(
        PROBLEM,
        dishes=(STEAK, replace(PIE, course="pudding", serve_within=5)),
        goal="calm",
        courses=(Course("pudding"), Course("main", 20, 50)),
        progress=Progress(served=served),
    )
    found = faults(problem, replace(PLAN, courses=courses, serve=next(iter(courses.values()))))
    assert fault in found[0] if fault else not found
