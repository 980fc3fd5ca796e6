"""The outside peer and the outside checker."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

from ortools.sat.python import cp_model

from assistant.planning.plan_json import action_json
from benchmarks.solver.menus import reference
from solver import Plan, Problem, StepAction
from solver.problem import seconds_for


@dataclass(frozen=True)
class Answer:
    total: int | None
    is_proved: bool
    """That the total is the least, or that there is no plan."""
    seconds: float


def solve(problem: Problem, time_limit: float, workers: int) -> Answer:
    """What CP-SAT makes of a problem. Its seconds leave out building its model."""
    answer = reference("cpsat_peer").solve(_menu(problem), problem.goal, time_limit, workers)
    is_proved = answer.get("optimal", answer.get("status") == "INFEASIBLE")
    return Answer(answer.get("total"), is_proved, answer["solve_seconds"])


def faults(problem: Problem, plan: Plan) -> list[str]:
    """What the outside checker finds wrong with one of our plans. To it, "calm" is "hot"."""
    figures = {name: getattr(plan, name) for name in ("total", "serve", "lower_bound", "optimal", "cooling")}
    goal = "fastest" if problem.goal == "fastest" else "hot"
    printed = figures | {"goal": goal, "actions": [action_json(action) for action in plan.actions]}
    return list(reference("check_plan").faults(_menu(problem), printed))


def as_cool_as(problem: Problem, plan: Plan, *, sooner: str | None = None) -> Problem:
    """The problem in which each dish may wait as long as in the plan; `sooner`, one second less."""
    steps = [action for action in plan.actions if isinstance(action, StepAction)]
    waits = {name: plan.serve - max(a.end for a in steps if a.dish == name) for name in plan.cooling}
    dishes = (
        replace(dish, serve_within=waits[dish.name] - (dish.name == sooner)) if dish.name in waits else dish
        for dish in problem.dishes
    )
    return replace(problem, dishes=tuple(dishes))


def calm(problem: Problem, time_limit: float, workers: int) -> tuple[int, int, int] | None:
    """For one cook: the soonest dinner, and then the serve and hops of a plan within 3% of it.

    Each of the two searches has the whole time limit. None if there is no plan with every dish hot.
    """
    model, search = reference("cpsat_peer").Model(_menu(problem), "hot"), cp_model.CpSolver()
    search.parameters.max_time_in_seconds, search.parameters.num_workers = time_limit, workers
    cp = model.cp
    cp.minimize(model.serve)
    if search.solve(cp) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    soonest = search.value(model.serve)
    for start in model.start.values():
        cp.add_hint(start, search.value(start))
    cp.add(model.serve <= soonest * 103 // 100)
    hops = _hops(model)
    cp.minimize(hops)
    if search.solve(cp) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return soonest, search.value(model.serve), search.value(hops)


def _hops(model: Any) -> Any:
    """A circuit through all that the cook does before dinner."""
    cp, menu = model.cp, model.menu
    actions = [(key[0], model.start[key], step.work) for key, step in menu.steps.items()]
    arcs = []
    for claim, (washed, start) in model.washes.items():
        actions.append((None, start, menu.tools[menu.claims[claim].kind].wash))
        is_early = cp.new_bool_var("")
        cp.add_implication(is_early, washed)
        cp.add(start >= model.serve).only_enforce_if(washed, ~is_early)
        arcs.append((len(actions), len(actions), ~is_early))
    hops = []
    for a, b in permutations(range(len(actions) + 1), 2):
        arcs.append((a, b, follows := cp.new_bool_var("")))
        if a and b:
            (dish, start, work), (other, later, _) = actions[a - 1], actions[b - 1]
            cp.add(later >= start + work).only_enforce_if(follows)
            hops += [follows] * (dish != other)
    cp.add_circuit(arcs)
    return sum(hops)


def _menu(problem: Problem) -> Any:
    """The problem in the peer's types. Its cooks are alike, and its dishes are not linked."""
    types = reference("menu")
    tools = {t.name: types.Tool(t.count, seconds_for(t.wash, 1), t.shelves) for t in problem.tools}
    menu = types.Menu(problem.cooks, tools, not problem.harmless_soils)
    for dish in problem.dishes:
        keeps = {step.name: step.keeps for step in dish.steps if step.keeps is not None}
        for step in dish.steps:
            after = [(dish.name, name) for name in {*step.after, *step.within}]
            gaps = {name: keeps[name] for name in step.after if name in keeps} | dict(step.within)
            within = {(dish.name, name): gap for name, gap in gaps.items()}
            menu.steps[dish.name, step.name] = types.Step(
                seconds_for(step.work, 1), step.wait, sorted(after), within
            )
        for claim in dish.claims:
            users, emptiers = ([(dish.name, name) for name in part] for part in (claim.users, claim.emptiers))
            menu.claims.append(
                types.Claim(claim.name, claim.tool, (claim.soil,), users, emptiers, list(claim.temperatures))
            )
        if dish.serve_within is not None:
            menu.serve_within[dish.name] = dish.serve_within
    return menu
