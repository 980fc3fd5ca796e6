"""What a cook can ask of a meal. Cooks count from 1; `None` is the first cook whom the command fits."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from assistant.home.store.kept_waits import KeptWait
from recipes.recipe import Recipe


@dataclass(frozen=True, slots=True)
class Done:
    """End the hands-on part of the action in hand, and start its wait."""

    cook: int | None = None
    sure: bool = False
    """Take it even on the heels of the last."""
    task: int | None = None
    """The `Task.id` that is meant. Unless that is in hand, nothing is ended: a second tap skips no step."""


@dataclass(frozen=True, slots=True)
class Skip:
    """Drop the action in hand, with its wait. A skipped wash counts as washed."""

    cook: int | None = None
    sure: bool = False
    task: int | None = None


@dataclass(frozen=True, slots=True)
class Switch:
    """Set the action in hand aside for a step that is due; with none due, go back to what was set aside."""

    cook: int | None = None


@dataclass(frozen=True, slots=True)
class StartNow:
    """Begin an action that the plan holds back."""

    cook: int


@dataclass(frozen=True, slots=True)
class DoNow:
    """Turn to a dish, or to the way to one of its steps, and stay with it as far as other food allows."""

    dish: str
    step: str | None = None
    cook: int | None = None


@dataclass(frozen=True, slots=True)
class AlreadyDone:
    """These steps are done, as are all whose food goes into them. With none, the dish is made."""

    dish: str
    steps: tuple[str, ...] = ()
    waited: bool | None = None
    """Whether a step's own wait is over too; if not, it starts now. With None, the cook is asked."""


@dataclass(frozen=True, slots=True)
class Redo:
    """Some food is spoilt, and is made again from where it began.

    It is the food of `step`; else the dish's latest; else that of the cook's action, or of the alarm.
    """

    dish: str | None = None
    step: str | None = None
    cook: int | None = None


@dataclass(frozen=True, slots=True)
class MoveDinner:
    """Eat at `to`, or else later by signed `seconds`; with neither, as soon as can be.

    Once a course has been served, it is the next course that moves.
    """

    seconds: int = 0
    to: datetime | None = None


@dataclass(frozen=True, slots=True)
class Join:
    """A cook comes to help, or comes back."""

    name: str = ""


@dataclass(frozen=True, slots=True)
class Leave:
    """A cook goes, and the others take on their work."""

    cook: int


@dataclass(frozen=True, slots=True)
class HandOver:
    """Another cook takes on the action in hand. One who is new joins, and `leaving` has the giver go."""

    to: str
    cook: int | None = None
    leaving: bool = False


@dataclass(frozen=True, slots=True)
class TimeOff:
    """Answer `AskTimeOff`: the machine was off for this long."""

    seconds: int


@dataclass(frozen=True, slots=True)
class Back:
    """Undo the last change; with `cook`, the last that was not another cook's."""

    cook: int | None = None


@dataclass(frozen=True, slots=True)
class Pause:
    """Stop the cooks' clocks, and hand out nothing. Timers run on."""


@dataclass(frozen=True, slots=True)
class Resume:
    """End a pause."""


@dataclass(frozen=True, slots=True)
class SetTimer:
    seconds: int
    name: str = ""


@dataclass(frozen=True, slots=True)
class ChangeTimer:
    """Add signed seconds to a timer or a wait. One that has run out starts again from now."""

    timer: int
    seconds: int


@dataclass(frozen=True, slots=True)
class PauseTimer:
    timer: int


@dataclass(frozen=True, slots=True)
class ResumeTimer:
    timer: int


@dataclass(frozen=True, slots=True)
class CancelTimer:
    """Remove a timer. A step's wait goes on without its alarm."""

    timer: int


@dataclass(frozen=True, slots=True)
class FoodReady:
    """End a timer's wait now."""

    timer: int


@dataclass(frozen=True, slots=True)
class Silence:
    """Answer one alarm, or all that ring."""

    timer: int | None = None


@dataclass(frozen=True, slots=True)
class AddDish:
    recipe: Recipe
    needs: tuple[Recipe, ...] = ()
    """The dishes that it needs and the meal lacks, which are added with it."""


@dataclass(frozen=True, slots=True)
class DropDish:
    dish: str
    sure: bool = False
    """Drop the dishes that still need it too, without asking."""


@dataclass(frozen=True, slots=True)
class ToolOut:
    """Take an item out of use. Without `item`, the one in hand, or else one that holds no food."""

    tool: str
    item: int | None = None


@dataclass(frozen=True, slots=True)
class ToolBack:
    """Put every item of this kind back in use."""

    tool: str


@dataclass(frozen=True, slots=True)
class KeepWait:
    """Answer the offer to remember a longer wait."""

    cook: int
    offer: KeptWait
    accepted: bool


@dataclass(frozen=True, slots=True)
class Abandon:
    """End the meal for good. The timings so far are kept."""


TimerCommand = SetTimer | ChangeTimer | PauseTimer | ResumeTimer | CancelTimer | FoodReady | Silence
MenuCommand = AddDish | DropDish | ToolOut | ToolBack
CookCommand = Done | Skip | Switch | StartNow | Pause | Resume
FoodCommand = DoNow | AlreadyDone | Redo
CrewCommand = Join | Leave | HandOver
MealCommand = (
    CookCommand | TimerCommand | MenuCommand | FoodCommand | CrewCommand | MoveDinner | Back | Abandon
)
Command = MealCommand | KeepWait | TimeOff
