"""The way in: `solve`, and `prepare` ahead of it."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from threading import Event

from solver.check import faults
from solver.diagnosis import why_impossible
from solver.hints import order_of
from solver.layout import Layout
from solver.plan import Action, NoPlanError, Plan
from solver.problem import Problem
from solver.race import Race
from solver.schedule import as_plan


def prepare(on_progress: Callable[[str], None] | None = None) -> None:
    """Load the compiled search. If it must be compiled first, `on_progress` is given a sentence to show."""
    from solver.kernels import loader

    loader.load(on_progress)


def solve(
    problem: Problem,
    *,
    time_limit: float = 2.0,
    threads: int | None = None,
    hint: Iterable[Action] | None = None,
    on_progress: Callable[[Plan], None] | None = None,
    stop: Event | None = None,
) -> Plan:
    """The best plan found within `time_limit` seconds, or before `stop` is set; else NoPlanError."""
    from solver.beam import BeamSearch, Taste
    from solver.kernels.beam.records import Beam
    from solver.kernels.records import borrowed

    prepare()
    began = time.perf_counter()
    layout = Layout(problem)
    race = Race(layout, began + time_limit, stop)

    def plan() -> Plan:
        assert race.best
        bound = min(race.best.cost.total, race.floor.total) if not race.floor.cooling else layout.total
        made = as_plan(layout, race.best, bound, time.perf_counter() - began)
        if found := faults(problem, made):
            raise RuntimeError(f"the solver made a faulty plan: {'; '.join(found)}")
        return made

    if on_progress:
        race.on_change = lambda: on_progress(plan()) if race.best else None
    if hint is not None and (order := order_of(layout, hint)):
        race.offer(order)
    with ExitStack() as stack:
        ways = (True, False) if layout.is_fresh and layout.jobs else (False,)
        beams = [BeamSearch(race, stack.enter_context(borrowed(Beam)), backward=way) for way in ways]

        def passes() -> Iterator[None]:
            for width in (4**n for n in range(8)):
                for beam in beams:
                    yield from beam.sweep(width, Taste(holding=100))
                    yield

        for _ in passes():
            if race.is_proved or race.is_out_of_time:
                break
    if race.best:
        return plan()
    if race.is_proved:
        reason = why_impossible(problem) or "the deadlines cannot all be kept with these cooks and tools"
        raise NoPlanError(f"No plan exists: {reason}.", impossible=True)
    raise NoPlanError("No plan was found in time.", impossible=False)
