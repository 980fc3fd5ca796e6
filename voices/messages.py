"""What passes between the program and its sound process."""

from __future__ import annotations

from dataclasses import dataclass

from voices.words import Sentence


@dataclass(frozen=True, slots=True)
class Setup:
    """What is fixed for the life of a sound process. Empty text means the system's choice."""

    recogniser: str | None = None
    microphone: str = ""
    speaker: str = ""
    voice: str = ""


@dataclass(frozen=True, slots=True)
class Controls:
    """What may change at any moment."""

    speed: float = 1
    volume: float = 1
    muted: bool = False
    ringing: bool = False
    likely: tuple[str, ...] = ()
    """Sentences to render ahead."""


@dataclass(frozen=True, slots=True)
class Say:
    sentences: tuple[Sentence, ...] = ()
    cut_in: bool = False
    """Whether they answer the listener, and so go ahead of what was being said."""
    hush: bool = False
    """Whether to drop all that was being said."""
    tone: bool = False
    """Whether to mark a command as heard."""


@dataclass(frozen=True, slots=True)
class Condition:
    """How the sound process is doing."""

    microphone: str = ""
    """The one in use, if any."""
    speaker: str = ""
    loading: bool = False
    speaking: bool = False
    said: int = 0
    """How many `Say` messages it has taken."""
    deaf: str = ""
    """Why nothing can be heard, and the cure, where it is not for want of a microphone or a model."""
    dumb: str = ""
    """The same for speaking."""


@dataclass(frozen=True, slots=True)
class Level:
    """The microphone's loudness, from 0 to 1."""

    value: float
