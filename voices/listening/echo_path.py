"""A model of the way from loudspeaker to microphone, which lets the echo be subtracted.

It is a partitioned-block Kalman filter in the frequency domain. Unlike WebRTC's canceller it never turns
anything down, so a voice that cuts in on a loud speaker comes through whole.
"""

from __future__ import annotations

import numpy as np

from voices.audio import RATE, Audio, energy

BLOCK = RATE // 100

_BLOCKS = 40
"""Echoes are modelled up to so many blocks late."""
_FIRST_DOUBT = 0.2
_LEAST_DOUBT = 1e-3
_STEADINESS = 0.998
"""How much of the room is taken to stay as it is from one block to the next."""


class Room:
    def __init__(self) -> None:
        shape = (_BLOCKS, BLOCK + 1)
        self._last = np.zeros(BLOCK, np.float32)
        self._played = np.zeros(shape, np.complex64)
        self._response = np.zeros(shape, np.complex64)
        self._doubt = np.full(shape, _FIRST_DOUBT, np.float32)
        self._other_sound = np.zeros(BLOCK + 1, np.float32)

    def subtract(self, heard: Audio, played: Audio) -> Audio:
        """One block of the microphone, less the echo that is expected of what has been played."""
        self._played = np.roll(self._played, 1, axis=0)
        self._played[0] = np.fft.rfft(np.concatenate((self._last, played)))
        self._last = played
        echo = np.fft.irfft((self._response * self._played).sum(axis=0))[BLOCK:]
        rest = np.asarray(heard - echo, np.float32)
        self._learn(np.fft.rfft(np.concatenate((np.zeros_like(rest), rest))))
        return rest if energy(rest) < energy(heard) else heard

    def _learn(self, error: np.ndarray) -> None:
        power = np.abs(self._played) ** 2
        self._other_sound = (self._other_sound + np.abs(error) ** 2) / 2
        gain = self._doubt / ((self._doubt * power).sum(axis=0) + 2 * self._other_sound + 1e-6)
        correction = np.fft.irfft(gain * self._played.conj() * error)[:, :BLOCK]
        self._response += np.fft.rfft(correction, 2 * BLOCK)
        drift = (1 - _STEADINESS) * (np.abs(self._response) ** 2 + _LEAST_DOUBT)
        self._doubt = _STEADINESS * (1 - gain * power / 2) * self._doubt + drift
