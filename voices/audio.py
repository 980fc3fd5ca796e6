"""Sound as it is passed around here: one channel of floats between -1 and 1."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soxr
from numpy.typing import NDArray

from voices.errors import VoiceError

Audio = NDArray[np.float32]

RATE = 16_000
"""Samples a second of all that is listened to."""

_RATES = range(4_000, 384_001)
_SILENT_DB = -60.0


@dataclass(frozen=True, slots=True)
class Clip:
    """Sound at a rate of its own."""

    samples: Audio
    rate: int

    def at(self, rate: int) -> Audio:
        """The samples at another rate."""
        return np.asarray(soxr.resample(self.samples, self.rate, rate), np.float32)


class Converter:
    """Turns a stream of any rate and number of channels into one channel at `RATE`."""

    def __init__(self, rate: int) -> None:
        self._resampler = None if rate == RATE else soxr.ResampleStream(rate, RATE, 1, quality="MQ")

    def __call__(self, block: Audio, *, last: bool = False) -> Audio:
        """Convert the next block, which has a row for each instant and a column for each channel."""
        mono: Audio = np.nan_to_num(block).clip(-1, 1).mean(axis=1, dtype=np.float32)
        return self._resampler.resample_chunk(mono, last=last) if self._resampler else mono


def silence(seconds: float, rate: int = RATE) -> Audio:
    return np.zeros(round(seconds * rate), np.float32)


def energy(audio: Audio) -> float:
    return float(np.square(audio).sum())


def decibels(audio: Audio) -> float:
    """Mean power, where 0 is full scale."""
    return float(10 * np.log10(energy(audio) / max(len(audio), 1) + 1e-12))


def level(audio: Audio) -> float:
    """Loudness from 0 to 1, for a meter."""
    return min(max(1 - decibels(audio) / _SILENT_DB, 0.0), 1.0)


def with_peak(audio: Audio, peak: float) -> Audio:
    """The same sound, made so loud."""
    return audio * np.float32(peak / max(float(np.abs(audio).max(initial=0)), 1e-4))


def read_recording(path: Path) -> Iterator[Audio]:
    """A sound file at `RATE`, a second at a time, so that its length does not matter."""
    import soundfile

    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            if sound.samplerate not in _RATES:
                raise VoiceError(f"It claims {sound.samplerate} samples a second", "Save it again as WAV.")
            convert = Converter(sound.samplerate)
            while len(block := sound.read(sound.samplerate, dtype="float32", always_2d=True)):
                yield convert(block)
            yield convert(block, last=True)
    except OSError as error:
        raise VoiceError(f"It cannot be read: {error.strerror}", "Check the file's name.") from error
    except soundfile.SoundFileError as error:
        raise VoiceError("This is not a sound file, or it is damaged", "Save it again as WAV.") from error
