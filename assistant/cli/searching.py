"""A search as the command line runs it: with live progress, and with Ctrl-C meaning "enough"."""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from threading import Event

import solver
from assistant.frontends.output import live_status, warn
from assistant.home.folders import Home
from assistant.planning.first_plan import Proposal, propose
from assistant.planning.request import MealRequest
from recipes.lexicon.durations import readable_duration


@contextmanager
def stop_on_interrupt() -> Iterator[Event]:
    """An event that Ctrl-C sets, in place of ending the program."""
    stop = Event()
    usual = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)


def propose_live(request: MealRequest, home: Home, method: str | None = None) -> Proposal:
    """Plan a request, by the default solver or by one of the paper's methods."""
    if not method and not solver.prepare_in_background():
        warn("The solver is being compiled, once, in the background. In a minute, plans will be better.")
    search = None
    if method:
        from solver.paper import methods

        solver.prepare(warn)
        methods.prepare(warn)
        search = partial(methods.solve_by, method)
    with live_status() as show, stop_on_interrupt() as stop:

        def report(plan: solver.Plan) -> None:
            best, bound = map(readable_duration, (plan.total, plan.lower_bound))
            show(f"Best so far: {best}. None can beat {bound}. Ctrl-C takes this one.")

        # Each report costs the search a checked plan, so none is asked for where no one watches.
        watcher = report if sys.stderr.isatty() else None
        return propose(request, home, search=search, on_progress=watcher, stop=stop)
