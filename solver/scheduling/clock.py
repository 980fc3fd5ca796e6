"""The time that one solve has, and the work that a lane has done.

Searches decide by work alone, so that every run takes the same path. The clock only ends them.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from threading import Event
from typing import Any

_SHORTEST_SLICE, _LONGEST_SLICE = 0.0004, 0.003
_SECONDS_FOR_A_MOVE = 3e-6


class Clock:
    """Runs from the moment that it is made."""

    def __init__(self, limit: float, stop: Event | None = None) -> None:
        self.limit = limit
        self._began, self._stop = time.perf_counter(), stop

    @property
    def elapsed(self) -> float:
        """Seconds so far."""
        return time.perf_counter() - self._began

    def is_up(self, share: float = 1.0) -> bool:
        """Whether this share of the limit is gone, or the caller has asked to stop."""
        return self.elapsed >= share * self.limit or bool(self._stop and self._stop.is_set())


class Meter:
    """Work, counted in the seconds that it takes on an ordinary core."""

    def __init__(self, spent: float = 0.0) -> None:
        self.spent = spent

    def run(self, kernel: Callable[[Any], int], record: Any, effort_per_second: float) -> int:
        """Run a kernel for a slice, and return its result. Each return takes the GIL, so slices grow."""
        seconds = min(max(_SHORTEST_SLICE, self.spent / 25), _LONGEST_SLICE)
        effort = record.effort = 1 + int(effort_per_second * seconds)
        result = kernel(record)
        self.spent += (effort - record.effort) / effort_per_second
        self.charge_for_python(10)
        return result

    def charge_for_python(self, moves: int) -> None:
        """Count as much as it takes to pass so many moves to a kernel and back."""
        self.spent += moves * _SECONDS_FOR_A_MOVE
