"""What a cook can ask of a meal. Cooks count from 1; `None` is the first cook whom the command fits."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.home.store.kept_waits import KeptWait
from recipes.recipe import Recipe


@dataclass(frozen=True, slots=True)
class Done:
    """End the hands-on part of the action in hand, and start its wait."""

    cook: int | None = None
    sure: bool = False
    """Take it even on the heels of the last."""


@dataclass(frozen=True, slots=True)
class Skip:
    """Drop the action in hand, with its wait. A skipped wash counts as washed."""

    cook: int | None = None
    sure: bool = False


@dataclass(frozen=True, slots=True)
class Switch:
    """Set the action in hand aside for a step that is due; with none due, go back to what was set aside."""

    cook: int | None = None


@dataclass(frozen=True, slots=True)
class StartNow:
    """Begin an action that the plan holds back."""

    cook: int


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


@dataclass(frozen=True, slots=True)
class DropDish:
    dish: str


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
MealCommand = CookCommand | TimerCommand | MenuCommand | Back | Abandon
Command = MealCommand | KeepWait
