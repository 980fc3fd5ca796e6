"""What a search knows: the best plan, and what is proved."""

from __future__ import annotations

import copy
from collections.abc import Iterable

from solver.scheduling.clock import Meter
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import WORST, Cost, Order, Schedule, Scheduler


class Incumbent:
    """Each lane has its own, and learns of the others' only between rounds."""

    def __init__(self, layout: Layout, meter: Meter | None = None) -> None:
        self.layout, self.scheduler, self.meter = layout, Scheduler(layout), meter or Meter()
        self.best: Schedule | None = None
        self.floor = Cost(0, 0, layout.total, 0)
        """No plan costs less, leaving the tie aside."""
        self.earliest_serve = layout.serve
        """No plan serves sooner."""
        self._bounds = {frozenset[int](): layout.total}

    def fork(self) -> Incumbent:
        """A copy for another lane."""
        other = copy.copy(self)
        other.meter, other._bounds = Meter(self.meter.spent), self._bounds.copy()
        return other

    def absorb(self, other: Incumbent) -> None:
        """Learn all that another lane knows."""
        self._keep(other.best)
        self.floor = max(self.floor, other.floor)
        self.earliest_serve = max(self.earliest_serve, other.earliest_serve)
        for hot, span in other._bounds.items():
            self._raise(span, hot)

    def limit(self) -> Cost:
        """What a plan must cost less than to be of interest, leaving the tie aside."""
        cost = self.best.cost if self.best else WORST
        return Cost(cost.cooling, cost.overdue, cost.span, 0)

    def offer(self, order: Order) -> Schedule | None:
        """Time this order, and keep it if it is the best so far."""
        self.meter.charge_for_python(len(order.moves))
        schedule = self.scheduler.timed(order)
        self._keep(schedule)
        return schedule

    def prove(self, floor: Cost) -> None:
        """Note that no plan costs less than this."""
        self.floor = max(self.floor, Cost(floor.cooling, floor.overdue, floor.span, 0))
        if not self.layout.jobs:
            self._raise(floor.span, frozenset())
        elif not floor.cooling:
            self._raise(floor.span, frozenset(dish.dish for dish in self.layout.hot))

    def bound(self, span: int, hot: Iterable[int] = ()) -> None:
        """Note that no plan which keeps these dishes hot has a smaller span."""
        self._raise(span, frozenset(hot))
        self.prove(Cost(0, 0, span, 0))

    def lower_bound(self, cooling: Iterable[int]) -> int:
        """The least span of a plan in which only these dishes cool."""
        return max(span for hot, span in self._bounds.items() if hot.isdisjoint(cooling))

    @property
    def is_proved(self) -> bool:
        """Whether no better plan exists; or no plan at all, if there is none so far."""
        if self.best and self.is_warmest and self.best.cost.span <= self.lower_bound(self._hot_dishes):
            return True
        return self.floor >= self.limit()

    @property
    def cools(self) -> bool:
        """Whether some dish waits too long in the best plan."""
        return bool(self.best and self.best.cooling)

    @property
    def is_warmest(self) -> bool:
        """Whether no plan keeps the dishes hotter than the best does."""
        return self.floor[:2] >= self.limit()[:2]

    @property
    def _hot_dishes(self) -> list[int]:
        return [dish.dish for dish in self.layout.hot]

    def _keep(self, schedule: Schedule | None) -> None:
        if schedule and (self.best is None or schedule.cost < self.best.cost):
            self.best = schedule

    def _raise(self, span: int, hot: frozenset[int]) -> None:
        self._bounds[hot] = max(span, self._bounds.get(hot, 0))
