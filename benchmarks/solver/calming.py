"""What the goal "calm" saves in hops and costs in time: beside "hot", and beside the peer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from statistics import mean, median

import solver
from benchmarks.solver import menus, peer
from benchmarks.solver.searching import PEER_SECONDS, Bench, Row, checked
from solver.scheduling.lanes import cores


def hops(bench: Bench) -> Iterator[Row]:
    ready = [replace(menus.problem(name, "calm"), courses=()) for name in menus.READY]
    drawn = [menus.library(3 + seed % 2, 1, seed, "calm") for seed in bench.seeds]
    for what, problems in (("The six ready menus", ready), ("Library, 3 and 4 dishes", drawn)):
        calm, hot = ([checked(replace(p, goal=goal)) for p in problems] for goal in ("calm", "hot"))
        ours, theirs = (sum(plan.hops for plan in plans) for plans in (calm, hot))
        later = [plan.serve / plan.soonest - 1 for plan in calm]
        yield Row(
            f"{what}: hops",
            "At most 0.6 times those of `hot`; dinner within 3%",
            f"{ours} against {theirs} in {len(calm)} menus: {ours / theirs:.2f}. "
            f"Dinner {mean(later):.1%} after the soonest, at most {max(later):.1%}; "
            f"median {median(p.solve_seconds for p in calm):.2f} s",
        )


def beside_peer(bench: Bench) -> Iterator[Row]:
    pairs = []
    for seed in bench.seeds:
        problem = menus.library(3 + seed % 2, 1, seed, "calm")
        ours = checked(problem)
        theirs = peer.calm(peer.as_cool_as(problem, ours), PEER_SECONDS, cores())
        print(f"  {(ours.soonest, ours.serve, ours.hops)}; peer {theirs}", flush=True)
        pairs += [(ours, theirs)] * bool(theirs)
    yield Row(
        f"Library, 3 and 4 dishes: `calm` in 2 s beside the peer in {PEER_SECONDS} s",
        "Reported",
        f"{sum(o.hops for o, _ in pairs)} hops against {sum(t[2] for _, t in pairs)} in the {len(pairs)} of "
        f"{len(bench.seeds)} that it planned. "
        f"Our dinner is {mean(o.serve / t[0] - 1 for o, t in pairs):.1%} after "
        f"its soonest, at most {max(o.serve / t[0] - 1 for o, t in pairs):.1%}; its own "
        f"{mean(t[1] / t[0] - 1 for _, t in pairs):.1%}",
    )


def feasts(_: Bench) -> Iterator[Row]:
    """From ten in the morning, for dinner at one the next day, with the night away."""
    hour = 3600
    for name in menus.FEASTS:
        problem = replace(menus.problem(name, "calm"), serve_at=27 * hour, away=((12 * hour, 22 * hour),))
        quick, slow = (solver.solve(problem, time_limit=limit) for limit in (2, 20))
        measured = "; ".join(
            f"in {plan.solve_seconds:.0f} s, {plan.hops} hops, {len(plan.cooling)} cooling, "
            f"{plan.serve - 27 * hour} s late, "
            f"{(plan.serve - min(a.start for a in plan.actions if a.start >= 22 * hour)) // 60} min that day"
            for plan in (quick, slow)
        )
        yield Row(f"`{name}`, over two days", "A good plan in 2 s", measured)
