"""The best order so far, which the threads of one search share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event, Lock
from time import perf_counter

from solver.paper.schedule import NEVER
from solver.paper.tables import Array


@dataclass(slots=True)
class BestOrder:
    """It also knows when the search must end."""

    deadline: float
    stop: Event
    on_better: Callable[[Array], None]
    first_only: bool = False
    total: int = NEVER
    order: Array | None = None
    _lock: Lock = field(default_factory=Lock)

    def offer(self, order: Array, total: int) -> None:
        with self._lock:
            if total < self.total:
                self.order, self.total = order.copy(), total
                self.on_better(self.order)

    def over(self) -> bool:
        return (self.first_only and self.total < NEVER) or self.cut_short()

    def cut_short(self) -> bool:
        return self.stop.is_set() or perf_counter() >= self.deadline
