"""What can happen in a meal. A stint or a timer is known by the number of the entry that began it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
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
    boot: str = ""
    """What tells this run of the machine from any other, where that is known."""
    course_gaps: Mapping[str, int] = field(default_factory=dict)
    """How long after the one before it the first plan serves each course."""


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
class HandedOver:
    """The action is set aside for another cook to take up."""

    stint: int
    cook: int


@dataclass(frozen=True, slots=True)
class Made:
    """A step was done without being timed, wait and all."""

    dish: str
    step: str


@dataclass(frozen=True, slots=True)
class Spoilt:
    """These steps, all of one dish, are to be done again."""

    stints: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Favoured:
    """A cook wants to do these steps next."""

    cook: int
    dish: str
    steps: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Hurried:
    """The cooks would rather get ahead than rest until it is time, as far as the next long break."""


@dataclass(frozen=True, slots=True)
class DinnerMoved:
    """Dinner, or else a later course, is wanted at this second; with none, as soon as can be."""

    second: int | None
    course: str = ""


@dataclass(frozen=True, slots=True)
class CourseServed:
    course: str


@dataclass(frozen=True, slots=True)
class Joined:
    """A cook has come: a new one, or one who was not here."""

    name: str


@dataclass(frozen=True, slots=True)
class Left:
    cook: int


@dataclass(frozen=True, slots=True)
class LitHeat:
    """A burner, an oven or the like that is on."""

    tool: str
    item: int
    under: str
    """For a burner, what stands on it: a cook knows it by that, and never by its number."""
    dish: str
    step: str
    """The step that uses it; else the last that did; else, where there is none, the next."""
    until: int | None = None
    """While no step uses it, when it goes off at the latest."""

    @property
    def key(self) -> tuple[str, str | int]:
        return self.tool, self.under or self.item


@dataclass(frozen=True, slots=True)
class Heated:
    """The cooks have been told to have these on, and no others. No undo takes that back."""

    flames: tuple[LitHeat, ...]


@dataclass(frozen=True, slots=True)
class Called:
    """The next of the calls inside a wait was made."""

    timer: int


@dataclass(frozen=True, slots=True)
class Paused:
    on: bool


@dataclass(frozen=True, slots=True)
class Interrupted:
    """The program stopped, and was started again."""

    boot: str = ""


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


StintEvent = Ended | SetAside | TakenUp | Withdrawn | HandedOver
TimerEvent = TimerMoved | TimerPaused | TimerSilenced
MenuEvent = DishAdded | DishDropped | OutOfUse
FoodEvent = Made | Spoilt | Favoured
TableEvent = DinnerMoved | CourseServed | Hurried
CrewEvent = Joined | Left
Event = (
    Planned
    | Began
    | StintEvent
    | TimerSet
    | TimerEvent
    | MenuEvent
    | FoodEvent
    | TableEvent
    | CrewEvent
    | Heated
    | Called
    | Paused
    | Interrupted
    | Abandoned
    | Struck
)

Cause = Literal[
    "done", "skip", "switch", "start", "pause", "timer set", "timer change", "dish", "tool",
    "made", "redo", "favour", "dinner", "join", "leave", "hand over",
]  # fmt: skip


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
