"""The meal that was left, as seen from outside it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from assistant.home.folders import Home
from assistant.home.lock import is_locked
from assistant.meal.interface.view import Heat
from assistant.meal.record import load
from assistant.meal.telling.heat import heat_on


@dataclass(frozen=True, slots=True)
class Unfinished:
    """A meal that can be offered back."""

    titles: tuple[str, ...]
    cooks: tuple[str, ...]
    touched: datetime
    running: bool
    """Whether another instance is cooking it now."""
    heat: tuple[Heat, ...] = ()
    """What was on when it was left."""


def find_unfinished(home: Home) -> Unfinished | None:
    """The meal that was left unfinished, if any. Raises InputError where it cannot be read."""
    if not (found := load(home)):
        return None
    head, moment = found
    return Unfinished(
        titles=tuple(recipe.title for recipe in moment.state.request.menu.recipes),
        cooks=head.cooks,
        touched=datetime.fromtimestamp(head.touched).astimezone(),
        running=is_locked(home),
        heat=tuple(heat_on(moment, {}).values()),
    )
