"""Keeping our own voice out of our ears.

WebRTC's canceller takes most of it out of the sound. Whatever is recognised in the rest is compared
with the words that were being spoken.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from pywebrtc_audio import EchoCanceller
from rapidfuzz import fuzz

from voices.audio import RATE, Audio
from voices.endpoint import Utterance
from voices.words import Heard, plain

_FRAME = RATE // 100
"""The canceller works on 10 ms at a time."""
_TAIL = round(0.6 * RATE)
"""How long a sound may take to go through the buffers and die away in the room."""
_REMEMBERED = 15 * RATE
_RESIDUE = 0.01
"""An utterance with less than this share of the energy that was cancelled around it is a trace of echo."""
_SAME_WORDS = 80
_LIKE_WORDS = 60
_SHORT = 3
"""So few words resemble something in any sentence."""


@dataclass(frozen=True, slots=True)
class Played:
    """What the loudspeaker was given during one block of the microphone."""

    audio: Audio
    words: str = ""


@dataclass(frozen=True, slots=True)
class _Moment:
    """A block that may hold an echo."""

    position: int
    words: str
    cancelled: float
    """The energy that was taken out of it."""


class EchoGuard:
    def __init__(self) -> None:
        self._canceller = EchoCanceller(RATE)
        self._rest = np.zeros((2, 0), np.float32)
        self._position = self._echo_until = 0
        self._moments: deque[_Moment] = deque()

    def cancel(self, audio: Audio, played: Played | None) -> Audio:
        """The microphone's sound without the loudspeaker's. While that is silent, nothing is touched."""
        played = played or Played(np.zeros_like(audio))
        both = np.hstack((self._rest, (audio, played.audio)))
        whole = both.shape[1] // _FRAME * _FRAME
        (near, far), self._rest = both[:, :whole], both[:, whole:]
        self._position += whole
        if np.abs(far).max(initial=0) > 1e-4:
            self._echo_until = self._position + _TAIL
        if not whole or self._position > self._echo_until:
            return np.asarray(near)
        left = self._canceller.process(near, far)
        self._moments.append(_Moment(self._position, played.words, _energy(near) - _energy(left)))
        while self._moments[0].position < self._position - _REMEMBERED:
            self._moments.popleft()
        return left

    def judge(self, heard: Heard, utterance: Utterance) -> Heard | None:
        """What was heard, less trusted or not at all where it may be our own voice."""
        span = range(utterance.start, utterance.start + len(utterance.audio))
        moments = [moment for moment in self._moments if moment.position in span]
        if _energy(utterance.audio) < _RESIDUE * sum(moment.cancelled for moment in moments):
            return None
        words = plain(heard.text)
        likeness = _likeness(words, dict.fromkeys(plain(moment.words) for moment in moments if moment.words))
        if likeness >= _SAME_WORDS:
            return None
        return (
            replace(heard, doubtful=True) if likeness >= _LIKE_WORDS and words.count(" ") >= _SHORT else heard
        )


def _likeness(words: str, windows: Iterable[str]) -> float:
    """How well the words fit somewhere in what was spoken, which is given as windows that overlap."""
    spoken: list[str] = []
    for window in map(str.split, windows):
        shared = max(
            count for count in range(len(window) + 1) if not count or spoken[-count:] == window[:count]
        )
        spoken += window[shared:]
    said = f" {' '.join(spoken)} "
    compare = fuzz.partial_ratio if len(words) < len(said) else fuzz.ratio
    return compare(f" {words} ", said) if spoken else 0


def _energy(audio: Audio) -> float:
    return float(np.square(audio).sum())
