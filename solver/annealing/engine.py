"""Annealing, from Python: where a run starts, how hot, and at what prices."""

from __future__ import annotations

import random
from typing import NamedTuple

from solver.annealing.kernels import records
from solver.native import loader
from solver.native.records import numbers_in
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.records import CALM, FOREVER, SOONEST
from solver.scheduling.kernels.unease import HOP, LATER_DINNER
from solver.scheduling.lanes import Lane
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import Cost, Move, Order

_EFFORT_PER_SECOND = 1.8e8
"""In arcs followed."""


class _Cooling(NamedTuple):
    """The temperatures between which a run cools, and the kernels' `Prices`."""

    hot: float
    cold: float
    cooling: float
    overdue: float
    span: float
    tie: float


class Annealing:
    """Runs over one layout, one at a time."""

    def __init__(self, incumbent: Incumbent, record: records.Annealer, seed: int) -> None:
        self.incumbent, self._record, self._rng = incumbent, record, random.Random(seed)

    def run(self, trials: int, heat: float = 1.0, start: Order | None = None) -> Lane:
        """Anneal from `start`, else the best plan, else the dishes as written. With heat, it strays."""
        incumbent, record, best = self.incumbent, self._record, self.incumbent.best
        manner = _manner(incumbent.layout, self._rng)
        incumbent.scheduler.write(
            record.network, start or (best.order if best else as_written(incumbent.layout))
        )
        record.stage, record.trials, record.seed = records.START, trials, self._rng.randrange(1, 2**31 - 1)
        record.temperature = hot = max(manner.cold, heat * manner.hot)
        record.decay = (manner.cold / hot) ** (1 / trials)
        prices = record.prices
        _, _, prices.cooling, prices.overdue, prices.span, prices.tie = manner
        self._set_floor(manner)
        kernel, finds = loader.entry("annealing"), 0
        # As plain Python, one trial is already a long slice.
        rate = _EFFORT_PER_SECOND if loader.is_loaded("annealing") else _EFFORT_PER_SECOND / 2000
        while record.stage != records.DONE:
            incumbent.meter.run(kernel, record, rate)
            if record.finds > finds:
                finds, cost = record.finds, Cost(*numbers_in(record.record, 6)[2:])
                if incumbent.best is None or cost < incumbent.best.cost:
                    incumbent.offer(incumbent.scheduler.read(record.best))
            yield

    def _set_floor(self, manner: _Cooling) -> None:
        """Under CALM, the dishes are taken to be as hot as they can be already."""
        incumbent, record, layout = self.incumbent, self._record, self.incumbent.layout
        floor = incumbent.limit() if layout.goal == CALM and incumbent.best else incumbent.floor
        record.least_energy, record.least_span = (
            manner.cooling * floor.cooling + manner.overdue * floor.overdue,
            0,
        )
        if layout.goal == CALM:
            record.least_span = layout.in_time
            record.least_energy += LATER_DINNER * incumbent.earliest_serve
        elif layout.packs_from == FOREVER:
            record.least_energy += manner.tie * incumbent.earliest_serve


def as_written(layout: Layout) -> Order:
    """One dish after another, each by one cook: what is due first, then by course, the least patient last."""
    patience = {dish.dish: dish.patience for dish in layout.hot}
    ranks: dict[int, tuple[int, int, int]] = {}
    for job in layout.jobs:
        due, course, haste = ranks.get(job.group, (FOREVER, FOREVER, -FOREVER))
        ranks[job.group] = (
            min(due, job.due),
            min(course, job.course),
            max(haste, -patience.get(job.dish, FOREVER)),
        )
    leaving = {absence.cook for absence in layout.absences if absence.end == FOREVER}
    count, moves = len(layout.cooks), []
    for number, job in sorted(enumerate(layout.jobs), key=lambda pair: ranks[pair[1].group]):
        choices = ((c in leaving, (c - job.dish) % count, c) for c in range(count) if job.cooks >> c & 1)
        moves.append(Move(number, min(choices)[2]))
    return Order(moves, [-1] * len(layout.holds))


def _manner(layout: Layout, rng: random.Random) -> _Cooling:
    """Drawn afresh for each run, since no one setting suits every menu."""
    scale = 3 ** rng.uniform(-1, 1)
    if layout.goal == CALM:
        return _Cooling(0.7 * HOP, HOP / 40, 8 * HOP, 40 * scale, 30 * scale, 1)
    tie = 0 if layout.goal == SOONEST else 0.05 if layout.packs_from == FOREVER else 0.005
    return _Cooling(60 * scale, 3, 1500, 3, 1, tie)
