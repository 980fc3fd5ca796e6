"""Where a meal stands: facts alone, with no forecast among them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from assistant.planning.request import MealRequest
from recipes.recipe import Recipe, Step, kind_of
from solver import Action, StepAction

Item = tuple[str, int]
"""A kind of tool, and which one of them."""
Identity = tuple[str, str | int]
"""What an action does, whoever does it and when: a dish and its step, or the item that is washed."""


def items_of(action: Action) -> list[Item]:
    """The items that an action takes."""
    if isinstance(action, StepAction):
        return [(kind_of(name), number) for name, number in action.tools.items()]
    return [(action.tool, action.item)]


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
    """Whether its dish has left the menu."""

    @property
    def cook(self) -> int:
        return self.action.cook

    @property
    def expected(self) -> int:
        return self.action.hands_end - self.action.start

    def follows(self, other: Stint) -> bool:
        """Whether its step comes straight after the other's."""
        return bool(
            self.recipe is other.recipe and self.step and other.step and other.step.id in self.step.after
        )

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
    """With the dishes as they now stand."""
    to_do: tuple[Action, ...] = ()
    """The adopted order. Its times are those of when it was adopted."""
    stints: Mapping[int, Stint] = field(default_factory=dict)
    """By id, oldest first, as are the timers."""
    timers: Mapping[int, Timer] = field(default_factory=dict)
    out_of_use: frozenset[Item] = frozenset()
    paused: bool = False
    abandoned: bool = False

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

    def skipped(self) -> set[Identity]:
        """The steps that were skipped, of the dishes on the menu."""
        stints = self.stints.values()
        return {identity(s.action) for s in stints if s.status == "skipped" and s.step and not s.dropped}
