"""What is to be scheduled. All times are whole seconds from the start of the meal.

A tool, dish or problem that makes no sense raises ValueError as it is made.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from solver import validation
from solver.plan import StepAction

Goal = Literal["hot", "fastest", "calm"]
Seconds = int | tuple[int, ...]
"""One time for every cook, or each cook's own."""
Stretch = tuple[int, int]
"""From one second until another."""

SHELF_TOLERANCE_C = 15
ONLY_COURSE = "main"


def seconds_for(seconds: Seconds, cook: int) -> int:
    """The time that this cook, counted from 1, takes."""
    return seconds if isinstance(seconds, int) else seconds[cook - 1]


@dataclass(frozen=True, slots=True)
class Tool:
    """A kind of tool, of which there are `count` alike items."""

    name: str
    count: int = 1
    wash: Seconds = 0
    """0 for a tool that is never washed."""
    shelves: int = 1
    ends_clean: bool = True
    """If false, an item is washed only to be used again, and may be left dirty."""
    washers: tuple[int, ...] = ()
    """The cooks who may wash it; empty for all."""

    def __post_init__(self) -> None:
        validation.check_tool(self)


@dataclass(frozen=True, slots=True)
class Step:
    """`work` seconds of one cook's hands, then `wait` seconds of nobody's."""

    name: str
    work: Seconds
    wait: int = 0
    after: tuple[str, ...] = ()
    within: Mapping[str, int] = field(default_factory=dict)
    """The step starts at most this long after each of these steps ends, and not before it ends."""
    needs: Mapping[tuple[str, str], int | None] = field(default_factory=dict)
    """Steps of other dishes that it follows, by dish and step, each with its `within` or None."""
    keeps: int | None = None
    """Each step that follows it starts at most this long after it ends. If none does, its dish is served."""
    cooks: tuple[int, ...] = ()
    """Who may do it; empty for all."""
    alarm: bool = True
    """Whether the end of its wait calls a cook, and so may not fall in a stretch that is `away`."""
    standing: float = 1.0
    """Under "calm", how much it matters that what it leaves stands about. Nothing, if it `keeps`."""
    not_before: int = 0


@dataclass(frozen=True, slots=True)
class Claim:
    """One unbroken use of one item.

    It lasts from the start of its first user until the last has ended and every emptier has started.
    """

    name: str
    """Its key in the `tools` of each user's action."""
    tool: str
    users: tuple[str, ...]
    soil: str
    """What it leaves on the item. Equal soils follow each other unwashed, across dishes too."""
    emptiers: tuple[str, ...] = ()
    temperatures: tuple[int, ...] = ()
    shared: str | None = None
    """Claims with the same word here, in any dishes, are one: on one item, from the first user to the last.

    They agree in tool and soil. One that only empties the item needs no users.
    """


@dataclass(frozen=True, slots=True)
class Dish:
    """Steps, and the claims that they make on tools."""

    name: str
    steps: tuple[Step, ...]
    claims: tuple[Claim, ...] = ()
    serve_within: int | None = None
    """How long the finished dish may wait to be served. The goal "fastest" ignores it."""
    course: str = ONLY_COURSE

    def __post_init__(self) -> None:
        validation.check_dish(self)


@dataclass(frozen=True, slots=True)
class Course:
    """Dishes that are served together, so many seconds after the course before."""

    name: str
    least_gap: int = 15 * 60
    most_gap: int = 45 * 60


@dataclass(frozen=True, slots=True)
class ItemState:
    """An item's condition in mid-meal, apart from the claims that started steps still hold on it."""

    soil: str | None = None
    """What is on it once it is free; None if clean."""
    free_at: int = 0
    """When a wash under way ends."""
    out_of_use: bool = False
    """It takes no new claim and no wash."""


@dataclass(frozen=True, slots=True)
class Progress:
    """Where a meal under way stands. Nothing new starts before `now`."""

    now: int = 0
    started: tuple[StepAction, ...] = ()
    """Steps that are over or running, with their real or expected times. They are facts, and need not have
    kept any rule. Their `tools` say which item each open claim holds."""
    cooks_free_at: Mapping[int, int] = field(default_factory=dict)
    items: Mapping[tuple[str, int], ItemState] = field(default_factory=dict)
    """By tool and item number. An item that is not listed is clean, unless an open claim holds it."""
    served: Mapping[str, int] = field(default_factory=dict)
    """When each course that is on the table was served. No `most_gap` counts from these."""


@dataclass(frozen=True, slots=True)
class Problem:
    """Dishes to cook in one kitchen."""

    dishes: tuple[Dish, ...]
    tools: tuple[Tool, ...] = ()
    cooks: int = 1
    goal: Goal = "hot"
    harmless_soils: frozenset[str] = frozenset()
    """Soils that any claim may follow unwashed."""
    progress: Progress = field(default_factory=Progress)
    courses: tuple[Course, ...] = ()
    """In order, for the goal "calm" alone. Any that has no dish is passed over. With none, there is one."""
    serve_at: int | None = None
    """Dinner is served then, or as soon after as can be, and the work is packed close to it."""
    away: tuple[Stretch, ...] = ()
    """No hands-on work or alarm falls in these."""
    absences: Mapping[int, tuple[Stretch, ...]] = field(default_factory=dict)
    """By cook, when they do no work."""

    def __post_init__(self) -> None:
        validation.check_problem(self)
