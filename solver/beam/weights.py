"""Weights that rank the beam's states and moves: see `kernels.ranking`. They never affect a proof."""

from __future__ import annotations

import json
import math
import random
from functools import cache
from pathlib import Path
from typing import NamedTuple

from solver.scheduling.layout import Layout

FILE = Path(__file__).with_name("weights.json")
"""`training/ranking_weights.py` tunes them."""
_SPREAD = 0.6


class RankingWeights(NamedTuple):
    """The fields are those of the kernels' `WeightsRecord`."""

    load: float
    chains: float
    margin: float
    holding: float
    crowding: float
    urgency: float
    washing: float
    risk: float
    comfort: float
    overbooking: float
    backlog: float
    urgent: float
    waits: float
    work: float
    pressure: float
    cooling: float
    overdue: float
    serve: float
    whim: float = 0
    noise: float = 0


def name_of(layout: Layout, *, backward: bool) -> str:
    """Which set of weights suits a beam."""
    return (
        f"{'backward' if backward else 'forward'}, {'several cooks' if len(layout.cooks) > 1 else 'one cook'}"
    )


def usual(layout: Layout, *, backward: bool) -> RankingWeights:
    """The tuned weights."""
    return _tuned()[name_of(layout, backward=backward)]


def serving(layout: Layout) -> RankingWeights:
    """For serving early at the same total."""
    return usual(layout, backward=False)._replace(serve=2, washing=100)


def varied(layout: Layout, rng: random.Random, *, backward: bool) -> RankingWeights:
    """The usual weights, each scaled at random, and those of the dishes too."""
    weighting = RankingWeights(
        *(weight * math.exp(rng.gauss(0, _SPREAD)) for weight in usual(layout, backward=backward))
    )
    return weighting._replace(whim=_SPREAD / 2)


def warier(weighting: RankingWeights, failures: int, noise: float) -> RankingWeights:
    """For a beam that has died out so many times: more care for deadlines and tools, less for warmth."""
    care = 1 + failures
    return weighting._replace(
        risk=weighting.risk * care,
        holding=weighting.holding * care,
        overbooking=weighting.overbooking * care,
        crowding=weighting.crowding * care,
        overdue=weighting.overdue / care**2,
        noise=weighting.noise + 2 * noise,
    )


@cache
def _tuned() -> dict[str, RankingWeights]:
    return {name: RankingWeights(**weights) for name, weights in json.loads(FILE.read_text()).items()}
