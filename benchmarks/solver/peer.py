"""The outside peer and the outside checker."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from assistant.planning.plan_json import action_json
from benchmarks.solver.menus import reference
from solver import Goal, Plan


@dataclass(frozen=True)
class Answer:
    total: int | None
    is_proved: bool
    """That the total is the least, or that there is no plan."""
    seconds: float


def solve(folder: Path, goal: Goal, time_limit: float, workers: int) -> Answer:
    """What CP-SAT makes of a menu. Its seconds leave out building its model."""
    answer = reference("cpsat_peer").solve(reference("menu").load(folder), goal, time_limit, workers)
    is_proved = answer.get("optimal", answer.get("status") == "INFEASIBLE")
    return Answer(answer.get("total"), is_proved, answer["solve_seconds"])


def faults(folder: Path, goal: Goal, plan: Plan) -> list[str]:
    """What the outside checker finds wrong with one of our plans."""
    figures = {name: getattr(plan, name) for name in ("total", "serve", "lower_bound", "optimal", "cooling")}
    printed = figures | {"goal": goal, "actions": [action_json(action) for action in plan.actions]}
    return list(reference("check_plan").faults(reference("menu").load(folder), printed))
