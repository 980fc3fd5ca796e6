"""Every plan of a tiny problem, tried second by second, and judged by the independent check alone."""

from itertools import product

from solver import Plan, StepAction, WashAction, faults
from solver.problem import seconds_for


def has_plan_below(problem, cost, total):
    """Whether a valid plan that ends by `total` has a lesser (dishes that cool, seconds overdue, total)."""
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
            late = _overdue(problem, cooking).values()
            if (len(late), sum(late), _serve(problem, cooking)) >= cost:
                continue
            if all("dirty" in fault for fault in faults(problem, _plan(problem, cooking))):
                plans = (_plan(problem, each) for each in _without_clashes(washing, cooking))
                if any((len(late), sum(late), p.total) < cost and not faults(problem, p) for p in plans):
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


def _serve(problem, actions):
    return max(problem.serve_at or 0, *(action.end for action in actions if isinstance(action, StepAction)))


def _overdue(problem, actions):
    late = {}
    for dish in problem.dishes if problem.goal == "hot" else ():
        wait = _serve(problem, actions) - max(a.end for a in actions if getattr(a, "dish", None) == dish.name)
        if dish.serve_within is not None and wait > dish.serve_within:
            late[dish.name] = wait - dish.serve_within
    return late


def _plan(problem, actions):
    ordered, serve = tuple(sorted(actions, key=lambda action: action.start)), _serve(problem, actions)
    return Plan(ordered, serve, max(serve, *(a.end for a in actions)), 0, tuple(_overdue(problem, actions)))
