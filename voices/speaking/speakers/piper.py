"""Piper's neural voices. A sentence that one fails on gets the system's voice.

A voice is a network from phonemes to sound, so it needs only ONNX Runtime and eSpeak, not Piper itself.
"""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
import onnxruntime

from voices.audio import Clip
from voices.speaking.speakers.phonemes import phonemes_of
from voices.speaking.speakers.system import SystemVoice


class Piper:
    def __init__(self, folder: Path) -> None:
        self._settings = json.loads((folder / "voice.onnx.json").read_bytes())
        options = onnxruntime.SessionOptions()
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(folder / "voice.onnx", options, ["CPUExecutionProvider"])

    def render(self, text: str, speed: float) -> Clip:
        try:
            return self._render(text, speed)
        except Exception:  # ONNX Runtime's errors share no other base.
            return SystemVoice("").render(text, speed)

    def _render(self, text: str, speed: float) -> Clip:
        """The network wants a blank after the opening mark and after each phoneme."""
        settings, numbers = self._settings, self._settings["phoneme_id_map"]
        phonemes = filter(numbers.__contains__, phonemes_of(text, settings["espeak"]["voice"]))
        ids = [number for symbol in "_".join(("^", *phonemes, "$")) for number in numbers[symbol]]
        manner = settings["inference"]
        scales = (manner["noise_scale"], manner["length_scale"] / speed, manner["noise_w"])
        inputs = {
            "input": np.array([ids], np.int64),
            "input_lengths": np.array([len(ids)], np.int64),
            "scales": np.array(scales, np.float32),
        }
        first_speaker = {"sid": np.zeros(1, np.int64)} if settings["num_speakers"] > 1 else {}
        return Clip(
            self._session.run(None, inputs | first_speaker)[0].ravel(), settings["audio"]["sample_rate"]
        )
