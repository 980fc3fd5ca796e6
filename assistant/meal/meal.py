"""The meal itself."""

from __future__ import annotations

from assistant.home import Home
from assistant.meal.clock import WallClock
from assistant.meal.commands import Command
from assistant.meal.notices import Notice
from assistant.meal.view import View
from assistant.order import Order
from solver import Plan


class Meal:
    """One meal, always told the time in seconds from its start. Use it from one thread at a time."""

    at: float
    """The latest time that it was told. An earlier one counts as this."""

    @classmethod
    def start(cls, order: Order, home: Home, plan: Plan | None = None) -> Meal:
        """Begin a meal in place of any unfinished one. The first `tick` tells what to do."""
        raise NotImplementedError

    @classmethod
    def resume(cls, home: Home) -> Meal:
        """Take up the unfinished meal. The first `tick` tells where it stands."""
        raise NotImplementedError

    def wall_clock(self) -> WallClock:
        """A clock for a live face. Ask once, straight after `start` or `resume`."""
        raise NotImplementedError

    def do(self, command: Command, at: float) -> tuple[Notice, ...]:
        """Carry out a command, and let time pass."""
        raise NotImplementedError

    def tick(self, at: float) -> tuple[Notice, ...]:
        """Let time pass."""
        raise NotImplementedError

    def view(self, at: float | None = None) -> View:
        """The meal as it stands. Looking changes nothing."""
        raise NotImplementedError

    def close(self) -> None:
        """Let go of the meal."""
        raise NotImplementedError
