"""Tune the weights that rank the beam's states, and write them beside the beam.

Run with `python -m training.ranking_weights`. For each direction and size of crew, a random search starts
from the weights that ship, and scales a few at a time. A set is scored by what narrow beams make of library
menus, each against that menu's lower bound. It replaces the old only if it also does better on menus that the
search never saw. The beam counts work and reads no clock, so the same seed gives the same weights.
"""

import argparse
import json
import math
import os
import random
import tempfile
from collections.abc import Sequence
from statistics import mean

import solver
from benchmarks.solver import menus
from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.beam.scope import can_go_backward
from solver.beam.weights import RankingWeights
from solver.native.records import borrowed
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.layout import Layout
from solver.search.searcher import bound_at_the_outset

WIDTH = 6
NO_PLAN, DISH_COOLS = 0.5, 0.1
"""What each costs, as a share of the bound."""
STEP, SHARE_CHANGED = 0.7, 0.25
UNSEEN_SEEDS = 10**6


def score(weighting: RankingWeights, layouts: Sequence[Layout], *, backward: bool) -> float:
    """How far above the bound one pass ends, on average. Lower is better."""
    scores = []
    for layout in layouts:
        incumbent = Incumbent(layout)
        bound_at_the_outset(incumbent)
        bound = incumbent.floor.span
        with borrowed(Beam) as record:
            list(BeamSearch(incumbent, record, backward=backward).sweep(WIDTH, weighting))
        cost = incumbent.limit()
        scores.append(min(NO_PLAN, cost.span / bound - 1 + DISH_COOLS * cost.cooling))
    return mean(scores)


def tune(
    start: RankingWeights, layouts: Sequence[Layout], trials: int, rng: random.Random, *, backward: bool
) -> RankingWeights:
    """The best weights that so many random changes reach."""
    best, least = start, score(start, layouts, backward=backward)
    for _ in range(trials):
        factors = (math.exp(rng.gauss(0, STEP)) if rng.random() < SHARE_CHANGED else 1 for _ in best)
        other = RankingWeights(*(float(f"{w * f:.3g}") for w, f in zip(best, factors, strict=True)))
        if (scored := score(other, layouts, backward=backward)) < least:
            best, least = other, scored
    return best


def layouts_of(seeds: range, *, alone: bool) -> list[Layout]:
    """Menus of 4 to 8 dishes that the beam can search both ways. One in three keeps nothing hot."""
    problems = (
        menus.library(4 + seed % 5, 1 if alone else 2 + seed % 2, seed, "hot" if seed % 3 else "fastest")
        for seed in seeds
    )
    return [layout for layout in map(Layout, problems) if layout.is_plain and can_go_backward(layout)]


def main() -> None:
    """Tune all four sets, and say what each gained."""
    parser = argparse.ArgumentParser(prog="python -m training.ranking_weights", description=__doc__)
    parser.add_argument(
        "--menus", type=int, default=60, help="to tune on, and again to test on (default: 60)"
    )
    parser.add_argument("--trials", type=int, default=150, help="for each set (default: 150)")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    solver.prepare(print)
    stored = json.loads(weights.FILE.read_text())
    for alone in (True, False):
        seen, unseen = (
            layouts_of(range(first, first + options.menus), alone=alone) for first in (0, UNSEEN_SEEDS)
        )
        for backward in (False, True):
            name, old = weights.name_of(seen[0], backward=backward), weights.usual(seen[0], backward=backward)
            new = tune(old, seen, options.trials, random.Random(options.seed), backward=backward)
            before, after = (score(each, unseen, backward=backward) for each in (old, new))
            print(f"{name}: {before:.2%} to {after:.2%} on {len(unseen)} unseen menus", flush=True)
            if after < before:
                stored[name] = {key: getattr(new, key) for key in stored[name]}
    weights.FILE.write_text(json.dumps(stored, indent=2) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["COOKALONG_HOME"] = home
        main()
