"""What a search knows: the best plan, and what is proved."""

from __future__ import annotations

import copy
from collections.abc import Mapping

from solver.scheduling.clock import Meter
from solver.scheduling.kernels.records import FOREVER
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import WORST, Cost, Order, Schedule, Scheduler

Allowance = tuple[int, ...]
"""For each of the layout's hot dishes, how long it may be overdue."""
ANY = FOREVER // 1024
"""An allowance that no plan exceeds."""


class Incumbent:
    """Each lane has its own, and learns of the others' only between rounds."""

    def __init__(self, layout: Layout, meter: Meter | None = None) -> None:
        self.layout, self.scheduler, self.meter = layout, Scheduler(layout), meter or Meter()
        self.best: Schedule | None = None
        self.floor = Cost(0, 0, layout.total, 0)
        """No plan costs less, leaving the tie aside."""
        self.earliest_serve = layout.serve
        """No plan serves sooner."""
        self.all_hot: Allowance = (0,) * len(layout.hot)
        self.ways: list[Allowance] = []
        """Once known: every way of sharing out the least cooling among the dishes."""
        self._bounds = {(ANY,) * len(layout.hot): layout.total}

    def fork(self) -> Incumbent:
        """A copy for another lane."""
        other = copy.copy(self)
        other.meter, other._bounds = Meter(self.meter.spent), self._bounds.copy()
        return other

    def absorb(self, other: Incumbent) -> None:
        """Learn all that another lane knows."""
        self._keep(other.best)
        self.floor, self.ways = max(self.floor, other.floor), self.ways or other.ways
        self.earliest_serve = max(self.earliest_serve, other.earliest_serve)
        for allowance, span in other._bounds.items():
            self._bounds[allowance] = max(span, self._bounds.get(allowance, 0))
        self._raise_floor()

    def limit(self) -> Cost:
        """What a plan must cost less than to be of interest, leaving the tie aside."""
        cost = self.best.cost if self.best else WORST
        return Cost(cost.cooling, cost.overdue, cost.span, 0)

    def span_to_beat(self, allowance: Allowance) -> int:
        """Within an allowance, no plan with this span or more is of interest."""
        best, own = self.best, (sum(map(bool, allowance)), sum(allowance))
        if best and (own == best.cost[:2] or _is_within(self.allowance_of(best.cooling), allowance)):
            return best.cost.span
        return FOREVER

    def allowance_of(self, cooling: Mapping[int, int], *, freely: bool = False) -> Allowance:
        """What lets these dishes be so overdue, or with `freely` any amount."""
        overdue = (cooling.get(dish.dish, 0) for dish in self.layout.hot)
        return tuple(ANY if freely and late else late for late in overdue)

    def offer(self, order: Order) -> Schedule | None:
        """Time this order, and keep it if it is the best so far."""
        self.meter.charge_for_python(len(order.moves))
        schedule = self.scheduler.timed(order)
        self._keep(schedule)
        return schedule

    def prove(self, floor: Cost) -> None:
        """Note that no plan costs less than this."""
        self.floor = max(self.floor, Cost(floor.cooling, floor.overdue, floor.span, 0))
        if floor.cooling and self.layout.jobs:
            self._raise_floor()
        else:
            self.bound(floor.span, self.all_hot)

    def bound(self, span: int, allowance: Allowance | None = None) -> None:
        """Note that no plan within this allowance has a smaller span. At FOREVER, there is no such plan."""
        if allowance is None or not self.layout.jobs:
            allowance = (ANY,) * len(self.all_hot)
        span = min(FOREVER, span + -span % self.layout.grain)
        if span > self._bounds.get(allowance, 0):
            self._bounds[allowance] = span
            self._raise_floor()

    def know_ways(self, ways: list[Allowance]) -> None:
        """Note that every plan which is as hot as can be keeps within one of these."""
        self.ways = ways
        self._raise_floor()

    def lower_bound(self, allowance: Allowance) -> int:
        """The least span of a plan within this allowance."""
        return max(span for other, span in self._bounds.items() if _is_within(allowance, other))

    def bound_of(self, schedule: Schedule) -> int:
        """The least span of a plan that keeps the same dishes hot as this one."""
        return self.lower_bound(self.allowance_of(schedule.cooling, freely=True))

    @property
    def is_proved(self) -> bool:
        """Whether no better plan exists; or no plan at all, if there is none so far."""
        return self.floor[:3] >= (self.best.cost if self.best else WORST)[:3]

    @property
    def cools(self) -> bool:
        """Whether some dish waits too long in the best plan."""
        return bool(self.best and self.best.cooling)

    @property
    def is_warmest(self) -> bool:
        """Whether no plan keeps the dishes hotter than the best does."""
        return self.floor[:2] >= self.limit()[:2]

    def _keep(self, schedule: Schedule | None) -> None:
        if schedule and (self.best is None or schedule.cost < self.best.cost):
            self.best = schedule

    def _raise_floor(self) -> None:
        anyhow = (ANY,) * len(self.all_hot)
        if self._bounds[anyhow] >= FOREVER:
            self.floor = WORST
            return
        if not self.floor.cooling and self.lower_bound(self.all_hot) >= FOREVER:
            self.floor = Cost(1, 1, 0, 0)
        ways = (self.ways or [anyhow]) if self.floor.cooling else [self.all_hot]
        self.floor = self.floor._replace(span=max(self.floor.span, min(map(self.lower_bound, ways))))


def _is_within(allowance: Allowance, other: Allowance) -> bool:
    return all(map(int.__le__, allowance, other))
