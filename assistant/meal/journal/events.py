"""What can happen in a meal. A stint or a timer is known by the number of the entry that began it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from assistant.planning.request import MealRequest
from recipes.recipe import Recipe
from solver import Action


@dataclass(frozen=True, slots=True)
class Opening:
    """All that a meal begins from."""

    request: MealRequest
    began: datetime
    serve: int
    total: int
    """The first plan's, as is `serve`."""
    margin: int
    """How long before the request's `serve_at` to aim for."""

    @property
    def dinner_time(self) -> int | None:
        """The request's `serve_at` as a second of the meal."""
        serve_at = self.request.serve_at
        return round(serve_at.timestamp() - self.began.timestamp()) if serve_at else None


@dataclass(frozen=True, slots=True)
class Planned:
    """The remaining actions are to be done in this order."""

    actions: tuple[Action, ...]


@dataclass(frozen=True, slots=True)
class Began:
    action: Action


@dataclass(frozen=True, slots=True)
class Ended:
    stint: int
    skipped: bool = False


@dataclass(frozen=True, slots=True)
class SetAside:
    stint: int


@dataclass(frozen=True, slots=True)
class TakenUp:
    stint: int


@dataclass(frozen=True, slots=True)
class Withdrawn:
    """The action goes back among those to do, as if it had not been handed out."""

    stint: int


@dataclass(frozen=True, slots=True)
class Paused:
    on: bool


@dataclass(frozen=True, slots=True)
class Interrupted:
    """The program stopped, and was started again."""


@dataclass(frozen=True, slots=True)
class TimerSet:
    name: str
    seconds: int
    stint: int | None = None
    """The step whose wait it is."""


@dataclass(frozen=True, slots=True)
class TimerMoved:
    timer: int
    left: int


@dataclass(frozen=True, slots=True)
class TimerPaused:
    timer: int
    on: bool


@dataclass(frozen=True, slots=True)
class TimerSilenced:
    timer: int


@dataclass(frozen=True, slots=True)
class DishAdded:
    recipe: Recipe


@dataclass(frozen=True, slots=True)
class DishDropped:
    dish: str


@dataclass(frozen=True, slots=True)
class OutOfUse:
    """These items of a tool, and no others, are out of use."""

    tool: str
    items: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Abandoned:
    pass


@dataclass(frozen=True, slots=True)
class Struck:
    """These entries no longer count."""

    entries: tuple[int, ...]


StintEvent = Ended | SetAside | TakenUp | Withdrawn
TimerEvent = TimerMoved | TimerPaused | TimerSilenced
MenuEvent = DishAdded | DishDropped | OutOfUse
Event = (
    Planned
    | Began
    | StintEvent
    | TimerSet
    | TimerEvent
    | MenuEvent
    | Paused
    | Interrupted
    | Abandoned
    | Struck
)

Cause = Literal["done", "skip", "switch", "start", "pause", "timer set", "timer change", "dish", "tool"]


@dataclass(frozen=True, slots=True)
class Entry:
    """Events that stand or fall together."""

    at: float
    events: tuple[Event, ...]
    cause: Cause | None = None
    """What a cook asked for, where that is a change that can be undone."""
    cook: int | None = None
    """Whose action it changed."""
    sentence: int | None = None
    """A number that it shares with the changes that were asked for in the same breath."""
