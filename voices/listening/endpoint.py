"""Finding where an utterance starts and ends."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from voices.audio import RATE, Audio
from voices.listening.detector import FRAME, Detector

# Chances of speech.
_STARTS = 0.2
_VOICED = 0.4

# Counts of frames.
_LEAD_IN = 24
"""Whisper hears better once it knows the room's noise, and the detector may be late."""
_LULL = 4
_PAUSE = 9
_END = 17
_LONGEST = 290


@dataclass(frozen=True, slots=True)
class Utterance:
    audio: Audio
    start: int
    """The place in the stream where the speech starts, which is after the audio does."""
    end: int
    voiced: float
    """The seconds of it that sound like speech."""
    whole: bool
    """False for a piece of talk that ran on too long to be kept in one."""


class Quiet(Enum):
    """How long the speaker has been silent."""

    LULL = auto()
    """Recognising can start, in case this is the end."""
    PAUSE = auto()
    """It is the end, if the words are complete."""
    END = auto()


class Endpointer:
    """Cuts a stream into utterances."""

    def __init__(self) -> None:
        self.utterance: Utterance | None = None
        """All up to the lull, while the speaker is silent."""
        self._detector = Detector()
        self._position = 0
        self._lead_in: deque[Audio] = deque(maxlen=_LEAD_IN)
        self._frames: list[Audio] = []
        self._voiced = self._quiet = self._onset = 0
        self._whole = True

    @property
    def in_utterance(self) -> bool:
        return bool(self._frames)

    def end(self) -> None:
        """Close the utterance. Its last words must not lead in to the next one."""
        self._lead_in = deque(self._frames[len(self._frames) - self._quiet :], _LEAD_IN)
        self._whole = self._quiet >= _LULL
        self._frames, self._voiced, self._quiet, self.utterance = [], 0, 0, None

    def feed(self, frame: Audio, suppressed: Audio) -> Iterator[Quiet]:
        """Take the next frame, and the same with our echo turned down, which is what is judged."""
        self._position += FRAME
        chance = self._detector(suppressed)
        if not self._frames:
            if chance < _STARTS:
                self._lead_in.append(frame)
                self._whole |= len(self._lead_in) >= _END
                return
            self._frames, self._onset = list(self._lead_in), self._position - FRAME
        self._frames.append(frame)
        self._voiced += chance >= _VOICED
        self._quiet = 0 if chance >= _STARTS else self._quiet + 1
        if not self._quiet:
            self.utterance = None
        runs_on = len(self._frames) >= _LONGEST and self._quiet < _LULL
        if runs_on or self._quiet == _LULL:
            voiced, is_whole = self._voiced * FRAME / RATE, self._whole and not runs_on
            self.utterance = Utterance(
                np.concatenate(self._frames), self._onset, self._position, voiced, is_whole
            )
            yield Quiet.LULL
        if runs_on or self._quiet == _END:
            yield Quiet.END
            self.end()
        elif self._quiet == _PAUSE:
            yield Quiet.PAUSE
