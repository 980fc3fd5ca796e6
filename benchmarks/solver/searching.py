"""How soon the solver proves small menus, and how well it plans large ones."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean, median
from typing import NamedTuple

import solver
from benchmarks import shared
from benchmarks.solver import menus, peer
from solver.scheduling.lanes import cores

GOALS: tuple[solver.Goal, ...] = ("fastest", "hot")
PEER_SECONDS = 10


class Row(NamedTuple):
    what: str
    target: str
    measured: str


@dataclass(frozen=True)
class Bench:
    """Where menus are written, and from which seeds."""

    folder: Path
    seeds: range

    def menu(self, dishes: int, cooks: int, seed: int) -> Path:
        return menus.generated(self.folder, dishes, cooks, seed)

    def large(self) -> Iterator[tuple[Path, int]]:
        """For each seed and number of cooks, a menu of 6 to 12 dishes."""
        for seed in self.seeds:
            for cooks in (1, 2, 3):
                yield self.menu(6 + (3 * seed + cooks) % 7, cooks, seed), cooks


def checked(folder: Path, goal: solver.Goal, time_limit: float, threads: int | None = None) -> solver.Plan:
    """Our plan, once the outside checker has passed it."""
    plan = solver.solve(menus.problem(folder, goal), time_limit=time_limit, threads=threads)
    if faults := peer.faults(folder, goal, plan):
        raise AssertionError(f"{folder.name}, {goal}: {faults}")
    return plan


def beside_peer(folder: Path, goal: solver.Goal, time_limit: float) -> tuple[solver.Plan, peer.Answer]:
    """Both answers, which must not contradict each other."""
    ours, theirs = checked(folder, goal, time_limit), peer.solve(folder, goal, PEER_SECONDS, cores())
    beats_bound = theirs.total is not None and theirs.total < ours.lower_bound
    beats_proof = (
        theirs.is_proved and not ours.cooling and (theirs.total is None or ours.total < theirs.total)
    )
    if beats_bound or beats_proof:
        raise AssertionError(f"{folder.name}, {goal}: we have {ours.lower_bound} to {ours.total}; {theirs}")
    print(
        f"  {folder.name} {goal}: {ours.total} (bound {ours.lower_bound}, {len(ours.cooling)} cooling) in "
        f"{ours.solve_seconds:.4f} s; peer {theirs.total}{'!' * theirs.is_proved} in {theirs.seconds} s",
        flush=True,
    )
    return ours, theirs


def _proofs(what: str, target: str, folders: list[Path]) -> Iterator[Row]:
    for goal in GOALS:
        pairs = [beside_peer(folder, goal, PEER_SECONDS) for folder in folders]
        owed = [(ours, theirs) for ours, theirs in pairs if not ours.cooling or theirs.total is not None]
        ratios = [theirs.seconds / ours.solve_seconds for ours, theirs in owed]
        yield Row(
            f"{what}, `{goal}`",
            target,
            f"{sum(ours.optimal and not ours.cooling for ours, _ in owed)} of {len(owed)} proved "
            f"({len(pairs) - len(owed)} more must cool); {geometric_mean(ratios):.0f} times sooner, "
            f"at least {min(ratios):.1f}; median {1000 * median(o.solve_seconds for o, _ in owed):.1f} ms "
            f"against {1000 * median(t.seconds for _, t in owed):.0f} ms",
        )


def one_cook(bench: Bench) -> Iterator[Row]:
    folders = [shared(f"menus/paper-{n}") for n in (1, 2)]
    folders += [bench.menu(dishes, 1, seed) for dishes in (3, 4) for seed in bench.seeds]
    return _proofs(
        "Paper's two; 3 and 4 dishes, one cook", "All proved, 50 times sooner, none later", folders
    )


def two_cooks(bench: Bench) -> Iterator[Row]:
    folders = [bench.menu(dishes, 2, seed) for dishes in (3, 4) for seed in bench.seeds]
    return _proofs("3 and 4 dishes, two cooks", "All proved, 10 times sooner", folders)


def _gaps(plans: list[solver.Plan]) -> str:
    gaps = [plan.total / plan.lower_bound - 1 for plan in plans]
    return f"{mean(gaps):.2%} over {len(gaps)}" if gaps else "none"


def large(bench: Bench) -> Iterator[Row]:
    for goal in GOALS:
        runs = [(cooks, *beside_peer(folder, goal, 1)) for folder, cooks in bench.large()]
        rivals = [(ours, theirs.total) for _, ours, theirs in runs if theirs.total is not None]
        worse = sum(bool(ours.cooling) or ours.total > total for ours, total in rivals)
        what = f"6 to 12 dishes in 1 s, `{goal}`"
        yield Row(
            what,
            "Always a plan; none longer than the peer's in 10 s",
            f"{len(runs)} plans; the peer had {len(rivals)}, and {worse} of ours were longer or cooled",
        )
        for name, target, several in (("one cook", "1%", False), ("2 and 3 cooks", "3%", True)):
            plans = [ours for cooks, ours, _ in runs if (cooks > 1) == several]
            cooling = [plan for plan in plans if plan.cooling]
            measured = _gaps([plan for plan in plans if not plan.cooling])
            measured += f"; where dishes cool, {_gaps(cooling)}" if cooling else ""
            yield Row(f"{what}, {name}", f"On average within {target} of our bound", measured)


def feast(bench: Bench) -> Iterator[Row]:
    for goal in GOALS:
        plans = [checked(bench.menu(30, 1 + seed % 3, seed), goal, 2) for seed in bench.seeds]
        yield Row(
            f"30 dishes, `{goal}`", "A valid plan in 2 s", f"All valid; above our bound by {_gaps(plans)}"
        )
