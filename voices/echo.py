"""Keeping our own voice out of our ears.

A model of the room subtracts most of it from the sound, and WebRTC's canceller suppresses what that
misses. Whatever is still recognised is compared with the words that were being spoken.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from pywebrtc_audio import EchoCanceller
from rapidfuzz import fuzz

from voices.audio import RATE, Audio, energy
from voices.endpoint import Utterance
from voices.room import BLOCK, Room
from voices.words import Heard, plain

_TAIL = round(0.6 * RATE)
"""How long a sound may take to go through the buffers and die away in the room."""
_REMEMBERED = 15 * RATE
_RESIDUE = 0.01
"""An utterance with less than this share of the energy that was cancelled around it is a trace of echo."""
_SAME_WORDS = 80
_LATEST = 2 * RATE
"""How late an echo may come, through a wireless speaker or on a busy machine."""
_LONGEST_CUT_IN = 3 * RATE


@dataclass(frozen=True, slots=True)
class Played:
    """What the loudspeaker was given during one block of the microphone."""

    audio: Audio
    words: str = ""


@dataclass(frozen=True, slots=True)
class _Moment:
    """A block that may hold an echo."""

    position: int
    length: int
    words: str
    cancelled: float
    """The energy that was taken out of it."""


class EchoGuard:
    def __init__(self) -> None:
        self._room = Room()
        self._canceller = EchoCanceller(RATE)
        self._rest = np.zeros((2, 0), np.float32)
        self._position = self._echo_until = 0
        self._moments: deque[_Moment] = deque()

    def cancel(self, audio: Audio, played: Played | None) -> Audio:
        """The microphone's sound without the loudspeaker's. While that is silent, nothing is touched."""
        played = played or Played(np.zeros_like(audio))
        both = np.hstack((self._rest, (audio, played.audio)))
        whole = both.shape[1] // BLOCK * BLOCK
        (near, far), self._rest = both[:, :whole], both[:, whole:]
        self._position += whole
        if np.abs(far).max(initial=0) > 1e-4:
            self._echo_until = self._position + _TAIL
        if not whole or self._position > self._echo_until:
            return np.asarray(near)
        blocks = map(self._room.subtract, near.reshape(-1, BLOCK), far.reshape(-1, BLOCK))
        left = self._canceller.process(np.concatenate(list(blocks)), far)
        self._moments.append(_Moment(self._position, whole, played.words, energy(near) - energy(left)))
        while self._moments[0].position < self._position - _REMEMBERED:
            self._moments.popleft()
        return left

    def may_be_ours(self, heard: Heard, utterance: Utterance) -> bool:
        """Whether an utterance is, or may be, our own voice."""
        end = utterance.start + len(utterance.audio)
        moments = [moment for moment in self._moments if utterance.start <= moment.position < end]
        if energy(utterance.audio) < _RESIDUE * sum(moment.cancelled for moment in moments):
            return True
        words = plain(heard.text)
        if _likeness(words, _spoken(moments)) >= _SAME_WORDS:
            return True
        overlap = sum(moment.length for moment in moments if moment.words)
        if overlap < len(utterance.audio) / 2:
            return False
        # Right over our speech it may be a late, garbled echo, so it must plainly be something else.
        spoken = _spoken(
            moment for moment in self._moments if utterance.start - _LATEST <= moment.position < end
        )
        shares_words = not set(pairwise(words.split())).isdisjoint(pairwise(spoken))
        return (
            heard.doubtful
            or shares_words
            or overlap > _LONGEST_CUT_IN
            or _likeness(words, spoken) >= _SAME_WORDS
        )


def _spoken(moments: Iterable[_Moment]) -> list[str]:
    """The words of some moments, each of which repeats most of the one before."""
    spoken: list[str] = []
    for window in map(str.split, map(plain, dict.fromkeys(moment.words for moment in moments))):
        shared = max(
            count for count in range(len(window) + 1) if not count or spoken[-count:] == window[:count]
        )
        spoken += window[shared:]
    return spoken


def _likeness(words: str, spoken: list[str]) -> float:
    """How well the words fit somewhere in what was spoken, from 0 to 100."""
    said = " ".join(spoken)
    compare = fuzz.partial_ratio if len(words) < len(said) else fuzz.ratio
    return compare(f" {words} ", f" {said} ") if spoken else 0
