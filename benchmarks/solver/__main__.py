"""Run the solver's benchmarks, and print their table."""

import argparse
import os
import random
import tempfile
from pathlib import Path

import solver
from benchmarks.solver import calming, running, searching

ROWS = {
    "proofs": searching.proofs,
    "settling": searching.settling,
    "large": searching.large,
    "huge": searching.huge,
    "first-plan": searching.first_plan,
    "hops": calming.hops,
    "calm-peer": calming.beside_peer,
    "feasts": calming.feasts,
    "time-limit": running.time_limit,
    "memory": running.memory,
    "start-up": running.start_up,
    "threads": running.threads,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solver", description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    parser.add_argument("--seeds", type=int, default=5, help="menus of each size (default: 5)")
    parser.add_argument(
        "--first-seed", type=int, default=random.randrange(10**6), help="default: a fresh one"
    )
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    print(f"Seeds {seeds[0]} to {seeds[-1]}")
    solver.prepare(print)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["COOKALONG_HOME"] = str(Path(folder, "home"))
        rows = [row for name in options.rows for row in ROWS[name](searching.Bench(Path(folder), seeds))]
    print("\n| What | Target | Measured |\n|---|---|---|")
    for row in rows:
        print("|", " | ".join(row), "|")


if __name__ == "__main__":
    main()
