"""Weights that rank the beam's states and moves: see `kernels.beam.ranking`. They never affect a proof."""

from __future__ import annotations

import math
import random
from typing import NamedTuple

from solver.layout import Layout


class Taste(NamedTuple):
    """The fields are those of the kernels' own `Taste`."""

    load: float = 1.0
    chains: float = 0.1
    margin: float = 600.0
    holding: float = 10.0
    crowding: float = 30.0
    urgency: float = 1.0
    washing: float = 30.0
    risk: float = 100.0
    comfort: float = 100.0
    backlog: float = 0.2
    urgent: float = 0.2
    waits: float = 0.03
    work: float = 0.03
    pressure: float = 100.0
    cooling: float = 2000.0
    overdue: float = 4.0
    serve: float = 0.01
    bound: float = 1.0
    whim: float = 0.0
    noise: float = 0.0


SERVING = Taste(serve=2.0, washing=100.0)

_FITTED = {}


def usual(layout: Layout, backward: bool) -> Taste:
    """The weights that did best on generated menus of this kind."""
    return _FITTED.get((backward, len(layout.cooks) > 1, bool(layout.hot) and backward), Taste())


def varied(layout: Layout, backward: bool, rng: random.Random, spread: float) -> Taste:
    """The usual weights, each scaled at random."""
    taste = Taste(*(weight * math.exp(rng.gauss(0, spread)) for weight in usual(layout, backward)))
    return taste._replace(whim=spread / 2)
