"""The state that comes down from the app to its pages."""

from __future__ import annotations

from dataclasses import dataclass, field

from assistant.meal import View
from assistant.meal.interface.view import TimerView
from assistant.planning.first_plan import Proposal
from assistant.service.voice import SoundState, SoundStatus
from assistant.talk.choice import Choice


@dataclass(frozen=True, slots=True)
class Remark:
    """One turn of the chat."""

    text: str
    by_cook: bool = False
    urgent: bool = False


@dataclass(frozen=True, slots=True)
class Talk:
    """Where the conversation stands."""

    choice: Choice = field(default_factory=Choice)
    meal: View | None = None
    question: str = ""
    examples: tuple[str, ...] = ()
    timers: tuple[TimerView, ...] = ()
    """The meal's, or else those that were set outside one. The soonest comes first."""

    @property
    def ringing(self) -> bool:
        """Whether a timer awaits an answer."""
        return any(timer.ringing for timer in self.timers)


@dataclass(frozen=True, slots=True)
class Preview:
    """The plan for the choice: found, being sought, or not to be had."""

    proposal: Proposal | None = None
    progress: str = ""
    fault: str = ""


@dataclass(frozen=True, slots=True)
class Download:
    """A model on its way, in megabytes."""

    title: str
    done: int
    total: int


@dataclass(frozen=True, slots=True)
class Scene:
    """All that a page may show."""

    now: float
    talk: Talk = field(default_factory=Talk)
    preview: Preview = field(default_factory=Preview)
    chat: tuple[Remark, ...] = ()
    sound: SoundStatus = field(default_factory=lambda: SoundStatus(SoundState.OFF, ""))
    heard: str = ""
    """The last words that the microphone caught, whether or not they were for us."""
    download: Download | None = None
