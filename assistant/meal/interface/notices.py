"""What a meal has to tell, as data, in the order in which it should be told."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Literal

from assistant.home.store.kept_waits import KeptWait
from assistant.meal.interface.commands import Command
from assistant.meal.interface.view import (
    CourseView,
    Deadline,
    Heat,
    PutAway,
    Summary,
    Task,
    TimerView,
    Waiting,
)
from assistant.meal.journal.events import Cause
from recipes.recipe import Call, Recipe, Step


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
    unanswered: bool = False
    """The cook was called to it after a long rest, and may never have come."""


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
class FoodChanged:
    """Some of a dish is made already, is to be made again, or comes next."""

    recipe: Recipe
    food: str
    change: Literal["made", "spoilt", "next", "after this", "after what presses"]
    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class DinnerChanged:
    course: str
    """Empty for dinner itself."""
    asked: int | None
    serve: int
    """When it will be, which is later than was asked where that cannot be done."""
    cooling: tuple[Recipe, ...]
    """The dishes that are too far on to wait for it."""


@dataclass(frozen=True, slots=True)
class CookChanged:
    cook: int
    change: Literal["joined", "left", "takes over"]


@dataclass(frozen=True, slots=True)
class ClockSet:
    """The meal has caught up with the time that the machine was off."""

    seconds: int


@dataclass(frozen=True, slots=True)
class Undone:
    """What `Back` took back, with the task, the timer's name, the dish, tool or cook concerned."""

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
class WaitOver:
    """A wait has ended that asks nothing of anyone yet, so it does not ring."""

    timer: TimerView


@dataclass(frozen=True, slots=True)
class CallDue:
    """It is time for one of the things that are done in the course of a wait."""

    timer: TimerView
    call: Call


@dataclass(frozen=True, slots=True)
class Summons:
    """A cook who has long had nothing to do is needed again."""


Condition = Literal["", "when done", "unless needed"]


@dataclass(frozen=True, slots=True)
class HeatOff:
    heat: Heat
    condition: Condition = ""
    """The food must be checked first, or the recipe leaves it open whether the heat ends here."""


@dataclass(frozen=True, slots=True)
class HeatOn:
    """Heat is needed that no step's words turn on: after an undo, a skip, a switch or a long rest."""

    heat: Heat
    again: bool


@dataclass(frozen=True, slots=True)
class HeatKept:
    """Heat that looks finished with stays on for a step to come."""

    heat: Heat
    task: Task


@dataclass(frozen=True, slots=True)
class StillOn:
    """All that is on as a meal is paused or taken up again."""

    heat: tuple[Heat, ...]
    sure: bool
    """After a restart it is not: a power cut turns an oven off too."""


@dataclass(frozen=True, slots=True)
class MoveFood:
    """Food is in or on a tool that has gone out of use. It moves "first" as the next step begins."""

    food: str
    tool: str
    when: Literal["now", "later", "first"]


@dataclass(frozen=True, slots=True)
class Fridge:
    food: PutAway
    way: Literal["in", "out"]


@dataclass(frozen=True, slots=True)
class KeepHot:
    """A hot dish is finished this many seconds before its course."""

    recipe: Recipe
    seconds: int


@dataclass(frozen=True, slots=True)
class OwnNote:
    """What the cooks noted on a dish, as it is begun."""

    recipe: Recipe
    text: str


@dataclass(frozen=True, slots=True)
class Late:
    """Dinner will miss the request's `serve_at`."""

    seconds: int
    serve: int


@dataclass(frozen=True, slots=True)
class Serve:
    """A course is ready, and it is time for it."""

    course: CourseView
    washes_left: int
    """After the last course; 0 after any other."""
    summons: bool = False
    """Whether dinner comes after so long with nothing to do that the cooks must be called to it."""
    check_heat: bool = False
    """Whether the cooks may have heat on that the meal does not know of."""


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


@dataclass(frozen=True, slots=True)
class AskWaitOver:
    """A step that is said to be done has a wait, which may or may not have passed."""

    food: str
    seconds: int
    yes: Command
    no: Command


@dataclass(frozen=True, slots=True)
class AskDropAll:
    """Other dishes still need the one that is to be dropped."""

    recipe: Recipe
    others: tuple[Recipe, ...]
    yes: Command


@dataclass(frozen=True, slots=True)
class AskTimeOff:
    """The machine's clock cannot say how long it was off. The answer is `TimeOff`."""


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
    DISH_MISSING = auto()
    """The new dish needs the dishes in `names`."""
    NOT_BEGUN = auto()
    WHICH_FOOD = auto()
    """Any of the foods in `names` could be meant."""
    ALL_BEGUN = auto()
    """Nothing is left to do of the dish in `names`, or of that part of it."""
    WOULD_SPOIL = auto()
    """The dishes in `names` need the cook first."""
    BAD_TIME = auto()
    ALL_SERVED = auto()
    TOO_MANY_COOKS = auto()
    LAST_COOK = auto()
    NOT_FOR_A_CHILD = auto()
    NOTHING_IN_HAND = auto()
    NO_PLAN = auto()
    NOT_SAVED = auto()
    """The disk would not take an answer to `AskKeepWait`, for the cause in `names`."""


@dataclass(frozen=True, slots=True)
class Refused:
    command: Command
    reason: Reason
    names: tuple[str, ...] = ()


Question = AskDoubled | AskCutShort | AskKeepWait | AskWaitOver | AskDropAll | AskTimeOff
"""The meal keeps no open question: whoever asks it sends `yes`, or `no` where there is one."""
Change = (
    TaskChanged | TimerChanged | MealChanged | DishChanged | ToolChanged
    | FoodChanged | DinnerChanged | CookChanged | ClockSet
)  # fmt: skip
HeatNotice = HeatOff | HeatOn | HeatKept | StillOn | MoveFood
TimeNotice = Alarm | WaitOver | CallDue | Summons | Reminder | DeadlineNews
TableNotice = Fridge | KeepHot | OwnNote | Late | Serve | Finished | Saving
Notice = (
    Instruction
    | Idle
    | Overdue
    | Change
    | Undone
    | HeatNotice
    | TimeNotice
    | TableNotice
    | Question
    | Refused
)
