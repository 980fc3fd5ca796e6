"""The time that one solve has."""

from __future__ import annotations

import time
from collections.abc import Callable
from threading import Event
from typing import Protocol

_LONGEST_PLANNED = 30.0
"""Searches share out at most this many seconds among their phases; the last phase gets the rest."""
_SHORTEST_SLICE, _LONGEST_SLICE = 0.0007, 0.004


class Clock:
    """Runs from the moment that it is made."""

    def __init__(self, limit: float, stop: Event | None = None) -> None:
        self.limit = limit
        self._began, self._stop = time.perf_counter(), stop

    @property
    def elapsed(self) -> float:
        """Seconds so far."""
        return time.perf_counter() - self._began

    def has_used(self, share: float) -> bool:
        """Whether this share of the time is gone."""
        return self.elapsed >= share * min(self.limit, _LONGEST_PLANNED)

    def is_up(self, share: float = 1.0) -> bool:
        """Whether this share of the whole limit is gone, or the caller has asked to stop."""
        return self.elapsed >= share * self.limit or bool(self._stop and self._stop.is_set())

    @property
    def slice(self) -> float:
        """How long a kernel should run before it comes back for news. Each return has to take the GIL."""
        return min(max(_SHORTEST_SLICE, self.elapsed / 25), _LONGEST_SLICE)


class _Pausable(Protocol):
    effort: int


class Throttle:
    """Kernels count effort and cannot read a clock. This learns how much of it makes one slice."""

    def __init__(self, clock: Clock, kernel: Callable[[object], int], effort_per_second: float) -> None:
        self._clock, self._kernel, self._rate = clock, kernel, effort_per_second

    def run(self, record: _Pausable) -> int:
        """Run the kernel for about a slice, and return its result."""
        effort = record.effort = 1 + int(self._rate * self._clock.slice)
        began = time.thread_time()
        result = self._kernel(record)
        if record.effort <= 0:
            rate = (effort - record.effort) / max(time.thread_time() - began, 1e-6)
            self._rate = min(rate, 1.5 * self._rate)
        return result
