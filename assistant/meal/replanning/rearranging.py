"""Small changes to an order that need no solver."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from assistant.meal.forecast.sequence import StuckError, steps_before, way_to
from assistant.meal.forecast.starts import Forecast
from assistant.meal.journal.state import identity
from assistant.planning.links import StepKey
from solver import Action, StepAction

_IDLE_ENOUGH = 30
_MOST_BROUGHT_FORWARD = 6


def idle_cooks(ahead: Forecast) -> list[int]:
    """The cooks who are free now, and whom the order leaves so for a while."""
    progress = ahead.sequence.problem.progress
    busy_soon = {action.cook for action in ahead.actions if action.start < progress.now + _IDLE_ENOUGH}
    return [
        cook
        for cook, free in progress.cooks_free_at.items()
        if free == progress.now and cook not in busy_soon
    ]


def brought_forward(ahead: Forecast, cook: int) -> Iterator[Forecast]:
    """The order with one of its later actions begun now by this cook, for the first few that can be.

    What comes after a rest stays there.
    """
    problem, now = ahead.sequence.problem, ahead.sequence.problem.progress.now
    end = min(ahead.rests, default=len(ahead.sequence.actions)) - ahead.sequence.started
    later = (replace(action, cook=cook) for action in ahead.actions[:end] if action.start > now)
    ways = (way_to(problem, action) for action in later if _may_be_ready(ahead, action))
    for way in islice(
        (way for way in ways if way and (way[0].start, way[0].cook) == (now, cook)), _MOST_BROUGHT_FORWARD
    ):
        with suppress(StuckError):
            other = ahead.reordered([*way, *ahead.actions])
            if other.actions[0].start == now:
                yield other


def _may_be_ready(ahead: Forecast, action: Action) -> bool:
    sequence = ahead.sequence
    if not isinstance(action, StepAction):
        return True
    earlier = steps_before(action.dish, sequence.steps[action.dish, action.step])
    return all(sequence.places[key] < sequence.started for key in earlier)


def late(ahead: Forecast) -> set[StepKey]:
    """The steps that will miss a deadline."""
    return {gap.step for gap in ahead.gaps if gap.seconds > gap.limit}


def most_pressing_first(ahead: Forecast) -> list[Action]:
    """The order with its late steps in front, for when the solver has no time to find that."""
    pressing = late(ahead)
    return sorted(ahead.actions, key=lambda action: identity(action) not in pressing)
