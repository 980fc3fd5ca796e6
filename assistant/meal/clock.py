"""The meal's seconds for a face that lives in real time, and whether the machine's clock can be believed."""

from __future__ import annotations

import time
from contextlib import suppress
from pathlib import Path

_BOOT_ID = Path("/proc/sys/kernel/random/boot_id")
_WITNESSES = (Path("/sys/class/rtc/rtc0"), Path("/run/systemd/timesync/synchronized"))
"""A clock that runs while the power is off, and a sign that the time has come from the network."""
_SLACK = 5


def _steady() -> float:
    """Seconds that setting the clock does not move, and that go on through a suspend where that is known."""
    boot_time = getattr(time, "CLOCK_BOOTTIME", None)
    return time.time() if boot_time is None else time.clock_gettime(boot_time)


def boot_id() -> str:
    """What tells this run of the machine from any other; nothing where the system does not say."""
    with suppress(OSError):
        return _BOOT_ID.read_text(encoding="ascii").strip()
    return ""


def has_lost_time(then: float, boot: str) -> bool:
    """Whether the clock may not have counted all the time since it showed `then`, in the run `boot`.

    A machine with no clock battery starts at some old date, or carries on from the time that it last saved.
    """
    if time.time() < then - _SLACK:
        return True
    if not boot or boot_id() in ("", boot):
        return False
    started = time.time() - _steady()
    return started < then - _SLACK or not any(witness.exists() for witness in _WITNESSES)


class WallClock:
    """Counts on from a second of the meal that fell at the time `then`, in seconds since 1970."""

    def __init__(self, second: float, then: float) -> None:
        self._second, self._then, self._made = second, then, _steady()
        self._gap = max(0.0, time.time() - then)

    def now(self) -> float:
        """The meal's second. It is never earlier than the one that the clock started from."""
        return self._second + self._gap + _steady() - self._made

    def time(self) -> float:
        """The time in seconds since 1970, by its own count where the machine's clock is behind that."""
        return max(time.time(), self._then + self.now() - self._second)

    def missed(self) -> float:
        """How far the machine's clock has been set ahead of this one's count."""
        return self.time() - (self._then + self.now() - self._second)

    def was_stopped_for(self, seconds: float) -> float:
        """Allow for this long between `then` and the clock's making, and give how far that moves it on."""
        more = max(0.0, seconds - self._gap)
        self._gap += more
        return more

    def catch_up(self) -> float:
        """Believe the machine's clock, and give how far that moves this one on."""
        return self.was_stopped_for(self._gap + self.missed())
