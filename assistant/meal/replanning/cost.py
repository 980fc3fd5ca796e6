"""What an order is likely to cost, from many imagined runs of it. All costs are in seconds."""

from __future__ import annotations

import math
import zlib
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from assistant.meal.forecast.starts import Forecast, Gap
from assistant.meal.journal.state import Identity, identity
from solver import Action, Plan

Spreads = Mapping[tuple[int, Identity], float]
"""By cook and action, the standard deviation of the logarithm of its hands-on time."""

_RUNS = 96
_MISSED = 900
_PER_SECOND_LATE = 3
_COOLED = 60
_PER_SECOND_COOLING = 0.5
_PER_SECOND_OF_SERVE = 0.5
_PER_HOP, _CALM_SHARE_OF_TOTAL = 30, 0.1
_FAR_SHARE, _HORIZON = 0.3, 600
"""A risk that lies far ahead counts for this share only, as later plans can still steer round it.

Under "calm" it counts for nothing, or the plan would be unsettled for it.
"""

_Times = NDArray[np.float64]
_Run = dict[str, _Times]


def cost(ahead: Forecast, spreads: Spreads) -> float:
    """The mean total, with the deadlines that may be missed and the dishes that will cool weighed in.

    Under "calm" it is the courses' times and the hops that count, and the total hardly does.
    """
    runs = _runs(ahead, spreads)
    total = np.max([np.zeros(_RUNS), *(run["end"] for run in runs)], axis=0).mean()
    risk = sum(_risk(ahead, gap, runs) for gap in ahead.gaps)
    cooling = sum(min(over, _COOLED) + _PER_SECOND_COOLING * over for over in ahead.cooling.values())
    if ahead.problem.goal == "calm":
        later = sum(ahead.courses.values()) - ahead.serve
        hurry = ahead.serve + _PER_SECOND_OF_SERVE * later + _CALM_SHARE_OF_TOTAL * total
        return float(hurry + risk + cooling + _PER_HOP * _hops(ahead))
    return float(total + risk + cooling + _PER_SECOND_OF_SERVE * ahead.serve)


def _hops(ahead: Forecast) -> int:
    """Counting from the step that each cook began last."""
    latest = {action.cook: action for action in ahead.problem.progress.started}
    return Plan((*latest.values(), *ahead.actions), ahead.serve, ahead.total, 0).hops


def _risk(ahead: Forecast, gap: Gap, runs: list[_Run]) -> float:
    sequence = ahead.sequence
    earlier, later = sequence.places[gap.after], sequence.places[gap.step]
    chance = float((runs[later]["start"] - runs[earlier]["end"] > gap.limit + 0.5).mean())
    if gap.seconds > gap.limit:
        return _MISSED * max(chance, 0.5) + _PER_SECOND_LATE * (gap.seconds - gap.limit)
    distance = ahead.actions[later - sequence.started].start - sequence.problem.progress.now
    far = 0 if ahead.problem.goal == "calm" else _FAR_SHARE
    return _MISSED * chance * (far + (1 - far) * math.exp(-distance / _HORIZON))


def _runs(ahead: Forecast, spreads: Spreads) -> list[_Run]:
    """Each action's times in every run. One that the forecast holds back is held back as long."""
    sequence, progress = ahead.sequence, ahead.sequence.problem.progress
    timed = ahead.line
    free_at = {cook: np.full(_RUNS, float(second)) for cook, second in progress.cooks_free_at.items()}
    runs = []
    for action in timed[: sequence.started]:
        begun = min(max(action.start, progress.now), action.hands_end)
        runs.append(_run(action, np.full(_RUNS, float(begun)), action.hands_end - begun, spreads))
        if action.hands_end == progress.cooks_free_at[action.cook] > progress.now:
            free_at[action.cook] = runs[-1]["hands_end"]
    for action, after in zip(ahead.actions, sequence.after[sequence.started :], strict=True):
        start, ready = free_at[action.cook], progress.cooks_free_at[action.cook]
        for place, part in after:
            start, ready = np.maximum(start, runs[place][part]), max(ready, getattr(timed[place], part))
        runs.append(_run(action, start + (action.start - ready), action.hands_end - action.start, spreads))
    return runs


def _run(action: Action, start: _Times, work: int, spreads: Spreads) -> _Run:
    what = identity(action)
    hands_end = start + work * np.exp(spreads[action.cook, what] * _luck(what)) if work else start
    return {"start": start, "hands_end": hands_end, "end": hands_end + (action.end - action.hands_end)}


@lru_cache(maxsize=2048)
def _luck(what: Identity) -> _Times:
    """The same draws for an action in every order, so that orders differ by more than chance."""
    half = np.random.default_rng(zlib.crc32(repr(what).encode())).standard_normal(_RUNS // 2)
    return np.concatenate([half, -half])
