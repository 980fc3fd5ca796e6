"""The paper's methods and ours on its two menus: its Tables 3 and 4, and its Figures 7 and 8."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import mean

import solver
from assistant.home.folders import Home
from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import shared
from solver.paper import METHODS
from solver.paper.methods import solve_by

MENUS = ("paper-1", "paper-2")
ANNEALING_RUNS = 10
OURS = "default"


@dataclass(frozen=True)
class Run:
    plan: solver.Plan
    improvements: list[tuple[float, int]]
    """When each better total was found."""

    def seconds_to(self, total: float) -> float | None:
        return next((seconds for seconds, found in self.improvements if found <= total), None)


def run(search: Callable[..., solver.Plan], problem: solver.Problem, time_limit: float) -> Run:
    seen: list[solver.Plan] = []
    plan = search(problem, time_limit=time_limit, on_progress=seen.append)
    return Run(plan, [(each.solve_seconds, each.total) for each in (*seen, plan)])


def measure(menu: str, time_limit: float) -> dict[str, list[Run]]:
    folder = str(shared(f"menus/{menu}"))
    problem = build_problem(MealRequest(load_menu([folder], Home.current()), goal="fastest"))
    runs = {}
    for method in METHODS:
        seeds = range(ANNEALING_RUNS if method == "annealing" else 1)
        runs[method] = [run(partial(solve_by, method, seed=seed), problem, time_limit) for seed in seeds]
    return runs | {OURS: [run(solver.solve, problem, time_limit)]}


def print_table(menu: str, runs: dict[str, list[Run]], time_limit: float) -> None:
    def shown(seconds: float | None) -> str:
        return "never" if seconds is None else f"{seconds:.4f}"

    optimum = runs[OURS][0].plan.total
    print(f"\n{menu}\n\n| Method | Total (s) | To the end (s) | To the optimum (s) | To within 1% (s) |")
    print("|---|---|---|---|---|")
    for method, own in runs.items():
        first, total = own[0], mean(each.plan.total for each in own)
        ended = (
            shown(first.plan.solve_seconds)
            if first.plan.solve_seconds < time_limit
            else f"over {time_limit:g}"
        )
        times = (ended, shown(first.seconds_to(optimum)), shown(first.seconds_to(1.01 * optimum)))
        print(f"| {method} | {total:.0f} | {' | '.join(times if len(own) == 1 else [''] * 3)} |")


def plot(results: dict[str, dict[str, list[Run]]], file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 4), layout="constrained")
    for axes, (menu, runs) in zip(figure.subplots(1, len(results)), results.items(), strict=True):
        for method, (first, *_) in runs.items():
            style = {"color": "black", "linewidth": 2} if method == OURS else {"linewidth": 1}
            axes.step(*zip(*first.improvements, strict=True), ".-", where="post", label=method, **style)
        optimum = runs[OURS][0].plan.total
        axes.axhspan(optimum, 1.01 * optimum, color="0.9", label="within 1%")
        axes.set(title=menu, xscale="log", xlabel="Search time (s)", ylabel="Best total (s)")
    axes.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1))
    figure.savefig(file, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=20, help="seconds for each method on each menu")
    parser.add_argument(
        "--plot", type=Path, help="draw convergence into this picture; needs the extra `plots`"
    )
    arguments = parser.parse_args()
    solver.prepare()
    results = {menu: measure(menu, arguments.time_limit) for menu in MENUS}
    for menu, runs in results.items():
        print_table(menu, runs, arguments.time_limit)
    if arguments.plot:
        plot(results, arguments.plot)


if __name__ == "__main__":
    main()
