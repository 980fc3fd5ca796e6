"""A frozen picture of a meal, for a screen or an answer. Times are whole seconds from its start."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from assistant.planning.request import MealRequest
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe, Step
from solver import Action

Status = Literal["planned", "in hand", "set aside", "waiting", "done", "skipped"]


@dataclass(frozen=True, slots=True)
class Task:
    """A step or a wash, with real times as far as they are known and expected ones beyond."""

    action: Action
    recipe: Recipe | None
    """None for a wash, as is `step`."""
    step: Step | None
    status: Status
    expected: int
    """The hands-on seconds that this cook is, or was, expected to need."""
    worked: int = 0
    """The hands-on seconds so far, without pauses."""
    id: int | None = None
    """What `Done` and `Skip` name it by. A planned action has none."""


@dataclass(frozen=True, slots=True)
class TimerView:
    """A step's wait, or a cook's own timer, which has no `recipe` or `step`."""

    id: int
    name: str
    """The food; empty for a cook's own timer that was given no name."""
    length: int
    left: int
    ringing: bool = False
    paused: bool = False
    recipe: Recipe | None = None
    step: Step | None = None

    @property
    def label(self) -> str:
        """Its name, or else its length."""
        return self.name or f"{readable_duration(self.length)} timer"


@dataclass(frozen=True, slots=True)
class Deadline:
    """A step that must start soon after another, whose hands-on part is over."""

    recipe: Recipe
    step: Step
    after: Step
    ready_at: int
    """When `after` ends."""
    due_at: int
    can_switch: bool = False


@dataclass(frozen=True, slots=True)
class Waiting:
    """Why a cook has nothing in hand."""

    reason: Literal[
        "timer", "cook", "timing", "dinner time", "eating", "away", "absent", "paused", "nothing left"
    ]
    """"timing": the next step is held back, so that nothing burns or cools later. "away": everyone is out
    of the kitchen, as for the night. "absent": this cook has left, or is yet to come."""
    until: int | None = None
    timer: TimerView | None = None
    cook: int | None = None
    """The other cook who must finish first."""


@dataclass(frozen=True, slots=True)
class CookView:
    number: int
    name: str
    task: Task | None
    """The action in hand."""
    waiting: Waiting | None
    """Set exactly when there is no `task`."""
    previous: Task | None
    upcoming: tuple[Task, ...]
    """In order, with anything that was set aside first."""

    @property
    def next(self) -> Task | None:
        return self.upcoming[0] if self.upcoming else None


@dataclass(frozen=True, slots=True)
class Heat:
    """A burner, an oven or the like that is on."""

    tool: str
    item: int
    recipe: Recipe
    step: Step
    """The step that it is on for, or was last."""
    temperature: int | None = None
    vessel: str = ""
    """The kind of tool that stands on a burner, where the recipe says."""
    foods: tuple[str, ...] = ()
    """What is cooking there. An oven has none while it heats up, or is kept on for a step to come."""
    copy: str = ""
    """The vessel's number, where the food fills several."""


@dataclass(frozen=True, slots=True)
class CourseView:
    name: str
    at: int
    """When it was served, or will be."""
    recipes: tuple[Recipe, ...]
    served: bool


@dataclass(frozen=True, slots=True)
class PutAway:
    """Food that was made ahead, and waits in the fridge."""

    recipe: Recipe
    step: Step
    """The step that left it."""
    food: str
    until: int
    """When it comes out."""


@dataclass(frozen=True, slots=True)
class Why:
    """Why an action comes where it does."""

    task: Task
    reason: Literal[
        "deadline", "starts wait", "leads to wait", "needed for", "fills wait", "clears up", "next"
    ]
    other: Task | None = None
    """The step that it must follow promptly, whose wait it leads to or fills, or that needs it."""


@dataclass(frozen=True, slots=True)
class Learnt:
    """How the meal moved a cook's estimates: 1.1 is 10% longer than before it."""

    cook: str
    skill: str
    """Empty for all the meal's steps together."""
    factor: float


@dataclass(frozen=True, slots=True)
class Summary:
    """The first plan against what happened. `View.timeline` has the same for each action."""

    planned_serve: int
    planned_total: int
    serve: int
    total: int
    """All four count from the first action, so a wait for dinner time is no part of them."""
    timings: int
    """How many sound timings went to the profiles."""
    missed_deadlines: int
    learnt: tuple[Learnt, ...]
    """For each cook with timings: the whole meal, then each skill that moved noticeably, most first."""


@dataclass(frozen=True, slots=True)
class View:
    now: int
    began: datetime
    """Second 0 on the wall clock."""
    request: MealRequest
    """With the dishes as they now stand. Its menu keeps dropped ones out."""
    cooks: tuple[CookView, ...]
    timers: tuple[TimerView, ...]
    """Those that run or ring, soonest first."""
    waits: tuple[TimerView, ...]
    """Every wait that can still be changed, also where its timer was answered or cancelled."""
    deadlines: tuple[Deadline, ...]
    timeline: tuple[Task, ...]
    """Every action, past and planned, in order of start. Those of dropped dishes are left out."""
    why: tuple[Why, ...]
    """For each cook's action in hand, or else their next."""
    serve: int
    total: int
    late: int
    """Seconds by which `serve` misses the request's `serve_at`."""
    cooling: tuple[str, ...]
    heat: tuple[Heat, ...]
    out_of_use: tuple[tuple[str, int], ...]
    next_at: int | None
    """When the meal will next speak unasked."""
    paused: bool
    served: bool
    finished: bool
    """Also true of an abandoned meal."""
    abandoned: bool
    saved: bool
    """Whether all that has happened is on disk."""
    summary: Summary | None
    courses: tuple[CourseView, ...] = ()
    """In the order of eating. `serve` is the first one's time; `served` holds once the last is out."""
    dinner_time: int | None = None
    """When the cooks asked to eat, as it now stands."""
    put_away: tuple[PutAway, ...] = ()
    clock_in_doubt: bool = False
    """Whether `AskTimeOff` awaits its answer."""

    @property
    def done(self) -> int:
        """How many actions of the timeline need no more hands."""
        return sum(task.status in ("waiting", "done", "skipped") for task in self.timeline)

    def clock(self, second: float) -> datetime:
        """A second of the meal as local time, with any change of clocks allowed for."""
        return datetime.fromtimestamp(self.began.timestamp() + second).astimezone()
