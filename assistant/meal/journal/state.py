"""Where a meal stands: facts alone, with no forecast among them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from assistant.meal.journal.events import Favoured, LitHeat
from assistant.planning.links import StepKey
from assistant.planning.request import MealRequest
from recipes.recipe import WHOLE_DISH, Recipe, Step, kind_of
from solver import Action, StepAction

Item = tuple[str, int]
"""A kind of tool, and which one of them."""
Identity = tuple[str, str | int]
"""What an action does, whoever does it and when: a dish and its step, or the item that is washed."""

LONG_BREAK = 3600
"""Hands that have been idle for this long have ended a sitting."""


def items_of(action: Action) -> list[Item]:
    """The items that an action takes."""
    if isinstance(action, StepAction):
        return [(kind_of(name), number) for name, number in action.tools.items()]
    return [(action.tool, action.item)]


def moved_to(action: Action, start: int) -> Action:
    if not (delay := start - action.start):
        return action
    action = replace(action, start=start, end=action.end + delay)
    return replace(action, hands_end=action.hands_end + delay) if isinstance(action, StepAction) else action


def identity(action: Action) -> Identity:
    return (action.dish, action.step) if isinstance(action, StepAction) else (action.tool, action.item)


@dataclass(frozen=True, slots=True)
class Stint:
    """An action that a cook was given."""

    id: int
    action: Action
    """With the times that were expected as it began."""
    recipe: Recipe | None
    step: Step | None
    soils: Mapping[Item, str | None]
    """What it leaves on each of its items."""
    since: float | None
    """When its clock last started, while that runs."""
    banked: float = 0.0
    """Hands-on seconds before `since`."""
    status: Literal["in hand", "set aside", "done", "skipped"] = "in hand"
    ended: float | None = None
    doubt: str = ""
    """Why its time says nothing of the cook."""
    dropped: bool = False
    """Whether its dish has left the menu, or its food was spoilt."""
    made: bool = False
    """Whether it was done untimed, so that nobody knows how long ago."""
    lapsed: bool = False
    """Whether what had to follow it promptly is being done again, and so cannot."""

    @property
    def cook(self) -> int:
        return self.action.cook

    @property
    def expected(self) -> int:
        return self.action.hands_end - self.action.start

    def follows(self, other: Stint) -> bool:
        """Whether its step comes straight after the other's."""
        if not (self.recipe and self.step and other.recipe and other.step) or self.dropped:
            return False
        if self.recipe.id == other.recipe.id:
            return other.step.id in self.step.after
        names = (other.step.id, WHOLE_DISH)
        return any(need.recipe == other.recipe.id and need.step in names for need in self.step.needs)

    def worked(self, at: float) -> float:
        """Its hands-on seconds so far."""
        return self.banked + (0.0 if self.since is None else max(0.0, at - self.since))


@dataclass(frozen=True, slots=True)
class Timer:
    """A step's wait, or a cook's own timer."""

    id: int
    name: str
    length: int
    ends: int
    stint: int | None = None
    paused_with: int | None = None
    """The seconds left, while it is paused."""
    silent: bool = False
    """Whether it has been answered or cancelled."""
    calls_made: int = 0

    def end(self, now: int) -> int:
        """When it ran out or will; if it is paused, supposing that it goes on now."""
        return self.ends if self.paused_with is None else now + self.paused_with

    def left(self, now: int) -> int:
        return max(0, self.end(now) - now)

    def rings(self, now: int) -> bool:
        return not self.silent and not self.left(now)


@dataclass(frozen=True, slots=True)
class State:
    request: MealRequest
    """With the dishes, the cooks and the time of dinner as they now stand."""
    began: datetime
    to_do: tuple[Action, ...] = ()
    """The adopted order. Its times are those of when it was adopted."""
    stints: Mapping[int, Stint] = field(default_factory=dict)
    """By id, oldest first, as are the timers."""
    timers: Mapping[int, Timer] = field(default_factory=dict)
    out_of_use: frozenset[Item] = frozenset()
    paused: bool = False
    abandoned: bool = False
    flames: tuple[LitHeat, ...] = ()
    served: Mapping[str, int] = field(default_factory=dict)
    """When each course was served, in a meal that has courses."""
    course_times: Mapping[str, int] = field(default_factory=dict)
    """When the cooks asked for a course after the first."""
    came: Mapping[int, int] = field(default_factory=dict)
    """When a cook came, by their own word. It overrules the hour at which they were expected."""
    gone: frozenset[int] = frozenset()
    favoured: Favoured | None = None
    """With the steps that have not begun."""
    hurried: bool = False
    boot: str = ""

    @property
    def dinner_time(self) -> int | None:
        """The request's `serve_at` as a second of the meal."""
        serve_at = self.request.serve_at
        return round(serve_at.timestamp() - self.began.timestamp()) if serve_at else None

    @property
    def cooks(self) -> range:
        return range(1, len(self.request.cooks) + 1)

    def unfinished(self, cook: int | None = None) -> list[Stint]:
        """What is in hand, then what was set aside, the latest first: this cook's, or everyone's."""
        stints = [
            s for s in reversed(list(self.stints.values())) if s.ended is None and cook in (None, s.cook)
        ]
        return sorted(stints, key=lambda stint: stint.status != "in hand")

    def in_hand(self, cook: int) -> Stint | None:
        return next((stint for stint in self.unfinished(cook) if stint.status == "in hand"), None)

    def waits(self) -> Iterator[tuple[Stint, Timer]]:
        """Each step that has begun its wait, with the timer."""
        for timer in self.timers.values():
            if timer.stint is not None:
                yield self.stints[timer.stint], timer

    def steps(self) -> dict[StepKey, Stint]:
        """The steps that have begun and still count, oldest first."""
        return {
            (s.recipe.id, s.step.id): s for s in self.stints.values() if s.recipe and s.step and not s.dropped
        }

    def wait_of(self, stint: Stint) -> Timer | None:
        return next((timer for timer in self.timers.values() if timer.stint == stint.id), None)

    def heats(self, step: Step) -> list[str]:
        """Those of a step's tools that must be turned off after use."""
        tools = self.request.menu.kitchen.tools
        return [name for name in step.tools if tools[kind_of(name)].heat]
