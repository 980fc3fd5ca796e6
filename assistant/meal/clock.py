"""The meal's seconds for a face that lives in real time."""

from __future__ import annotations

import time


def _steady() -> float:
    """Seconds that setting the clock does not move, and that go on through a suspend where that is known."""
    boot_time = getattr(time, "CLOCK_BOOTTIME", None)
    return time.time() if boot_time is None else time.clock_gettime(boot_time)


class WallClock:
    """Counts on from a second of the meal that fell at the time `then`, in seconds since 1970."""

    def __init__(self, second: float, then: float) -> None:
        self._zero = _steady() - second - max(0.0, time.time() - then)

    def now(self) -> float:
        """The meal's second. It is never earlier than the one that the clock started from."""
        return _steady() - self._zero
