"""What is to be scheduled. All times are whole seconds from the start of the meal.

A tool, dish or problem that makes no sense raises ValueError as it is made.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from solver import validation
from solver.plan import StepAction

Goal = Literal["hot", "fastest"]
Seconds = int | tuple[int, ...]
"""One time for every cook, or each cook's own."""

SHELF_TOLERANCE_C = 15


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


@dataclass(frozen=True, slots=True)
class Dish:
    """Steps, and the claims that they make on tools."""

    name: str
    steps: tuple[Step, ...]
    claims: tuple[Claim, ...] = ()
    serve_within: int | None = None
    """Under the goal "hot", how long the finished dish may wait for the rest of the meal."""

    def __post_init__(self) -> None:
        validation.check_dish(self)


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

    def __post_init__(self) -> None:
        validation.check_problem(self)
