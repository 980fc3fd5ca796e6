"""How the sound is doing, as a face shows it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class State(StrEnum):
    OFF = "off"
    LOADING = "loading"
    LISTENING = "listening"
    MUTED = "muted"
    NO_MICROPHONE = "no microphone"
    NO_MODEL = "no model"
    """There is a microphone, so a model is worth offering."""
    BROKEN = "broken"


@dataclass(frozen=True, slots=True)
class Status:
    state: State
    """How the listening is doing."""
    line: str
    """One line for the user, which also tells of a missing speaker."""
    speaking: bool = False
    trouble: bool = False
    """Whether the line tells of something missing or broken."""
