"""What the searches of one solve share: the best plan, what is proved, and the clock."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

from solver.layout import Layout
from solver.schedule import WORST, Cost, Order, Schedule, timed


class Race:
    """Safe to use from several threads."""

    def __init__(self, layout: Layout, deadline: float, stop: threading.Event | None) -> None:
        self.layout, self.deadline = layout, deadline
        self.best: Schedule | None = None
        self.floor = Cost(0, 0, layout.total, 0)
        """No plan costs less, leaving `serve` aside."""
        self.on_change: Callable[[], None] = lambda: None
        self.cancelled = False
        self._stop = stop
        self._lock = threading.Lock()

    def limit(self, *, ties: bool = False) -> Cost:
        """What a plan must cost less than, to be of interest."""
        cost = self.best.cost if self.best else WORST
        return cost if ties else cost._replace(serve=0)

    def offer(self, order: Order) -> None:
        """Keep this order if it is the best so far."""
        schedule = timed(self.layout, order)
        with self._lock:
            if schedule is None or (self.best and self.best.cost <= schedule.cost):
                return
            self.best = schedule
        self.on_change()

    def prove(self, floor: Cost) -> None:
        """Note that no plan costs less than this."""
        with self._lock:
            if floor._replace(serve=0) <= self.floor:
                return
            self.floor = floor._replace(serve=0)
        self.on_change()

    @property
    def is_proved(self) -> bool:
        """Whether no better plan exists: or no plan at all, if there is none so far."""
        return self.floor >= self.limit()

    @property
    def is_out_of_time(self) -> bool:
        """Whether the time is up, or the caller has asked to stop."""
        return (
            self.cancelled or time.perf_counter() >= self.deadline or bool(self._stop and self._stop.is_set())
        )
