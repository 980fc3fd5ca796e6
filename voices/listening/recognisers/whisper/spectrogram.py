"""The log-mel spectrogram that Whisper was trained on."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from voices.audio import RATE, Audio, with_peak

_WINDOW = 400
_HOP = 160
_RANGE = 8
"""Powers of ten that are kept below the loudest point."""


def log_mel(audio: Audio, bands: int, samples: int) -> Audio:
    """The audio, cut or padded to so many samples, with a row for each band and a column for each 10 ms.

    Its loudest point is 1 however loud the audio is, so that silence is always the same.
    """
    audio = with_peak(audio[:samples], 1)
    padded = np.pad(np.pad(audio, (0, samples - len(audio))), _WINDOW // 2, mode="reflect")
    frames = sliding_window_view(padded, _WINDOW)[::_HOP][:-1]
    power = np.abs(np.fft.rfft(frames * np.hanning(_WINDOW + 1)[:-1].astype(np.float32))) ** 2
    logs = np.log10(np.maximum(_filters(bands) @ power.T, 1e-10))
    return np.ascontiguousarray(np.maximum(logs - logs.max(), -_RANGE) / 4 + 1, np.float32)


@cache
def _filters(bands: int) -> Audio:
    """Triangles of equal area on Slaney's mel scale: linear up to 1 kHz (15 mel), then logarithmic."""
    step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(RATE / 2 / 1000) / step, bands + 2)
    edges = np.where(mels < 15, mels * 1000 / 15, 1000 * np.exp(step * (mels - 15)))[:, None]
    low, middle, high = edges[:-2], edges[1:-1], edges[2:]
    hertz = np.fft.rfftfreq(_WINDOW, 1 / RATE)
    triangles = np.minimum((hertz - low) / (middle - low), (high - hertz) / (high - middle)).clip(min=0)
    return np.asarray(triangles * 2 / (high - low), np.float32)
