"""Every plan of a tiny problem, tried second by second, and judged by the independent check alone."""

from itertools import product

from solver import Plan, StepAction, WashAction, faults
from solver.problem import seconds_for


def has_plan_by(problem, total):
    """Whether some valid plan in which no dish cools ends by `total`."""
    steps = [(dish, step) for dish in problem.dishes for step in dish.steps]
    claims = [(dish.name, claim) for dish in problem.dishes for claim in dish.claims]
    tools = {tool.name: tool for tool in problem.tools}
    for items in product(*(range(1, tools[claim.tool].count + 1) for _, claim in claims)):
        held = {(dish, claim.name): item for (dish, claim), item in zip(claims, items, strict=True)}
        washes = [
            (tools[c.tool], item) for (_, c), item in zip(claims, items, strict=True) if tools[c.tool].wash
        ]
        choices = [_steps(problem, dish, step, held, total) for dish, step in steps]
        washing = [[None, *_washes(problem, tool, item, total)] for tool, item in washes]
        for cooking in _without_clashes(choices, []):
            lacks_only_washes = all("dirty" in fault for fault in _faults(problem, cooking))
            if lacks_only_washes and any(
                not _faults(problem, each) for each in _without_clashes(washing, cooking)
            ):
                return True
    return False


def _steps(problem, dish, step, held, total):
    tools = {claim.name: held[dish.name, claim.name] for claim in dish.claims if step.name in claim.users}
    return [
        StepAction(dish.name, step.name, cook, start, start + work, start + work + step.wait, tools)
        for cook in range(1, problem.cooks + 1)
        for work in [seconds_for(step.work, cook)]
        for start in range(total - work - step.wait + 1)
    ]


def _washes(problem, tool, item, total):
    return [
        WashAction(tool.name, item, cook, start, start + work)
        for cook in range(1, problem.cooks + 1)
        for work in [seconds_for(tool.wash, cook)]
        for start in range(1, total - work + 1)
    ]


def _without_clashes(choices, chosen):
    if not choices:
        yield chosen
        return
    for action in choices[0]:
        if action is None:
            yield from _without_clashes(choices[1:], chosen)
        elif not any(
            a.cook == action.cook and a.start < action.hands_end and action.start < a.hands_end
            for a in chosen
        ):
            yield from _without_clashes(choices[1:], [*chosen, action])


def _faults(problem, actions):
    serve = max(action.end for action in actions if isinstance(action, StepAction))
    ordered = tuple(sorted(actions, key=lambda action: action.start))
    return faults(problem, Plan(ordered, serve, max(action.end for action in actions), 0))
