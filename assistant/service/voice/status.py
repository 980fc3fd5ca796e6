"""How the sound is doing, as a face shows it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from assistant.service.voice.attention import Attention
from voices.messages import Condition


class SoundState(StrEnum):
    OFF = "off"
    LOADING = "loading"
    LISTENING = "listening"
    MUTED = "muted"
    NO_MICROPHONE = "no microphone"
    NO_MODEL = "no model"
    """There is a microphone, so a model is worth offering."""
    BROKEN = "broken"


@dataclass(frozen=True, slots=True)
class SoundStatus:
    state: SoundState
    """How the listening is doing."""
    line: str
    """One line for the user, which also tells of a missing speaker."""
    speaking: bool = False
    trouble: bool = False
    """Whether the line tells of something missing or broken."""


OFF = SoundStatus(SoundState.OFF, "Sound is off.")
STARTING = SoundStatus(SoundState.LOADING, "Getting ready to listen.")


def status_of(condition: Condition, attention: Attention, *, has_model: bool) -> SoundStatus:
    state, line = _listening(condition, attention, has_model)
    dumb = condition.dumb or ("" if condition.speaker else "No speaker.")
    if state is SoundState.NO_MICROPHONE and not condition.speaker:
        line = "No microphone or speaker: use the keys."
    elif dumb and dumb != line:
        line = f"{line} {dumb}"
    trouble = bool(dumb) or state in (SoundState.NO_MICROPHONE, SoundState.NO_MODEL, SoundState.BROKEN)
    return SoundStatus(state, line, condition.speaking, trouble)


def _listening(condition: Condition, attention: Attention, has_model: bool) -> tuple[SoundState, str]:
    if condition.deaf:
        return SoundState.BROKEN, condition.deaf
    if not condition.microphone:
        return SoundState.NO_MICROPHONE, "No microphone: use the keys."
    if not has_model:
        return SoundState.NO_MODEL, "No speech model yet: use the keys."
    if attention.muted:
        return SoundState.MUTED, "The microphone is muted."
    if attention.dozing:
        return SoundState.MUTED, 'Waiting for "start listening".'
    if condition.loading:
        return STARTING.state, STARTING.line
    return (
        SoundState.LISTENING,
        f'Listening for "{attention.wake_word}".' if attention.wake_word else "Listening.",
    )
