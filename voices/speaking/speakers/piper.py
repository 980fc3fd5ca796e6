"""Piper's neural voices, an optional extra. A sentence that one fails on gets the system's voice."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np
from piper import PiperVoice, SynthesisConfig

from voices.audio import Clip, silence
from voices.speaking.speakers.system import SystemVoice

_BETWEEN_SENTENCES = 0.2


class Piper:
    def __init__(self, folder: Path) -> None:
        self._voice = PiperVoice.load(folder / "voice.onnx")

    def render(self, text: str, speed: float) -> Clip:
        try:
            return self._render(text, speed)
        except Exception:  # ONNX Runtime's errors share no other base.
            return SystemVoice("").render(text, speed)

    def _render(self, text: str, speed: float) -> Clip:
        rate = self._voice.config.sample_rate
        pause = silence(_BETWEEN_SENTENCES, rate)
        # Between double brackets, Piper would read phonemes.
        sentences = self._voice.synthesize(re.sub(r"\[+", "[", text), SynthesisConfig(length_scale=1 / speed))
        parts = [part for sentence in sentences for part in (sentence.audio_float_array, pause)]
        return Clip(np.concatenate(parts or [pause], dtype=np.float32), rate)
