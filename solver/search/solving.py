"""The way in: `solve`, and `prepare` ahead of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from threading import Event

from solver.plan import Action, NoPlanError, Plan
from solver.problem import Claim, Dish, Problem, Step, Tool

_SECONDS_WORTH_A_COMPILE = 10
"""A caller who allows this long wants the best plan, and waits for the compiler."""


def prepare(on_progress: Callable[[str], None] | None = None) -> None:
    """Load the compiled search. If it must be compiled first, `on_progress` is given a sentence to show."""
    from solver.native import loader

    loader.load(on_progress)
    _warm_up()


def prepare_in_background() -> bool:
    """Load the compiled search, or have it compiled by processes that outlive this one. Never waits for them.

    Returns whether it is ready. Until it is, `solve` gives plain plans: valid, but not the best.
    """
    from solver.native import loader

    loader.load_or_start()
    if loader.is_loaded():
        _warm_up()
    return loader.is_loaded()


def solve(
    problem: Problem,
    *,
    time_limit: float = 2.0,
    threads: int | None = None,
    hint: Iterable[Action] | None = None,
    on_progress: Callable[[Plan], None] | None = None,
    stop: Event | None = None,
) -> Plan:
    """The best plan found within `time_limit` seconds, or before `stop` is set; else NoPlanError.

    `threads` defaults to every core. `hint` is an earlier plan's actions: if their order still works, the
    result is no worse than that order at its best times. `on_progress` is called on this thread, with
    better plans and bounds as they come.
    """
    if math.isnan(time_limit) or time_limit < 0 or (threads is not None and threads < 1):
        raise ValueError("time_limit must be at least 0, and threads at least 1")
    from solver.native import loader
    from solver.search.attempt import Attempt

    if loader.is_loaded() or time_limit >= _SECONDS_WORTH_A_COMPILE or not loader.load_or_start():
        loader.load()
    if loader.is_loaded():
        _warm_up()
    is_plain, actions = not loader.is_loaded(), None if hint is None else tuple(hint)
    try:
        return Attempt(problem, time_limit, threads, on_progress, stop).run(actions)
    except NoPlanError as error:
        if error.impossible or not is_plain or time_limit < 1 or (stop and stop.is_set()):
            raise
    prepare()  # A late plan is better than none.
    return Attempt(problem, time_limit, threads, on_progress, stop).run(actions)


@cache
def _warm_up() -> None:
    """Plan two small dishes, so that no real search waits for imports, or for its records to be laid out."""
    from solver.search.attempt import Attempt

    steps = Step("cut", 20), Step("boil", 10, 60, ("cut",)), Step("drain", 10, within={"boil": 5})
    dishes = tuple(Dish(n, steps, (Claim("pot", "pot", ("boil", "drain"), n),), 200) for n in "ab")
    problem = Problem(dishes, (Tool("pot", wash=15),))
    for each in (problem, replace(problem, dishes=dishes[:1], goal="calm")):
        Attempt(each, math.inf, 1, None, None).run(None)
