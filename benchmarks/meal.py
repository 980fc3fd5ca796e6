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
from pathlib import Path
from statistics import fmean, quantiles

import solver
from assistant.home.folders import Home
from assistant.meal import Meal, View
from assistant.meal.forecast.moment import Moment
from assistant.meal.interface.commands import Done
from assistant.meal.journal.state import identity
from assistant.meal.replanning import Replanner
from assistant.meal.replanning.limits import without_deadlines
from assistant.planning.first_plan import propose
from assistant.planning.menu import load_menu
from assistant.planning.request import MealRequest
from benchmarks import shared
from solver import Action, Goal, Problem, StepAction
from solver.problem import seconds_for

SIGMA = 0.3
MEALS = 12
HINDSIGHT_SECONDS = 3
READY_MENUS = (
    "hamburg-dinner",
    "japanese-breakfast",
    "pasta-night",
    "curry-night",
    "taco-night",
    "sunday-roast",
)


class FixedOrder(Replanner):
    """The paper's way. It is still spared starting a step so early that the food would spoil."""

    def order(self, moment: Moment) -> tuple[Action, ...]:
        return moment.forecast.actions

    def improve(self, moment: Moment) -> None:
        """With no search under way, there is never anything to review."""


@dataclass(frozen=True)
class Outcome:
    excess: float
    """The total over the best in hindsight, less 1. Under "calm" it is the time until dinner."""
    hops: int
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
    last, total = max(step.end for step in steps.values()), max(action.end for action in actions)
    faults = solver.faults(without_deadlines(real), solver.Plan(actions, last, total, 0))
    excess = view.serve / best.serve if real.goal == "calm" else view.total / best.total
    hops = solver.Plan(actions, view.serve, total, 0).hops
    return Outcome(excess - 1, hops, len(late), sum(late), len(faults), replies)


def trial(menu: Path, goal: Goal, seed: int, planners: list[Replanner]) -> list[Outcome]:
    """One meal of a new cook, with the same luck under each planner."""
    with tempfile.TemporaryDirectory() as folder:
        home = Home.at(Path(folder))
        proposal = propose(MealRequest(load_menu([str(menu)], home), goal=goal), home)
        request, plan = proposal.request, proposal.plan
        real = real_times(proposal.problem, random.Random(f"{menu.name} {seed}"))
        best = best_in_hindsight(real)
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
    excess, hops = fmean(o.excess for o in outcomes), fmean(o.hops for o in outcomes)
    return f"{excess:+.1%} | {missed}/{deadlines} = {missed / max(1, deadlines):.1%} | {hops:.1f}"


def row(name: str, pairs: list[list[Outcome]]) -> str:
    ours, fixed = map(list, zip(*pairs, strict=True))
    replies = [seconds for outcome in ours for seconds in outcome.replies]
    reply = f"{quantiles(replies, n=20)[-1] * 1000:.0f} ms"
    faults = sum(outcome.faults for outcome in ours)
    return f"| {name} | {figures(ours)} | {figures(fixed)} | {faults} | {reply} |"


def main(meals: int = MEALS) -> None:
    solver.prepare()
    with tempfile.TemporaryDirectory() as folder:
        named = dict(families(Path(folder), meals))
        rows: list[tuple[Goal, str]] = [(goal, name) for goal in ("hot", "fastest") for name in named]
        named["ready menus"] = list(map(Path, READY_MENUS))
        rows += [("calm", name) for name in ("paper-1", "4 dishes, 2 cooks", "ready menus")]
        print("| Goal, menus | Over hindsight | Missed | Hops | Fixed order: over | missed | hops ", end="")
        print(f"| Uncookable | Reply, 95th |\n{'|---' * 9}|")
        print("| Target | under 6% | under 10% | | | | | 0 | under 200 ms |")
        every = []
        for goal, name in rows:
            pairs = [trial(menu, goal, n, [Replanner(), FixedOrder()]) for n, menu in enumerate(named[name])]
            print(row(f"{goal}, {name}", pairs), flush=True)
            every += pairs
        print(row("All", every))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
