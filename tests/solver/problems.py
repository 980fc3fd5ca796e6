"""Seeded random problems that mix every rule, small enough to solve by other means."""

import random
from dataclasses import replace

from solver import Claim, Course, Dish, ItemState, Problem, Progress, Step, StepAction, Tool, limits

SOILS = ("veg", "veg", "a", "b")


def random_problem(seed, *, steps=5, cooks=None, scale=6):
    rng = random.Random(seed)
    cooks = cooks or rng.choice([1, 1, 2, 2, 3])
    own_paces = rng.random() < 0.4

    def seconds(most):
        return tuple(rng.randint(1, most) for _ in range(cooks)) if own_paces else rng.randint(1, most)

    tools = [
        Tool("bowl", rng.randint(1, 2), seconds(scale // 2), ends_clean=rng.random() < 0.8),
        Tool("knife", 1, seconds(scale // 2), ends_clean=rng.random() < 0.8),
        Tool("stove", rng.randint(1, 2)),
        Tool("oven", rng.choice([1, 1, 2]), shelves=rng.randint(2, 3)),
    ]
    tools = rng.sample(tools, rng.randint(1, 3))
    sizes = []
    while sum(sizes) < steps:
        sizes.append(min(rng.randint(1, 4), steps - sum(sizes)))
    dishes = tuple(_dish(rng, f"dish{n}", size, tools, seconds, scale) for n, size in enumerate(sizes))
    harmless = frozenset({"veg"} if rng.random() < 0.7 else ())
    return Problem(dishes, tuple(tools), cooks, rng.choice(["hot", "hot", "fastest"]), harmless)


def _dish(rng, name, size, tools, seconds, scale):
    names = [f"step{n}" for n in range(size)]
    steps = []
    for n, step in enumerate(names):
        after = tuple(earlier for earlier in names[:n] if rng.random() < 0.6)
        within = {earlier: rng.choice([0, 1, scale, 2 * scale]) for earlier in after if rng.random() < 0.35}
        steps.append(Step(step, seconds(scale), rng.choice([0, rng.randint(1, 3 * scale)]), after, within))
    claims = []
    for n in range(rng.randint(1, size + 1)):
        tool = rng.choice(tools).name
        users = tuple(rng.sample(names, min(size, rng.choice([1, 1, 2]))))
        emptiers = tuple(step for step in names if step not in users and rng.random() < 0.25)
        degrees = tuple(rng.choice([180, 190, 200]) for _ in range(rng.choice([0, 1, 1, 1, 2])))
        soil = rng.choice([*SOILS, f"{name}-{n}"])
        claims.append(Claim(f"{tool}{n}", tool, users, soil, emptiers, degrees))
    return Dish(name, tuple(steps), tuple(claims), rng.choice([None, 0, 2, scale, 2 * scale]))


def with_feast_rules(problem, seed, *, scale=6):
    """The problem with some links, shared claims, courses, times and limits on its cooks."""
    rng = random.Random(seed)
    cooks, earlier, first_claims, dishes = range(1, problem.cooks + 1), [], {}, []

    def sometimes(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    def stretch():
        start = rng.randint(0, 5 * scale)
        return start, start + rng.randint(1, 3 * scale)

    def some_cooks():
        return sometimes(0.15, (rng.choice(cooks),), ())

    for dish in rng.sample(problem.dishes, len(problem.dishes)):
        steps = tuple(
            replace(
                step,
                needs=sometimes(0.25, {rng.choice(earlier): sometimes(0.4, scale)}, {}) if earlier else {},
                keeps=sometimes(0.1, rng.randint(0, 3 * scale)),
                cooks=some_cooks(),
                alarm=rng.random() < 0.7,
                not_before=sometimes(0.05, rng.randint(1, 3 * scale), 0),
            )
            for step in dish.steps
        )
        earlier += [(dish.name, step.name) for step in steps]
        claims = []
        for claim in dish.claims:
            soil = first_claims.setdefault(claim.tool, claim).soil
            claims.append(sometimes(0.25, replace(claim, shared=claim.tool, soil=soil), claim))
        dishes.append(replace(dish, steps=steps, claims=tuple(claims), course=rng.choice("aab")))
    absence = sometimes(0.7, stretch(), (rng.randint(0, 9 * scale), limits.MOMENT))
    return replace(
        problem,
        dishes=tuple(sorted(dishes, key=lambda dish: dish.name)),
        tools=tuple(replace(tool, washers=some_cooks()) for tool in problem.tools),
        goal=rng.choice(["calm", "calm", problem.goal]),
        courses=sometimes(0.6, (Course("a"), Course("b", scale, 2 * scale)), ()),
        serve_at=sometimes(0.3, rng.randint(0, 12 * scale)),
        away=sometimes(0.35, tuple(stretch() for _ in range(rng.randint(1, 2))), ()),
        absences=sometimes(0.25, {rng.choice(cooks): (absence,)}, {}),
    )


def in_mid_meal(problem, plan, seed):
    """The problem as it stands part of the way through a plan, with a few surprises."""
    rng = random.Random(seed)
    now = rng.randint(0, plan.total)
    begun = [action for action in plan.actions if action.start < now]
    started = {(a.dish, a.step): a for a in begun if isinstance(a, StepAction)}
    washed = {tool.name for tool in problem.tools if tool.wash}
    events, busy = [], {}
    for action in begun:
        if not isinstance(action, StepAction):
            events.append((action.start, (action.tool, action.item), ItemState(None, action.end)))
            busy[action.cook] = action.end
    for dish in problem.dishes:
        for claim in dish.claims:
            for user in claim.users:
                if (action := started.get((dish.name, user))) and claim.tool in washed:
                    events.append(
                        (action.start, (claim.tool, action.tools[claim.name]), ItemState(claim.soil))
                    )
    items = {key: state for _, key, state in sorted(events, key=lambda event: event[0])}
    if rng.random() < 0.15:
        tool = rng.choice(problem.tools)
        key = tool.name, rng.randint(1, tool.count)
        items[key] = replace(items.get(key, ItemState()), out_of_use=True)
    if rng.random() < 0.3:
        cook = rng.randint(1, problem.cooks)
        busy[cook] = max(busy.get(cook, 0), now + rng.randint(0, 8))
    facts = [replace(a, end=a.end + rng.choice([0, 0, 3])) if a.end > now else a for a in started.values()]
    served = {name: time for name, time in plan.courses.items() if problem.courses and time < now}
    return replace(problem, progress=Progress(now, tuple(facts), busy, items, served))
