"""How soon the solver settles small menus, and how well it plans large ones."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean, median
from threading import Event
from typing import NamedTuple

import solver
from benchmarks.solver import menus, peer
from solver.scheduling.lanes import cores

PEER_SECONDS = 10
SOURCES = {"Library": menus.library, "Imported": menus.imported}


class Row(NamedTuple):
    what: str
    target: str
    measured: str


@dataclass(frozen=True)
class Bench:
    """Where menus are written, and from which seeds."""

    folder: Path
    seeds: range

    def generated(self, dishes: int, cooks: int, seed: int, goal: solver.Goal) -> solver.Problem:
        return menus.problem(menus.generated(self.folder, dishes, cooks, seed), goal)


def checked(problem: solver.Problem, time_limit: float = 2, threads: int | None = None) -> solver.Plan:
    """Our plan, once the outside checker has passed it."""
    plan = solver.solve(problem, time_limit=time_limit, threads=threads)
    if faults := peer.faults(problem, plan):
        raise AssertionError(f"{_name(problem)}: {faults}")
    return plan


def beside_peer(problem: solver.Problem, time_limit: float) -> tuple[solver.Plan, peer.Answer]:
    """Both answers, which must not contradict each other. The peer's dishes may wait as long as ours do."""
    ours = checked(problem, time_limit)
    theirs = peer.solve(peer.as_cool_as(problem, ours), PEER_SECONDS, cores())
    least = ours.total if ours.settled else ours.lower_bound
    beats_us = theirs.total is not None and theirs.total < least
    if beats_us or (theirs.is_proved and (theirs.total is None or ours.total < theirs.total)):
        raise AssertionError(f"{_name(problem)}: we have {least} to {ours.total}; {theirs}")
    print(
        f"  {_name(problem)}: {ours.total}{'!' * ours.settled} ({len(ours.cooling)} cooling) in "
        f"{ours.solve_seconds:.4f} s; peer {theirs.total}{'!' * theirs.is_proved} in {theirs.seconds} s",
        flush=True,
    )
    return ours, theirs


def proofs(bench: Bench) -> Iterator[Row]:
    sources = {**SOURCES, "Generated": lambda *size: bench.generated(*size, "hot")}
    for source, draw in sources.items():
        for cooks in (1, 2):
            pairs = [beside_peer(draw(3 + seed % 2, cooks, seed), PEER_SECONDS) for seed in bench.seeds]
            ratios = [theirs.seconds / ours.solve_seconds for ours, theirs in pairs]
            yield Row(
                f"{source}, 3 and 4 dishes, {cooks} cook{'s' * (cooks > 1)}: time to proof",
                "100 times sooner than the peer",
                f"{geometric_mean(ratios):.0f} times, at least {min(ratios):.1f}; "
                f"median {1000 * median(o.solve_seconds for o, _ in pairs):.1f} ms "
                f"against {1000 * median(t.seconds for _, t in pairs):.0f} ms; we settled "
                f"{sum(o.settled for o, _ in pairs)} of {len(pairs)}, "
                f"it {sum(t.is_proved for _, t in pairs)}",
            )


def settling(bench: Bench) -> Iterator[Row]:
    for source, draw in SOURCES.items():
        plans = [checked(draw(n, 1 + seed % 2, seed)) for n in (3, 4, 5, 6) for seed in bench.seeds]
        measured = f"{sum(plan.settled for plan in plans)} of {len(plans)}; "
        measured += f"dishes cool in {sum(bool(plan.cooling) for plan in plans)}"
        yield Row(f"{source}, 3 to 6 dishes: settled in 2 s", "95%", measured)


def large(bench: Bench) -> Iterator[Row]:
    for source, draw in SOURCES.items():
        plans = [checked(draw(n, 1 + seed % 2, seed)) for n in (7, 8) for seed in bench.seeds]
        measured = f"{_gaps(plans)}; {sum(plan.settled for plan in plans)} settled"
        yield Row(f"{source}, 7 and 8 dishes: above the bound in 2 s", "Under 1%", measured)


def huge(bench: Bench) -> Iterator[Row]:
    for goal in ("fastest", "hot"):
        plans = [checked(bench.generated(30, 1 + seed % 3, seed, goal)) for seed in bench.seeds]
        yield Row(
            f"Generated, 30 dishes, `{goal}`", "A valid plan in 2 s", f"Above the bound by {_gaps(plans)}"
        )


def first_plan(bench: Bench) -> Iterator[Row]:
    for source, draw in SOURCES.items():
        seconds = [
            _until_first(draw(n, 1 + seed % 3, seed, goal))
            for n in (4, 8, 12)
            for seed in bench.seeds
            for goal in ("hot", "calm")
        ]
        measured = f"{len(seconds)} plans; median {median(seconds):.3f} s, at most {max(seconds):.3f} s"
        yield Row(f"{source}, 4 to 12 dishes: CPU until the first plan", "0.2 s", measured)


def _until_first(problem: solver.Problem) -> float:
    stop, began = Event(), time.process_time()
    solver.solve(problem, time_limit=5, stop=stop, on_progress=lambda _: stop.set())
    return time.process_time() - began


def _gaps(plans: list[solver.Plan]) -> str:
    gaps = [plan.total / plan.lower_bound - 1 for plan in plans]
    return f"{mean(gaps):.2%} on average over {len(gaps)}, median {median(gaps):.2%}, at most {max(gaps):.1%}"


def _name(problem: solver.Problem) -> str:
    return f"{' '.join(dish.name for dish in problem.dishes)}, {problem.cooks} cooking"
