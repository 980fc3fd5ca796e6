"""What an order is likely to cost, from many imagined runs of it."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from assistant.meal.forecast import Forecast
from assistant.meal.state import identity
from solver import Action

RUNS = 96
MISS = 400
"""A missed deadline weighs as much as this many seconds on the total."""
LATE = 1.0
COOLING = 0.5
COOLED = 60
SERVE = 0.1
FAR = 0.3
HORIZON = 600

Times = NDArray[np.float64]


def cost(ahead: Forecast, spread: Callable[[Action], float]) -> float:
    """Seconds: the mean total, with the deadlines that are missed and the dishes that cool weighed in."""
    lineup, now = ahead.lineup, ahead.lineup.problem.progress.now
    runs = _runs(ahead, spread)
    total = np.max(
        [run["end"] for run in runs[lineup.started :]] + [np.full(RUNS, ahead.serve)], axis=0
    ).mean()
    risk = 0.0
    for gap in ahead.gaps:
        earlier, later = lineup.places[gap.step[0], gap.after], lineup.places[gap.step]
        late = runs[later]["start"] - runs[earlier]["end"] - gap.limit
        start = ahead.actions[later - lineup.started].start
        weight = FAR + (1 - FAR) * np.exp(-(start - now) / HORIZON)
        risk += (
            weight * MISS * (late > 0.5).mean()
            + LATE * max(0, gap.seconds - gap.limit)
            + MISS * (1 - weight) * (gap.seconds > gap.limit)
        )
    cooling = sum(COOLED * min(1, over / 60) + COOLING * over for over in ahead.cooling.values())
    return float(total + risk + cooling + SERVE * ahead.serve)


def _runs(ahead: Forecast, spread: Callable[[Action], float]) -> list[dict[str, Times]]:
    lineup = ahead.lineup
    runs = [
        {part: np.full(RUNS, float(getattr(action, part))) for part in ("start", "hands_end", "end")}
        for action in lineup.actions[: lineup.started]
    ]
    timed = [*lineup.actions[: lineup.started], *ahead.actions]
    progress = lineup.problem.progress
    for action, after in zip(ahead.actions, lineup.after[lineup.started :], strict=True):
        floor = progress.cooks_free_at[action.cook]
        start = np.full(RUNS, float(floor))
        for place, part in after:
            start = np.maximum(start, runs[place][part])
        ready = max([floor, *(getattr(timed[place], part) for place, part in after)])
        start = start + (action.start - ready)
        hands_end = start + (action.hands_end - action.start) * np.exp(
            spread(action) * _luck(identity(action))
        )
        runs.append(
            {"start": start, "hands_end": hands_end, "end": hands_end + (action.end - action.hands_end)}
        )
    return runs


@lru_cache(maxsize=2048)
def _luck(what: object) -> Times:
    """The same draws for an action in every order, so that orders differ by more than chance."""
    half = np.random.default_rng(zlib.crc32(repr(what).encode())).standard_normal(RUNS // 2)
    return np.concatenate([half, -half])
