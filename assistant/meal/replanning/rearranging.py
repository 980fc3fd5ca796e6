"""Small changes to an order that need no solver."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from assistant.meal.forecast.sequence import StepKey, StuckError, way_to
from assistant.meal.forecast.starts import Forecast, forecast
from assistant.meal.journal.state import identity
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
    """The order with one of its later actions begun now by this cook, for the first few that can be."""
    problem, now = ahead.sequence.problem, ahead.sequence.problem.progress.now
    later = (replace(action, cook=cook) for action in ahead.actions if action.start > now)
    ways = (way_to(problem, action) for action in later if _may_be_ready(ahead, action))
    for way in islice((way for way in ways if way and way[0].start == now), _MOST_BROUGHT_FORWARD):
        with suppress(StuckError):
            other = forecast(problem, [*way, *ahead.actions])
            if other.actions[0].start == now:
                yield other


def _may_be_ready(ahead: Forecast, action: Action) -> bool:
    sequence = ahead.sequence
    if not isinstance(action, StepAction):
        return True
    return all(
        sequence.places[action.dish, name] < sequence.started
        for name in sequence.steps[action.dish, action.step].after
    )


def late(ahead: Forecast) -> set[StepKey]:
    """The steps that will miss a deadline."""
    return {gap.step for gap in ahead.gaps if gap.seconds > gap.limit}


def most_pressing_first(ahead: Forecast) -> list[Action]:
    """The order with its late steps in front, for when the solver has no time to find that."""
    pressing = late(ahead)
    return sorted(ahead.actions, key=lambda action: identity(action) not in pressing)
