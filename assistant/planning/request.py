"""All that a plan or a meal starts from."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from assistant.home.store.users import checked_name, folded
from assistant.planning.menu import Menu
from recipes import limits
from recipes.errors import InputError, quoted
from solver import Goal

DEFAULT_TIME_LIMIT = 2.0


def unnamed_cook(number: int) -> str:
    """The name, and so the profile, of a cook who gave none."""
    return f"Cook {number}"


DEFAULT_USER = unnamed_cook(1)


@dataclass(frozen=True, slots=True)
class MealRequest:
    """What to cook, who cooks it, and what matters to them."""

    menu: Menu
    users: tuple[str, ...] = ()
    goal: Goal = "hot"
    wash_later: bool = False
    serve_at: datetime | None = None
    """With its time zone."""
    time_limit: float = DEFAULT_TIME_LIMIT
    """Seconds that the first plan may take."""

    def __post_init__(self) -> None:
        if len(self.users) > limits.COOKS:
            raise InputError(f"{len(self.users)} cooks are named", f"Name at most {limits.COOKS}.")
        seen = set()
        for name in map(checked_name, self.cooks):
            if folded(name) in seen:
                raise InputError(f"two cooks are called {quoted(name)}", "Give each their own name.")
            seen.add(folded(name))

    @property
    def cooks(self) -> tuple[str, ...]:
        """Each cook's name: the users first, then as many more as the kitchen has cooks."""
        unnamed = range(len(self.users) + 1, self.menu.kitchen.cooks + 1)
        return (*self.users, *map(unnamed_cook, unnamed))
