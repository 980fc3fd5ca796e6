"""What a meal has to tell, as data, in the order in which it should be told."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Literal

from assistant.home.store.kept_waits import KeptWait
from assistant.meal.interface.commands import Command
from assistant.meal.interface.view import Deadline, Heat, Summary, Task, TimerView, Waiting
from assistant.meal.journal.events import Cause
from recipes.recipe import Recipe, Step


@dataclass(frozen=True, slots=True)
class Instruction:
    """A cook has this action in hand from now on."""

    task: Task
    again: bool = False
    """They had it before: this follows a switch, a pause, an undo or a restart."""
    needed_for: Deadline | None = None
    """For a wash, the pressing step that cannot be done without it."""


@dataclass(frozen=True, slots=True)
class Idle:
    """A cook has nothing to do for now."""

    cook: int
    waiting: Waiting


@dataclass(frozen=True, slots=True)
class Overdue:
    """An action has taken so long that its "done" may have been forgotten. It is told once."""

    task: Task


@dataclass(frozen=True, slots=True)
class TaskChanged:
    """An action left a cook's hands unfinished. It is "withdrawn" where it must wait, or is not needed."""

    task: Task
    change: Literal["skipped", "set aside", "withdrawn"]


@dataclass(frozen=True, slots=True)
class TimerChanged:
    timer: TimerView
    change: Literal["started", "changed", "paused", "resumed", "cancelled", "ended", "silenced"]


@dataclass(frozen=True, slots=True)
class MealChanged:
    change: Literal["started", "restarted", "paused", "resumed", "abandoned"]


@dataclass(frozen=True, slots=True)
class DishChanged:
    recipe: Recipe
    change: Literal["added", "dropped"]


@dataclass(frozen=True, slots=True)
class ToolChanged:
    tool: str
    change: Literal["out", "back"]


@dataclass(frozen=True, slots=True)
class Undone:
    """What `Back` took back, with the task, the timer's name, the dish's title or the tool concerned."""

    what: Cause
    task: Task | None = None
    name: str = ""
    timer: TimerView | None = None
    """The wait's timer that went with a "done", as it stood."""


@dataclass(frozen=True, slots=True)
class Alarm:
    """A timer has run out. It comes again until it is answered."""

    timer: TimerView
    overdue: int
    repeated: bool


@dataclass(frozen=True, slots=True)
class Reminder:
    """Time for `step.remind`."""

    recipe: Recipe
    step: Step


@dataclass(frozen=True, slots=True)
class DeadlineNews:
    """A deadline draws near, falls due while its step is in nobody's hands, or has passed."""

    deadline: Deadline
    stage: Literal["soon", "due", "missed"]


@dataclass(frozen=True, slots=True)
class HeatOff:
    heat: Heat


@dataclass(frozen=True, slots=True)
class HeatBack:
    """An undo has brought back a step or a dish whose heat the cooks were told to turn off."""

    heat: Heat


@dataclass(frozen=True, slots=True)
class Late:
    """Dinner will miss the request's `serve_at`."""

    seconds: int
    serve: int


@dataclass(frozen=True, slots=True)
class Serve:
    """The last step has ended."""

    washes_left: int


@dataclass(frozen=True, slots=True)
class Finished:
    summary: Summary


@dataclass(frozen=True, slots=True)
class Saving:
    """The disk has stopped taking the meal's events, for this cause; with no cause, it has caught up."""

    trouble: str


@dataclass(frozen=True, slots=True)
class AskDoubled:
    """A "done" or "skip" came on the heels of the last, and was not taken."""

    task: Task
    yes: Command


@dataclass(frozen=True, slots=True)
class AskCutShort:
    """A cook said "done" while waiting. `yes` ends the timer's wait, or starts the held-back action."""

    cook: int
    waiting: Waiting
    yes: Command


@dataclass(frozen=True, slots=True)
class AskKeepWait:
    """This cook keeps lengthening a wait; `offer.seconds` can be remembered in its place."""

    cook: int
    recipe: Recipe
    step: Step
    offer: KeptWait
    yes: Command
    no: Command


class Reason(StrEnum):
    """Why a command changed nothing."""

    MEAL_OVER = auto()
    NO_SUCH_COOK = auto()
    NO_SUCH_TIMER = auto()
    NO_SUCH_DISH = auto()
    NO_SUCH_TOOL = auto()
    BAD_LENGTH = auto()
    """A timer would be under a second or over `limits.SECONDS`."""
    TOO_MANY_TIMERS = auto()
    ALREADY_SO = auto()
    """The meal or the timer is already paused or running, the dish on the menu, or the tool out or in use."""
    NOT_IN_HAND = auto()
    """The action that was named has been ended, or taken back."""
    NOTHING_TO_UNDO = auto()
    BUILT_ON = auto()
    """Another cook has since finished something that needed what would be undone."""
    NOTHING_URGENT = auto()
    NOT_READY = auto()
    """The step still lacks a tool or an earlier step."""
    LAST_DISH = auto()
    """Dropping it would be to abandon the meal."""
    TOOL_NEEDED = auto()
    """The dishes in `names` cannot be finished without it."""
    TOOL_MISSING = auto()
    """The new dish needs the tools in `names`."""
    NO_PLAN = auto()
    NOT_SAVED = auto()
    """The disk would not take an answer to `AskKeepWait`, for the cause in `names`."""


@dataclass(frozen=True, slots=True)
class Refused:
    command: Command
    reason: Reason
    names: tuple[str, ...] = ()


Question = AskDoubled | AskCutShort | AskKeepWait
"""The meal keeps no open question: whoever asks it sends `yes`, or `no` where there is one."""
Change = TaskChanged | TimerChanged | MealChanged | DishChanged | ToolChanged | Undone
News = Alarm | Reminder | DeadlineNews | HeatOff | HeatBack | Late | Serve | Finished | Saving
Notice = Instruction | Idle | Overdue | Change | News | Question | Refused
