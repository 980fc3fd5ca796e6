"""Keeping what the loudspeaker was given in step with what the microphone took in."""

from __future__ import annotations

import threading
from collections import deque
from dataclasses import dataclass

import numpy as np

from voices.audio import RATE, Audio, silence

_READS = 50
"""A lead that lasts for so many blocks of the microphone is no mere jitter."""
_SLACK = round(0.07 * RATE)
"""The lead that either side may keep. With more, a sound could reach the canceller after its echo."""
_LONGEST = round(0.6 * RATE)


@dataclass(frozen=True, slots=True)
class Played:
    """What the loudspeaker was given during one block."""

    audio: Audio
    words: str = ""


class Reference:
    """Pairs the two streams sample for sample. Each sound card's thread calls its own method.

    The echo canceller must learn the room afresh whenever one stream slips against the other. So one that
    is merely late is waited for, and they slip only when sound was really lost, or two clocks have drifted.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._played = self._heard = silence(0)
        self._words = ""
        self._leads: deque[int] = deque(maxlen=_READS)
        self._unanswered = _LONGEST
        self._is_settled = False

    def add(self, played: Played) -> None:
        with self._lock:
            self._played = np.concatenate((self._played, played.audio))[-_LONGEST:]
            self._words, self._unanswered = played.words, 0

    def pair(self, audio: Audio) -> tuple[Audio, Played]:
        """Take the microphone's next block, and return as much of both streams as there is."""
        with self._lock:
            self._heard = np.concatenate((self._heard, audio))
            self._unanswered += len(audio)
            self._keep_in_step()
            count = min(len(self._heard), len(self._played))
            heard, self._heard = self._heard[:count], self._heard[count:]
            played, self._played = self._played[:count], self._played[count:]
            return heard, Played(played, self._words)

    def _keep_in_step(self) -> None:
        self._leads.append(lead := len(self._played) - len(self._heard))
        if self._unanswered >= _LONGEST:  # There is no loudspeaker.
            self._is_settled, self._words = False, ""
            self._slip(lead)
        elif len(self._leads) == _READS:
            least, most = min(self._leads), max(self._leads)
            if not self._is_settled or least > _SLACK or most < -_SLACK:
                self._is_settled = True
                self._slip(int(np.clip(0, least, most)))

    def _slip(self, lead: int) -> None:
        """Undo so much of the loudspeaker's lead."""
        self._played = np.pad(self._played[max(lead, 0) :], (0, max(-lead, 0)))
        self._leads.clear()
