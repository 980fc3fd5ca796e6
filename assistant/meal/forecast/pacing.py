"""What a meal and its cooks' profiles give each other: timings one way, expected times the other."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from assistant.home.store.timings import Timing
from assistant.meal.interface.view import Learnt
from assistant.meal.journal.state import Identity, State, Stint, identity
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from assistant.profile import Pace
from assistant.profile.estimating.timing import step_timing, wash_timing
from solver import Problem

_NOTICEABLE = 0.05


class _Expected(NamedTuple):
    request: MealRequest
    problem: Problem
    spreads: dict[tuple[int, Identity], float]


class Pacing:
    """The cooks' paces as they were before the meal, brought up to date with each of its timings."""

    def __init__(self, load: Callable[[str], Pace] = lambda _: Pace()) -> None:
        self._before = cache(load)
        """By a cook's name, since one may join."""
        self._today: dict[str, tuple[list[float], Pace]] = {}
        self._latest: _Expected | None = None

    def learn(self, state: State) -> None:
        """Allow for the meal's timings so far in all that is asked from now on."""
        for cook, name in enumerate(state.request.cooks, 1):
            sound = [stint for stint in _timed(state, cook) if not stint.doubt]
            if (taken := [stint.banked for stint in sound]) != self._pace(name)[0]:
                self._today[name] = taken, self._before(name).today([_timing(state, s) for s in sound])
                self._latest = None

    def problem(self, state: State) -> Problem:
        """The whole meal at today's paces."""
        return self._expected(state).problem

    def spreads(self, state: State) -> dict[tuple[int, Identity], float]:
        """By cook and action, the standard deviation of the logarithm of its hands-on time."""
        return self._expected(state).spreads

    def _pace(self, name: str) -> tuple[list[float], Pace]:
        """The seconds of a cook's sound timings today, and the pace that allows for them."""
        return self._today.get(name) or ([], self._before(name))

    def _expected(self, state: State) -> _Expected:
        request = state.request
        if self._latest is None or self._latest.request is not request:
            paces = [self._pace(name)[1] for name in request.cooks]
            spreads = {
                (cook, what): spread
                for cook, pace in enumerate(paces, 1)
                for what, spread in _spreads(request, pace)
            }
            self._latest = _Expected(request, build_problem(request, paces, began=state.began), spreads)
        return self._latest

    def learnt(self, state: State) -> Iterator[Learnt]:
        """How the next plan of these dishes will differ, for each cook who was timed."""
        for cook, name in enumerate(state.request.cooks, 1):
            if taken := [_timing(state, stint) for stint in _timed(state, cook)]:
                factors = _factors(state.request, self._before(name), self._before(name).after(taken))
                yield Learnt(name, "", factors.pop(""))
                for skill in sorted(factors, key=lambda skill: -abs(math.log(factors[skill]))):
                    if abs(factors[skill] - 1) >= _NOTICEABLE:
                        yield Learnt(name, skill, factors[skill])


def timings(state: State, meal: str, began: float) -> dict[str, Timing]:
    """All the timings that a meal owes the profiles, by their key."""
    changed = {
        stint.id: timer.length for stint, timer in state.waits() if timer.length != _planned_wait(stint)
    }
    return {
        str(stint.id): _timing(state, stint)._replace(
            meal=meal, event=str(stint.id), at=began + (stint.ended or 0), waited=changed.get(stint.id)
        )
        for stint in _timed(state)
    }


def _spreads(request: MealRequest, pace: Pace) -> Iterator[tuple[Identity, float]]:
    for recipe in request.menu.recipes:
        for step in recipe.steps:
            yield (recipe.id, step.id), pace.work(recipe, step).spread
    for kind, tool in request.menu.kitchen.tools.items():
        if tool.wash:
            spread = pace.wash(kind, tool).spread
            yield from (((kind, item), spread) for item in range(1, tool.count + 1))


def _planned_wait(stint: Stint) -> int:
    return stint.action.end - stint.action.hands_end


def _timed(state: State, cook: int | None = None) -> list[Stint]:
    done = (stint for stint in state.stints.values() if stint.status == "done" and not stint.made)
    return [stint for stint in done if cook in (None, stint.cook)]


def _timing(state: State, stint: Stint) -> Timing:
    user, seconds = state.request.cooks[stint.cook - 1], round(stint.banked, 1)
    if stint.recipe and stint.step:
        return step_timing(user, stint.recipe, stint.step, seconds)._replace(doubt=stint.doubt)
    kind = identity(stint.action)[0]
    return wash_timing(user, kind, state.request.menu.kitchen.tools[kind], seconds)._replace(
        doubt=stint.doubt
    )


def _factors(request: MealRequest, before: Pace, after: Pace) -> dict[str, float]:
    """By skill, and under "" for every step together."""
    old: dict[str, float] = defaultdict(float)
    new: dict[str, float] = defaultdict(float)
    for recipe in request.menu.recipes:
        for step in recipe.steps:
            for skill in {"", step.skill}:
                old[skill] += before.work(recipe, step).seconds
                new[skill] += after.work(recipe, step).seconds
    return {skill: new[skill] / old[skill] for skill in old}
