"""What the service tells its front ends. All of it is frozen, so any thread may keep and read it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from assistant.meal.interface.view import TimerView, View
from assistant.planning.first_plan import Proposal
from assistant.service.voice import SoundState, SoundStatus
from assistant.talk.choice import Choice
from assistant.talk.intent import Kind
from assistant.talk.reply import Reply

Stage = Literal["opening", "choosing", "cooking", "after"]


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
    stage: Stage = "opening"
    at: float = 0
    """The second of the meal's clock."""
    meal: View | None = None
    question: str = ""
    examples: tuple[str, ...] = ()
    timers: tuple[TimerView, ...] = ()
    """The meal's, or else those that were set outside one. The soonest comes first."""
    next_at: int | None = None
    """The next second at which something will be said unasked."""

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
class Snapshot:
    """All that a front end may show. One is enough to draw from, however many were missed."""

    talk: Talk = field(default_factory=Talk)
    preview: Preview = field(default_factory=Preview)
    chat: tuple[Remark, ...] = ()
    sound: SoundStatus = field(default_factory=lambda: SoundStatus(SoundState.OFF, ""))
    heard: str = ""
    """The last words that the microphone caught, whether or not they were for us."""


@dataclass(frozen=True, slots=True)
class Update:
    """A snapshot, and the turn that led to it, whoever took it."""

    snapshot: Snapshot
    reply: Reply = field(default_factory=Reply)
    spoken: str = ""
    """The words that the reply answers, where they came by the microphone."""
    error: Exception | None = None
    """Why the turn failed. The service goes on."""
    over: bool = False
    """Whether the meal has finished, and nothing awaits the cook."""
    stale: bool = False
    """Whether a phone's turn was dropped, since what it had on its screen no longer held."""

    @property
    def quits(self) -> bool:
        """Whether the cook asked to leave."""
        return any(intent.kind is Kind.QUIT for intent in self.reply.intents)

    @property
    def has_news(self) -> bool:
        """Whether it holds anything that a later update would not."""
        return bool(self.reply.lines or self.reply.intents or self.reply.for_us or self.error)

    def checked(self) -> Update:
        """The update itself. Raises its error, if it has one."""
        if self.error:
            raise self.error
        return self
