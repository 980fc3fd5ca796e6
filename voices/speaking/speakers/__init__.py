"""Speakers turn one sentence into sound."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from voices.models import NATURAL_VOICES, folder, is_installed

if TYPE_CHECKING:
    from voices.audio import Clip


class Speaker(Protocol):
    def render(self, text: str, speed: float) -> Clip:
        """The sound of a sentence, where a speed of 1 is normal. Raises VoiceError."""


def natural_voices() -> tuple[str, ...]:
    """The Piper voices that are installed."""
    return tuple(filter(is_installed, NATURAL_VOICES))


def load_speaker(voice: str) -> Speaker:
    """The named voice, or else the system's usual one."""
    from voices.speaking.speakers.system import SystemVoice

    if voice in natural_voices():
        from voices.speaking.speakers.piper import Piper

        try:
            return Piper(folder(voice))
        except Exception:  # ONNX Runtime's errors share no other base.
            return SystemVoice("")
    return SystemVoice(voice)
