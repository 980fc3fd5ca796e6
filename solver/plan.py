"""A schedule, and what is known of its quality. Cooks and items count from 1."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class StepAction:
    """A step in a plan. The cook is busy from `start` to `hands_end`; the wait then runs to `end`."""

    dish: str
    step: str
    cook: int
    start: int
    hands_end: int
    end: int
    tools: Mapping[str, int]
    """The item that serves each of the step's claims, by the claim's name."""


@dataclass(frozen=True, slots=True)
class WashAction:
    """A wash in a plan."""

    tool: str
    item: int
    cook: int
    start: int
    end: int

    @property
    def hands_end(self) -> int:
        """When the cook is free again."""
        return self.end


Action = StepAction | WashAction


@dataclass(frozen=True, slots=True)
class Plan:
    """What remains to be done, in order of start. `serve` and `total` count the started steps too."""

    actions: tuple[Action, ...]
    serve: int
    total: int
    lower_bound: int
    """No valid plan that keeps the same dishes hot has a smaller total."""
    cooling: tuple[str, ...] = ()
    """The dishes that wait longer than they should. The goal "fastest" lists none."""
    solve_seconds: float = 0.0
    settled: bool = False
    """No plan is better by the whole of the goal, and every run that settles gives this same plan."""
    courses: Mapping[str, int] = field(default_factory=dict)
    """Under "calm", when each course is served, in order. `serve` is the first."""
    soonest: int | None = None
    """Under "calm", the earliest `serve` of any plan found that is as hot. The calm cost the difference."""

    @property
    def optimal(self) -> bool:
        """Whether the total is proved to be the least."""
        return self.lower_bound == self.total

    @property
    def hops(self) -> int:
        """How often a cook turns to another dish before dinner. The sink counts as a dish."""
        at: dict[int, str | None] = {}
        hops = 0
        for action in self.actions:
            if action.start < self.serve:
                dish = action.dish if isinstance(action, StepAction) else None
                hops += at.get(action.cook, dish) != dish
                at[action.cook] = dish
        return hops


class NoPlanError(Exception):
    """There is no plan, or none was found in time. The message says which, and why."""

    def __init__(self, reason: str, *, impossible: bool) -> None:
        super().__init__(reason)
        self.impossible = impossible
