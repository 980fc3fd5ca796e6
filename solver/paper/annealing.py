"""Simulated annealing over orders of steps: swap two, and keep the swap if the order can still be cooked."""

from __future__ import annotations

from math import exp
from random import Random

import numpy as np

from solver.paper.bounds import CRITICAL_PATH
from solver.paper.depth_first import search
from solver.paper.incumbent import BestOrder
from solver.paper.schedule import decode, empty_schedule
from solver.paper.tables import Tables

_SWAPS = 20_000
_FIRST_TEMPERATURE = 0.05
"""As a share of the first order's total. It falls evenly to zero."""


def anneal(tables: Tables, best: BestOrder, random: Random) -> None:
    """Start from a random valid order."""
    steps = len(tables.steps)
    first = BestOrder(best.deadline, best.stop, on_better=lambda _: None, first_only=True)
    search(tables, np.array(random.sample(range(steps), steps)), CRITICAL_PATH, first, threads=1)
    if first.order is None:
        return
    schedule, order, total = empty_schedule(tables), first.order, first.total
    for left in range(_SWAPS, 0, -1):
        best.offer(order, total)
        if best.over():
            return
        swapped = order.copy()
        one, other = random.randrange(steps), random.randrange(steps)
        swapped[one], swapped[other] = order[other], order[one]
        changed = decode(tables, schedule, swapped)
        temperature = _FIRST_TEMPERATURE * first.total * left / _SWAPS
        if changed <= total or random.random() < exp((total - changed) / temperature):
            order, total = swapped, changed
    best.offer(order, total)
