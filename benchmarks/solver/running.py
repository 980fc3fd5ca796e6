"""What a solve costs: its time limit, its memory, its start-up, and what more threads give."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import geometric_mean, median

import solver
from benchmarks import shared
from benchmarks.solver import menus
from benchmarks.solver.searching import Bench, Row, checked

_COMMAND = str(Path(sys.executable).with_name("cookalong"))
_LONG_RUN_SECONDS = 30


def time_limit(bench: Bench) -> Iterator[Row]:
    overruns = []
    for dishes, cooks in ((8, 1), (12, 2), (30, 3)):
        problem = bench.generated(dishes, cooks, bench.seeds[0], "hot")
        for limit in (0.02, 0.1, 0.5, 2):
            began = time.perf_counter()
            with suppress(solver.NoPlanError):
                solver.solve(problem, time_limit=limit)
            overruns.append((time.perf_counter() - began - limit, max(0.02, limit / 10)))
    kept = sum(over <= allowed for over, allowed in overruns)
    measured = f"Kept in {kept} of {len(overruns)}; at most {1000 * max(overruns)[0]:.0f} ms over"
    yield Row("Time limits of 0.02 to 2 s", "Kept to within 10% or 20 ms", measured)


def memory(bench: Bench) -> Iterator[Row]:
    folder = menus.generated(bench.folder, 12, 2, bench.seeds[0])
    _, megabytes = _run(_COMMAND, "plan", str(folder), "--json", "--time-limit", str(_LONG_RUN_SECONDS))
    yield Row(f"Memory, 12 dishes for {_LONG_RUN_SECONDS} s", "Under 500 MB", f"{megabytes:.0f} MB")


def start_up(bench: Bench) -> Iterator[Row]:
    plan = _COMMAND, "plan", str(shared("menus/paper-2")), "--json"
    ours = median(_run(*plan)[0] for _ in range(5))
    numba = median(_run(sys.executable, "-c", "import numba")[0] for _ in range(5))
    measured = f"{ours:.2f} s, solve included, against {numba:.2f} s: {ours / numba:.1f} times"
    yield Row("Warm start, command to plan", "Within 3 times `import numba`, plus the solve", measured)
    cache = {"XDG_CACHE_HOME": str(bench.folder / "cache")}
    first, _ = _run(_COMMAND, "plan", "sunday-roast", **cache)
    rest, _ = _run(sys.executable, "-c", "import solver; solver.prepare()", **cache)
    measured = f"{first:.1f} s; all is compiled after {first + rest:.0f} s"
    yield Row("A new user's first plan, `sunday-roast`", "Under 5 s", measured)


def threads(bench: Bench) -> Iterator[Row]:
    problems = [menus.library(dishes, 1, seed) for dishes in (5, 6) for seed in bench.seeds]
    pairs = [[checked(problem, 4, count) for count in (1, 2)] for problem in problems]
    settled = [(one, two) for one, two in pairs if one.settled and two.settled]
    ratios = [one.solve_seconds / two.solve_seconds for one, two in settled if one.solve_seconds > 0.1]
    measured = f"{geometric_mean(ratios):.2f} times sooner, over {len(ratios)} menus"
    yield Row("Two threads against one, on what takes over 0.1 s", "1.5 times", measured)
    same = sum(one.actions == two.actions for one, two in settled)
    yield Row("A settled plan is the same on one thread and on two", "Always", f"{same} of {len(settled)}")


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
