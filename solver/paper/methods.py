"""The paper's methods behind one function, shaped like `solver.solve`.

They minimise the total alone, and report what then cools. They try only some of the valid plans, so a
finished search proves nothing by our rules, and `lower_bound` is just the plain bound of the whole problem.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import ceil
from random import Random
from threading import Event
from time import perf_counter

from solver import check
from solver.analysis.diagnosis import why_impossible
from solver.paper.annealing import anneal
from solver.paper.bounds import CRITICAL_PATH, PATH_AND_WASHING, RESOURCES_AND_WASHING
from solver.paper.compiling import is_cached
from solver.paper.depth_first import by_critical_path, by_free_time, search
from solver.paper.incumbent import BestOrder
from solver.paper.schedule import PartialSchedule, decode, empty_schedule
from solver.paper.tables import NONE, Array, Tables, tabulate
from solver.plan import Action, NoPlanError, Plan, StepAction, WashAction
from solver.problem import Dish, Problem, Step

# For each depth-first method: its ordering, its bound, and whether it uses every core.
_DEPTH_FIRST = {
    "cp-misf": (by_critical_path, CRITICAL_PATH, False),
    "df-ihs": (by_critical_path, CRITICAL_PATH, False),
    "pdf-ihs": (by_critical_path, CRITICAL_PATH, True),
    "combination-1": (by_critical_path, PATH_AND_WASHING, True),
    "combination-2": (by_critical_path, RESOURCES_AND_WASHING, True),
    "combination-3": (by_free_time, PATH_AND_WASHING, True),
    "combination-4": (by_free_time, RESOURCES_AND_WASHING, True),
}


def solve_by(
    method: str,
    problem: Problem,
    *,
    time_limit: float,
    on_progress: Callable[[Plan], None] | None = None,
    stop: Event | None = None,
    seed: int = 0,
) -> Plan:
    """Plan a meal that has not started. The search ran to its end if `solve_seconds` is under the limit."""
    if reason := why_impossible(problem):
        raise NoPlanError(f"No plan exists: {reason}.", impossible=True)
    if _has_later_rules(problem):
        unknown = "links between dishes, making ahead, or cooks who come and go"
        raise NoPlanError(f"{method} knows nothing of {unknown}. Leave out --method.", impossible=False)
    problem = replace(problem, goal="hot") if problem.goal == "calm" else problem
    prepare()
    began = perf_counter()
    tables = tabulate(problem)

    def plan_of(order: Array) -> Plan:
        return replace(_plan(problem, tables, order), solve_seconds=perf_counter() - began)

    def report(order: Array) -> None:
        if on_progress:
            on_progress(plan_of(order))

    best = BestOrder(began + time_limit, stop or Event(), report, first_only=method == "cp-misf")
    if method == "annealing":
        anneal(tables, best, Random(seed))
    else:
        ordering, bound, parallel = _DEPTH_FIRST[method]
        search(tables, ordering(tables), bound, best, (os.cpu_count() or 1) if parallel else 1)
    if best.order is None:
        why = "in time" if best.cut_short() else "among the orders that it tries"
        raise NoPlanError(f"{method} found no plan {why}. Leave out --method.", impossible=False)
    plan = plan_of(best.order)
    if faults := check.faults(problem, plan):
        raise AssertionError(f"{method} made a faulty plan: {faults[0]}")
    return plan


def prepare(on_progress: Callable[[str], None] | None = None) -> None:
    """Solve a problem of one step, so that compiling is no part of any search's time."""
    if on_progress and not is_cached():
        on_progress("Compiling the paper's methods. This happens once, and takes under a minute.")
    tables = tabulate(Problem((Dish("", (Step("", 1),)),)))
    best = BestOrder(float("inf"), Event(), on_better=lambda _: None)
    search(tables, by_critical_path(tables), CRITICAL_PATH, best, threads=1)
    schedule = empty_schedule(tables)
    decode(tables, schedule, by_critical_path(tables))


def _has_later_rules(problem: Problem) -> bool:
    steps = [step for dish in problem.dishes for step in dish.steps]
    return bool(
        any(step.needs or step.cooks or step.not_before or step.keeps is not None for step in steps)
        or any(claim.shared is not None for dish in problem.dishes for claim in dish.claims)
        or any(tool.washers for tool in problem.tools)
        or any((problem.away, problem.absences, problem.serve_at))
    )


def _plan(problem: Problem, tables: Tables, order: Array) -> Plan:
    schedule = empty_schedule(tables)
    total = decode(tables, schedule, order)
    actions = sorted(_actions(problem, tables, schedule), key=lambda action: action.start)
    steps = sorted(
        (action for action in actions if isinstance(action, StepAction)), key=lambda step: step.end
    )
    ready, serve = {step.dish: step.end for step in steps}, steps[-1].end
    cooling = [
        d.name
        for d in problem.dishes
        if d.serve_within is not None and serve - ready[d.name] > d.serve_within
    ]
    least = max(int(tables.steps["path"].max()), ceil(tables.steps["least_work"].sum() / problem.cooks))
    return Plan(tuple(actions), serve, total, least, tuple(cooling) if problem.goal == "hot" else ())


def _actions(problem: Problem, tables: Tables, schedule: PartialSchedule) -> Iterator[Action]:
    steps = [(dish.name, step) for dish in problem.dishes for step in dish.steps]
    claims = [claim for dish in problem.dishes for claim in dish.claims]
    items = [
        (tool.name, slot // tool.shelves + 1)
        for tool, slots in zip(problem.tools, tables.tools["slots"], strict=True)
        for slot in range(slots)
    ]
    for start, end, cook, number, slot in schedule.jobs[: schedule.job_count[-1]].tolist():
        if number == NONE:
            kind, item = items[slot]
            yield WashAction(kind, item, cook + 1, start, end)
        else:
            dish, step = steps[number]
            tools = {claims[c].name: items[schedule.slot_of[c]][1] for c in tables.used[number] if c != NONE}
            yield StepAction(dish, step.name, cook + 1, start, end, end + step.wait, tools)
