"""All that a plan or a meal starts from."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from assistant.home.store.users import checked_name, folded
from assistant.planning.links import StepKey
from assistant.planning.menu import Menu
from assistant.planning.occasion import Occasion
from recipes import limits
from recipes.errors import InputError, quoted
from solver import Goal

DEFAULT_TIME_LIMIT = 2.0


def unnamed_cook(number: int) -> str:
    """The name, and so the profile, of a cook who gave none."""
    return f"Cook {number}"


DEFAULT_USER = unnamed_cook(1)


@dataclass(frozen=True, slots=True)
class Sitting:
    """One spell in the kitchen, of a meal that is partly made ahead."""

    starts: datetime
    steps: frozenset[StepKey]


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
    occasion: Occasion = field(default_factory=Occasion)
    sittings: tuple[Sitting, ...] = ()
    """In order; none where all is cooked in one go. Planning sets them."""

    def __post_init__(self) -> None:
        if len(self.cooks) > limits.COOKS:
            raise InputError(f"{len(self.cooks)} cooks are named", f"Name at most {limits.COOKS}.")
        seen = set()
        for name in map(checked_name, self.cooks):
            if folded(name) in seen:
                raise InputError(f"two cooks are called {quoted(name)}", "Give each their own name.")
            seen.add(folded(name))

    @property
    def cooks(self) -> tuple[str, ...]:
        """Each cook's name: the users, any others who have terms, and more if the kitchen has more cooks."""
        named = list(self.users or [DEFAULT_USER])
        known = {*map(folded, named), *(folded(unnamed_cook(n + 1)) for n in range(self.menu.kitchen.cooks))}
        named += [terms.name for terms in self.occasion.terms if folded(terms.name) not in known]
        return (*named, *map(unnamed_cook, range(len(named) + 1, self.menu.kitchen.cooks + 1)))


def moved(request: MealRequest, seconds: float) -> MealRequest:
    """The request with dinner so much later, or sooner. What is made ahead keeps its own time."""
    shift = timedelta(seconds=seconds)
    last = (replace(sitting, starts=sitting.starts + shift) for sitting in request.sittings[-1:])
    sittings = (*request.sittings[:-1], *last)
    return replace(request, serve_at=request.serve_at and request.serve_at + shift, sittings=sittings)
