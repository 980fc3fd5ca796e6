"""Weights that rank the beam's states and moves: see `kernels.ranking`. They never affect a proof."""

from __future__ import annotations

import math
import random
from typing import NamedTuple

from solver.scheduling.layout import Layout


class RankingWeights(NamedTuple):
    """The fields are those of the kernels' `WeightsRecord`. The defaults suit one cook, searching forward."""

    load: float = 1.9
    chains: float = 0.14
    margin: float = 160
    holding: float = 10
    crowding: float = 25
    urgency: float = 1.1
    washing: float = 15
    risk: float = 30
    comfort: float = 700
    overbooking: float = 300
    backlog: float = 0.14
    urgent: float = 0.07
    waits: float = 0.005
    work: float = 0.01
    pressure: float = 40
    cooling: float = 1500
    overdue: float = 2
    serve: float = 0.01
    whim: float = 0
    noise: float = 0


_SPREAD = 0.6
SERVING = RankingWeights(serve=2, washing=100)
"""For serving early at the same total."""

_FORWARD_TOGETHER = RankingWeights(
    load=0.15,
    chains=0.03,
    margin=400,
    holding=2.5,
    crowding=12,
    risk=15,
    comfort=300,
    overbooking=100,
    backlog=0.36,
    urgent=0.18,
    waits=0.04,
)
_BACKWARD_ALONE = RankingWeights(
    load=0.8, crowding=50, risk=120, comfort=1400, overbooking=4000, backlog=0.02, urgent=0.07, pressure=25
)
_BACKWARD_TOGETHER = RankingWeights(
    load=0.9, chains=0.08, crowding=60, washing=20, overbooking=3500, backlog=0.09, pressure=100
)


def usual(layout: Layout, *, backward: bool) -> RankingWeights:
    """The weights that did best, in a random search, on generated menus of 4 to 12 dishes."""
    if len(layout.cooks) > 1:
        return _BACKWARD_TOGETHER if backward else _FORWARD_TOGETHER
    return _BACKWARD_ALONE if backward else RankingWeights()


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
