"""What the searches of one solve share: the best plan, what is proved, and the clock."""

from __future__ import annotations

import threading
from collections.abc import Iterable

from solver.scheduling.clock import Clock
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import WORST, Cost, Order, Schedule, timed


class Incumbent:
    """Safe to use from several threads."""

    def __init__(self, layout: Layout, clock: Clock) -> None:
        self.layout, self.clock = layout, clock
        self.best: Schedule | None = None
        self.floor = Cost(0, 0, layout.total, 0)
        """No plan costs less, leaving `serve` aside."""
        self.earliest_serve = layout.serve
        """No plan serves sooner."""
        self.is_given_up = False
        """Some dish must cool, and the searches have done all that they can about it."""
        self._bounds = {frozenset[int](): layout.total}
        self._lock = threading.Lock()

    def limit(self, *, ties: bool = False) -> Cost:
        """What a plan must cost less than, to be of interest. With `ties`, an earlier serve counts."""
        cost = self.best.cost if self.best else WORST
        return cost if ties else Cost(cost.cooling, cost.overdue, cost.total, 0)

    def offer(self, order: Order) -> Schedule | None:
        """Time this order, and keep it if it is the best so far."""
        schedule = timed(self.layout, order)
        with self._lock:
            if schedule and schedule.cost < self.limit(ties=True):
                self.best = schedule
        return schedule

    def prove(self, floor: Cost) -> None:
        """Note that no plan costs less than this."""
        with self._lock:
            self.floor = max(self.floor, Cost(floor.cooling, floor.overdue, floor.total, 0))
        if not self.layout.jobs:
            self._raise(floor.total, frozenset())
        elif not floor.cooling:
            self._raise(floor.total, frozenset(dish.dish for dish in self.layout.hot))

    def bound(self, total: int, hot: Iterable[int] = ()) -> None:
        """Note that no plan which keeps these dishes hot has a smaller total."""
        self._raise(total, frozenset(hot))
        self.prove(Cost(0, 0, total, 0))

    def lower_bound(self, cooling: Iterable[int]) -> int:
        """The least total of a plan in which only these dishes cool."""
        with self._lock:
            return max(total for hot, total in self._bounds.items() if hot.isdisjoint(cooling))

    @property
    def is_proved(self) -> bool:
        """Whether no better plan exists; or no plan at all, if there is none so far."""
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
    def is_settled(self) -> bool:
        """Whether there is nothing more to search for."""
        best = self.best
        if best and best.cooling:
            return self.is_given_up or (self.is_proved and self.lower_bound(best.cooling) == best.cost.total)
        return self.is_proved

    def _raise(self, total: int, hot: frozenset[int]) -> None:
        with self._lock:
            self._bounds[hot] = max(total, self._bounds.get(hot, 0))
