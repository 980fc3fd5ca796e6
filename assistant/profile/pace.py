"""One cook's pace: what the planner asks of the profile."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from assistant.home import Home
from assistant.store import kept_waits, timings
from assistant.store.database import reading
from assistant.store.kept_waits import KeptWait
from assistant.store.timings import Timing
from recipes.kitchen import Tool
from recipes.recipe import Recipe, Step


class Estimate(NamedTuple):
    """A log-normal guess at a hands-on time."""

    seconds: float
    """The median."""
    spread: float
    """The standard deviation of the logarithm."""


class Pace:
    """What a cook's timings, oldest first, say of their times. With none, these are the recipe's."""

    def __init__(self, past: Sequence[Timing] = (), waits: Iterable[KeptWait] = ()) -> None:
        self._past = past
        self._waits = tuple(waits)
        logs = [math.log(t.took / t.expected) for t in past if t.took and not t.doubt]
        self._factor = math.exp(sum(logs) / (len(logs) + 5))

    def work(self, recipe: Recipe, step: Step) -> Estimate:
        """The hands-on time of a step."""
        return Estimate(step.work * self._factor, 0.4)

    def wash(self, kind: str, tool: Tool) -> Estimate:
        """The time to wash one tool."""
        return Estimate(tool.wash * self._factor, 0.4)

    def wait(self, recipe: Recipe, step: Step) -> int:
        """The recipe's wait, or the longer one that the cook agreed to remember."""
        return next((w.seconds for w in self._waits if w[:3] == (recipe.id, step.id, step.wait)), step.wait)

    def today(self, so_far: Sequence[Timing]) -> Pace:
        """The pace for the rest of a meal, given all this cook's timings in it so far."""
        return Pace([*self._past, *so_far], self._waits)


def load_pace(home: Home, user: str, recipes: Iterable[Recipe] = (), *, without_meal: str = "") -> Pace:
    """A user's pace, from their latest timings, and older ones too of `recipes`.

    `without_meal` leaves out the timings of a meal that is being resumed.
    """
    with reading(home) as connection:
        past = timings.latest(connection, user, 2000)
        return Pace(
            [t for t in past if not without_meal or t.meal != without_meal], kept_waits.of(connection, user)
        )
