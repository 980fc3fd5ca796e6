"""A model of the way from loudspeaker to microphone, which lets the echo be subtracted.

It is a partitioned-block Kalman filter in the frequency domain. Unlike WebRTC's canceller it never turns
anything down, so a voice that cuts in on a loud speaker comes through whole.
"""

from __future__ import annotations

import numpy as np

from voices.audio import Audio, energy
from voices.listening.detector import FRAME

BLOCK = FRAME
"""Shorter blocks do not tell a voice's harmonics apart, and then the filter hardly learns."""

_BLOCKS = 17
"""Echoes are modelled up to so many blocks late."""
_FIRST_DOUBT = (0.5 * 0.85 ** np.arange(_BLOCKS, dtype=np.float32))[:, None]
_LEAST_DOUBT = 1e-5
_STEADINESS = 0.998
"""How much of the room is taken to stay as it is from one block to the next."""
_WORSE = 1.3
"""When subtracting makes the last second so much louder, the way has changed."""
_PITCHES = np.pi * np.arange(BLOCK + 1) / BLOCK
# How much of a measured delay is made up at once, and how much is expected of each block to come.
_CATCH_UP, _DRIFT = 0.5, 0.05
_LEAST_SLOPE = 300


class Room:
    def __init__(self) -> None:
        self._last = np.zeros(BLOCK, np.float32)
        self._played = np.zeros((_BLOCKS, BLOCK + 1), np.complex64)
        self._other_sound = np.zeros(BLOCK + 1, np.float32)
        self._forget()

    def subtract(self, heard: Audio, played: Audio) -> Audio:
        """One block of the microphone, less the echo that is expected of what has been played."""
        self._played = np.roll(self._played, 1, axis=0)
        self._played[0] = np.fft.rfft(np.concatenate((self._last, played)))
        self._last = played
        echo = np.fft.irfft((self._response * self._played).sum(axis=0))[BLOCK:].astype(np.float32)
        rest = np.asarray(heard - echo, np.float32)
        self._lately[:] = 0.96 * self._lately + (energy(heard), energy(rest))
        if self._lately[1] > _WORSE * self._lately[0] + 1e-6:
            self._forget()
            return heard
        if energy(echo) > self._lately[0] / 100:
            removed = min(10 * np.log10((energy(heard) + 1e-9) / (energy(rest) + 1e-9)), 40)
            self.removes += (removed - self.removes) * (0.1 if removed > self.removes else 0.01)
        error = _spectrum(rest)
        self._learn(error)
        self._follow_clocks(_spectrum(echo), error)
        return rest

    def _forget(self) -> None:
        self.removes = 0.0
        """By about how many decibels the echo has lately been lessened."""
        self._response = np.zeros_like(self._played)
        self._doubt = _FIRST_DOUBT * np.ones(BLOCK + 1, np.float32)
        self._lately: np.ndarray = np.zeros(2)
        self._drift = 0.0

    def _learn(self, error: np.ndarray) -> None:
        power = np.abs(self._played) ** 2
        self._other_sound = 0.7 * self._other_sound + 0.3 * np.abs(error) ** 2
        gain = self._doubt / ((self._doubt * power).sum(axis=0) + self._other_sound + 1e-6)
        correction = np.fft.irfft(gain * self._played.conj() * error)[:, :BLOCK]
        self._response += np.fft.rfft(correction, 2 * BLOCK)
        change = (1 - _STEADINESS) * (np.abs(self._response) ** 2 + _LEAST_DOUBT)
        self._doubt = _STEADINESS * (1 - gain * power / 2) * self._doubt + change

    def _follow_clocks(self, echo: np.ndarray, error: np.ndarray) -> None:
        """No two sound cards keep time, so the echo creeps. An error like its slope shows how far."""
        weights = _PITCHES / (self._other_sound + 1e-9)
        slope = (weights * _PITCHES * np.abs(echo) ** 2).sum()
        delay = float((weights * (echo * error.conj()).imag).sum() / (slope + _LEAST_SLOPE))
        self._drift += _DRIFT * delay
        self._response *= np.exp(-1j * _PITCHES * (_CATCH_UP * delay + self._drift)).astype(np.complex64)


def _spectrum(block: Audio) -> np.ndarray:
    return np.fft.rfft(np.concatenate((np.zeros_like(block), block)))
