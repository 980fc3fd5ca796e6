"""Simulated kitchens. The first is ../shared/reference/room.py, whose way of setting levels is kept."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np
import pyroomacoustics
from scipy.signal import fftconvolve

from voices.audio import RATE, Audio

Place = tuple[float, float, float]

_PEAK_DB = -30
_HISS_DB = -75


@dataclass(frozen=True)
class Kitchen:
    """In metres. The cook stands 2.5 m from the microphone."""

    size: Place
    absorption: float
    microphone: Place
    cook: Place
    other: Place

    def heard_from(self, place: Place, sound: Audio) -> Audio:
        return fftconvolve(sound, _response(self, place))[: len(sound)].astype(np.float32)

    def far(self, dry: Audio, other: Audio | None = None, below: float = 10, seed: int = 0) -> Audio:
        """The cook, with a second on each side, and another sound whose mean is so far below the speech."""
        random = np.random.default_rng(seed)
        wet = self.heard_from(self.cook, np.pad(dry, RATE))
        wet *= 10 ** (_PEAK_DB / 20) / np.abs(wet).max()
        if other is not None:
            part = np.resize(np.roll(other, -random.integers(len(other))), len(wet) + RATE)
            part = self.heard_from(self.other, part)[RATE:]
            wet += part * np.sqrt(active_power(wet) / 10 ** (below / 10) / np.square(part).mean())
        return wet + random.normal(0, 10 ** (_HISS_DB / 20), len(wet)).astype(np.float32)


REFERENCE = Kitchen((4, 3, 2.5), 0.15, (0.6, 0.7, 1.0), (2.75, 1.83, 1.6), (1.9, 2.6, 1.2))
GALLEY = Kitchen((4.6, 2.1, 2.4), 0.17, (0.5, 0.4, 1.3), (2.85, 1.2, 1.65), (3.9, 0.5, 1.0))
DINER = Kitchen((6, 4.5, 2.7), 0.22, (5.4, 0.6, 0.95), (3.6, 2.2, 1.6), (3.1, 0.5, 1.1))


def active_power(sound: Audio) -> float:
    """Of the 20 ms frames that are within 20 dB of the loudest."""
    frames = np.square(sound[: len(sound) // 320 * 320].reshape(-1, 320)).mean(axis=1)
    return float(frames[frames > frames.max() / 100].mean())


@cache
def _response(kitchen: Kitchen, place: Place) -> np.ndarray:
    reflections = pyroomacoustics.inverse_sabine(0.6, kitchen.size)[1]
    walls = pyroomacoustics.Material(kitchen.absorption)
    room = pyroomacoustics.ShoeBox(kitchen.size, fs=RATE, materials=walls, max_order=reflections)
    room.add_source(place).add_microphone(kitchen.microphone).compute_rir()
    return room.rir[0][0]
