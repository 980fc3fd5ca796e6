"""What a solve costs: its time limit, its memory, its start-up, and what more threads give."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import geometric_mean, mean, median

import solver
from benchmarks import shared
from benchmarks.solver import menus
from benchmarks.solver.searching import Bench, Row, checked
from solver.scheduling.lanes import cores

_COMMAND = str(Path(sys.executable).with_name("cookalong"))
_LONG_RUN_SECONDS = 30


def time_limit(bench: Bench) -> Iterator[Row]:
    overruns = []
    for dishes, cooks in ((8, 1), (12, 2), (30, 3)):
        problem = menus.problem(bench.menu(dishes, cooks, bench.seeds[0]), "hot")
        for limit in (0.02, 0.1, 0.5, 2):
            began = time.perf_counter()
            with suppress(solver.NoPlanError):
                solver.solve(problem, time_limit=limit)
            overruns.append((time.perf_counter() - began - limit, max(0.02, limit / 10)))
    kept = sum(over <= allowed for over, allowed in overruns)
    measured = f"Kept in {kept} of {len(overruns)}; at most {1000 * max(overruns)[0]:.0f} ms over"
    yield Row("Time limits of 0.02 to 2 s", "Kept to within 10% or 20 ms", measured)


def memory(bench: Bench) -> Iterator[Row]:
    folder = bench.menu(12, 2, bench.seeds[0])
    _, megabytes = _run(_COMMAND, "plan", str(folder), "--json", "--time-limit", str(_LONG_RUN_SECONDS))
    yield Row(f"Memory, 12 dishes for {_LONG_RUN_SECONDS} s", "Under 500 MB", f"{megabytes:.0f} MB")


def start_up(bench: Bench) -> Iterator[Row]:
    plan = _COMMAND, "plan", str(shared("menus/paper-2")), "--json"
    ours = median(_run(*plan)[0] for _ in range(5))
    numba = median(_run(sys.executable, "-c", "import numba")[0] for _ in range(5))
    measured = f"{ours:.2f} s, solve included, against {numba:.2f} s: {ours / numba:.1f} times"
    yield Row("Warm start, command to plan", "Within 3 times `import numba`, plus the solve", measured)
    seconds, _ = _run(*plan, XDG_CACHE_HOME=str(bench.folder / "cache"))
    yield Row("Cold compile", "Under a minute", f"{seconds:.0f} s")


def threads(bench: Bench) -> Iterator[Row]:
    folders = [bench.menu(5, 1, seed) for seed in bench.seeds]
    ratios = [
        checked(f, "fastest", 10, 1).solve_seconds / checked(f, "fastest", 10).solve_seconds for f in folders
    ]
    plans = [[checked(folder, "fastest", 1, count) for folder, _ in bench.large()] for count in (1, None)]
    one, every = (mean(plan.total / plan.lower_bound - 1 for plan in each) for each in plans)
    measured = f"5 dishes proved {geometric_mean(ratios):.1f} times sooner; "
    measured += f"6 to 12 dishes {every:.2%} above the bound, against {one:.2%}"
    yield Row(f"{cores()} threads against one", "Reported", measured)


def _run(*command: str, **settings: str) -> tuple[float, float]:
    """The seconds and the megabytes that a command takes."""
    began = time.perf_counter()
    with subprocess.Popen(command, env=os.environ | settings, stdout=subprocess.DEVNULL) as process:
        peak = 0
        while process.poll() is None:
            with suppress(OSError, IndexError):
                peak = int(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0])
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.005)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - began, peak / 1024
