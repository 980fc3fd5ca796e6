"""Which timings to leave out. They stay on record, where the cook can correct them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median

from assistant.home.store.timings import Timing
from assistant.profile.estimating.timing import StepKey, slowness, step_key

TOO_QUICK = "too quick"
TOO_SLOW = "too slow"

_TAP_SECONDS = 3
"""A "done" this soon only pages past a step, unless the step is about as short."""
_TAP_SHARE = 0.3
_QUICKEST = math.log(1 / 6)
_SLOWEST = math.log(4)
"""Against the cook's usual pace, which counts as between the recipes' and `_SLOWEST_USUAL`."""
_SLOWEST_USUAL = math.log(3)
_SLOWEST_BEFORE_TAP = math.log(1.5)
"""A cook who pages past the next step has most likely done that one too, on this one's clock."""
_LEAST_DELAY_SECONDS = 45
_AGREEING = math.log(1.5)
_LEAST_HABIT_SECONDS = 10
_SLOWEST_HABIT = math.log(25)


def with_doubts(timings: Sequence[Timing]) -> list[Timing]:
    """One cook's timings, oldest first, with a doubt on each that is too quick or too slow to believe.

    An odd time is believed after all when the step took much the same the time before or after.
    """
    logs = [slowness(timing) for timing in timings]
    usual = min(max(0, median([0, 0, *logs])), _SLOWEST_USUAL)
    habits = _habits(timings, logs)
    judged = list(timings)
    for at, (timing, log) in enumerate(zip(timings, logs, strict=True)):
        caught_up = any(_is_tap(then) and then.meal == timing.meal for then in timings[at + 1 : at + 2])
        slowest = usual + (_SLOWEST_BEFORE_TAP if caught_up else _SLOWEST)
        if not timing.doubt and at not in habits and (doubt := _doubt(timing, log, slowest)):
            judged[at] = timing._replace(doubt=doubt)
    return list(_with_paging_doubted(judged))


def counts(timing: Timing) -> bool:
    """Whether a timing from `with_doubts` is learnt from. The cook's correction settles any doubt."""
    return not timing.doubt or timing.corrected is not None


def _with_paging_doubted(timings: Sequence[Timing]) -> Iterator[Timing]:
    """In a run of brief times, one that is too quick gives away the rest, whose steps are merely shorter."""
    for (_, brief), alike in groupby(timings, lambda timing: (timing.meal, _is_brief(timing))):
        run = list(alike)
        paged = brief and any(timing.doubt == TOO_QUICK for timing in run)
        yield from (timing._replace(doubt=timing.doubt or TOO_QUICK) if paged else timing for timing in run)


def _is_brief(timing: Timing) -> bool:
    return timing.corrected is None and timing.seconds < min(_LEAST_HABIT_SECONDS, timing.expected / 2)


def _doubt(timing: Timing, log: float, slowest: float) -> str:
    if timing.corrected is not None:
        return ""
    if log < _QUICKEST or _is_tap(timing):
        return TOO_QUICK
    if log >= slowest and timing.seconds - timing.expected > _LEAST_DELAY_SECONDS:
        return TOO_SLOW
    return ""


def _is_tap(timing: Timing) -> bool:
    return timing.seconds < min(_TAP_SECONDS, _TAP_SHARE * timing.expected)


def _habits(timings: Sequence[Timing], logs: Sequence[float]) -> set[int]:
    """The places of the timings that their step's previous or next one bears out."""
    history: dict[StepKey, list[int]] = {}
    for at, timing in enumerate(timings):
        if not timing.doubt:
            history.setdefault(step_key(timing), []).append(at)
    return {
        at
        for places in history.values()
        for earlier, later in pairwise(places)
        if abs(logs[earlier] - logs[later]) < _AGREEING
        and logs[later] < _SLOWEST_HABIT
        and timings[later].took > _LEAST_HABIT_SECONDS
        for at in (earlier, later)
    }
