"""How well a meal follows cooks who keep to no plan, beside the first plan's fixed order.

Run with `python -m benchmarks.meal [MEALS]`. It needs ../shared, for the paper's menus and the generator.

A simulated cook says nothing but "done", and never switches. Each hands-on time is the recipe's, times a
log-normal factor. What they were told goes to the solver's independent check, at those real times.
A reply includes its write to the disk that holds the folder for temporary files.
"""

import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from statistics import fmean, quantiles
from typing import get_args

import solver
from assistant.home.folders import Home
from assistant.meal import Meal, View
from assistant.meal.forecast.moment import Moment
from assistant.meal.interface.commands import Done
from assistant.meal.journal.state import identity
from assistant.meal.replanning import Replanner
from assistant.meal.replanning.limits import without_deadlines
from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import shared
from solver import Action, Goal, Problem, StepAction
from solver.problem import seconds_for

SIGMA = 0.3
MEALS = 12
HINDSIGHT_SECONDS = 3


class FixedOrder(Replanner):
    """The paper's way. It is still spared starting a step so early that the food would spoil."""

    def request(self, moment: Moment) -> tuple[Action, ...]:
        return moment.at_once.actions

    def improve(self, moment: Moment) -> None:
        """With no search under way, there is never anything to review."""


@dataclass(frozen=True)
class Outcome:
    excess: float
    """The total over the best in hindsight, less 1."""
    proved: bool
    deadlines: int
    missed: int
    faults: int
    replies: list[float]


def real_times(problem: Problem, luck: random.Random) -> Problem:
    """The problem as it will turn out: a factor for each step, and one for each tool's washes."""

    def drawn(seconds: int) -> int:
        return math.ceil(seconds * luck.lognormvariate(0, SIGMA))

    dishes = tuple(
        replace(
            dish, steps=tuple(replace(step, work=drawn(seconds_for(step.work, 1))) for step in dish.steps)
        )
        for dish in problem.dishes
    )
    tools = tuple(replace(tool, wash=drawn(seconds_for(tool.wash, 1))) for tool in problem.tools)
    return replace(problem, dishes=dishes, tools=tools)


def best_in_hindsight(real: Problem) -> solver.Plan:
    try:
        return solver.solve(real, time_limit=HINDSIGHT_SECONDS)
    except solver.NoPlanError:
        return solver.solve(without_deadlines(real), time_limit=HINDSIGHT_SECONDS)


def cook(meal: Meal, real: Problem) -> tuple[View, list[float]]:
    """The finished meal, and how long each reply took. No time is left for searching between replies."""
    seconds: dict[object, int] = {
        (d.name, s.name): seconds_for(s.work, 1) for d in real.dishes for s in d.steps
    }
    washes = {tool.name: seconds_for(tool.wash, 1) for tool in real.tools}
    replies = []
    meal.tick(0)
    while not (view := meal.view()).finished:
        actions = [cook.task.action for cook in view.cooks if cook.task]
        ends = [(a.start + (seconds.get(identity(a)) or washes[identity(a)[0]]), a.cook) for a in actions]
        if ends and (view.next_at is None or min(ends)[0] <= view.next_at):
            began = time.perf_counter()
            meal.do(Done(min(ends)[1]), min(ends)[0])
            meal.view()
            replies.append(time.perf_counter() - began)
        else:
            assert view.next_at is not None
            meal.tick(view.next_at)
    return view, replies


def judged(view: View, real: Problem, best: solver.Plan, replies: list[float]) -> Outcome:
    actions = tuple(task.action for task in view.timeline)
    steps = {(action.dish, action.step): action for action in actions if isinstance(action, StepAction)}
    late = [
        steps[dish.name, step.name].start - steps[dish.name, earlier].end > limit
        for dish in real.dishes
        for step in dish.steps
        for earlier, limit in step.within.items()
    ]
    faults = solver.faults(without_deadlines(real), solver.Plan(actions, view.serve, view.total, 0))
    return Outcome(view.total / best.total - 1, best.optimal, len(late), sum(late), len(faults), replies)


def trial(menu: Path, goal: Goal, seed: int, planners: list[Replanner]) -> list[Outcome]:
    """One meal of a new cook, with the same luck under each planner."""
    with tempfile.TemporaryDirectory() as folder:
        request = MealRequest(load_menu([str(menu)], Home.at(Path(folder))), goal=goal)
        problem = build_problem(request)
        real = real_times(problem, random.Random(f"{menu.name} {seed}"))
        plan, best = solver.solve(problem, time_limit=request.time_limit), best_in_hindsight(real)
        outcomes = []
        for number, planner in enumerate(planners):
            meal = Meal.start(request, Home.at(Path(folder, str(number))), plan, planner=planner)
            view, replies = cook(meal, real)
            meal.close()
            outcomes.append(judged(view, real, best, replies))
    return outcomes


def generated(folder: Path, dishes: int, cooks: int, seed: int) -> Path:
    menu = folder / f"{dishes}-{cooks}-{seed}"
    arguments = [shared("reference/make_menu.py"), menu, dishes, cooks, seed]
    subprocess.run([sys.executable, *map(str, arguments)], check=True)
    return menu


def families(folder: Path, meals: int) -> Iterator[tuple[str, list[Path]]]:
    for name in ("paper-1", "paper-2"):
        yield name, [shared(f"menus/{name}")] * meals
    for dishes, cooks, name in ((3, 1, "3 dishes"), (4, 1, "4 dishes"), (4, 2, "4 dishes, 2 cooks")):
        yield name, [generated(folder, dishes, cooks, seed) for seed in range(1, meals + 1)]


def figures(outcomes: list[Outcome]) -> str:
    missed, deadlines = sum(o.missed for o in outcomes), sum(o.deadlines for o in outcomes)
    excess = fmean(outcome.excess for outcome in outcomes)
    return f"{excess:+.1%} | {missed}/{deadlines} = {missed / max(1, deadlines):.1%}"


def row(name: str, pairs: list[list[Outcome]]) -> str:
    ours, fixed = map(list, zip(*pairs, strict=True))
    replies = [seconds for outcome in ours for seconds in outcome.replies]
    reply = f"{quantiles(replies, n=20)[-1] * 1000:.0f} ms"
    proved, faults = sum(o.proved for o in ours), sum(o.faults for o in ours)
    return f"| {name} | {figures(ours)} | {figures(fixed)} | {faults} | {reply} | {proved}/{len(ours)} |"


def main(meals: int = MEALS) -> None:
    solver.prepare()
    with tempfile.TemporaryDirectory() as folder:
        named = list(families(Path(folder), meals))
        print("| Goal, menus | Over hindsight | Missed | Fixed order: over | missed ", end="")
        print(f"| Uncookable | Reply, 95th | Optimum proved |\n{'|---' * 8}|")
        print("| Target | under 6% | under 10% | | | 0 | under 200 ms | |")
        every = []
        for goal, (name, menus) in product(get_args(Goal), named):
            pairs = [trial(menu, goal, n, [Replanner(), FixedOrder()]) for n, menu in enumerate(menus)]
            print(row(f"{goal}, {name}", pairs), flush=True)
            every += pairs
        print(row("All", every))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
