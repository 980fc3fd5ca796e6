"""The two sounds that are not words."""

from __future__ import annotations

import numpy as np

from voices.audio import Audio, Clip, silence, with_peak

_RATE = 24_000


def heard_tone() -> Clip:
    """Two soft, rising notes."""
    return Clip(with_peak(np.concatenate((_note(660, 0.04), _note(880, 0.06))), 0.3), _RATE)


def alarm_tone() -> Clip:
    """Three hard warbles, with overtones that carry over a fan."""
    warble = [_note(hertz, 0.07, overtone=0.4) for hertz in (1568, 2093, 1568, 2093)]
    return Clip(with_peak(np.concatenate([*warble, silence(0.1, _RATE)] * 3), 0.95), _RATE)


def _note(hertz: float, seconds: float, overtone: float = 0) -> Audio:
    time = np.arange(round(seconds * _RATE)) / _RATE
    phase = 2 * np.pi * hertz * time
    without_clicks = (np.minimum(time, seconds - time) / 0.008).clip(max=1)
    return np.asarray((np.sin(phase) + overtone * np.sin(2 * phase)) * without_clicks, np.float32)
