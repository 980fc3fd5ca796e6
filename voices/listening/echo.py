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
from voices.listening.echo_path import BLOCK, Room
from voices.listening.endpoint import Utterance
from voices.words import Heard, plain

_TAIL = round(0.6 * RATE)
"""How long a sound may take to go through the buffers and die away in the room."""
_REMEMBERED = 15 * RATE
_MOST_SUPPRESSED = 0.5
_SAME_WORDS = 80
_PROMPTED_WORDS = 2
"""A listener who was just told to say so few words may well say them at once."""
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
    suppressed: float
    """The energy of the echo that the room's model did not foresee."""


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
        rest = np.concatenate(list(blocks))
        left = self._canceller.process(rest, far)
        self._moments.append(_Moment(self._position, whole, played.words, energy(rest) - energy(left)))
        while self._moments[0].position < self._position - _REMEMBERED:
            self._moments.popleft()
        return left

    def may_be_ours(self, heard: Heard, utterance: Utterance) -> bool:
        """Whether an utterance is, or may be, our own voice."""
        end = utterance.start + len(utterance.audio)
        lately = [moment for moment in self._moments if utterance.start - _LATEST <= moment.position < end]
        during = [moment for moment in lately if moment.position >= utterance.start]
        # A voice comes through the suppressor nearly whole. Of an echo, only scraps do.
        if sum(moment.suppressed for moment in during) > _MOST_SUPPRESSED * energy(utterance.audio):
            return True
        words, spoken = plain(heard.text).split(), _spoken(lately)
        overlap = sum(moment.length for moment in during if moment.words)
        if overlap < len(utterance.audio) / 2:
            return _is_among(words, spoken if len(words) > _PROMPTED_WORDS else _spoken(during))
        # Right over our speech it may be a garbled echo, so it must plainly be something else.
        shares_words = not set(pairwise(words)).isdisjoint(pairwise(spoken))
        return heard.doubtful or shares_words or overlap > _LONGEST_CUT_IN or _is_among(words, spoken)


def _spoken(moments: Iterable[_Moment]) -> list[str]:
    """The words of some moments, each of which repeats most of the one before."""
    spoken: list[str] = []
    for window in map(str.split, map(plain, dict.fromkeys(moment.words for moment in moments))):
        shared = max(
            count for count in range(len(window) + 1) if not count or spoken[-count:] == window[:count]
        )
        spoken += window[shared:]
    return spoken


def _is_among(words: list[str], spoken: list[str]) -> bool:
    """Whether the words, or much the same, are somewhere in what was spoken."""
    heard, said = " ".join(words), " ".join(spoken)
    compare = fuzz.partial_ratio if len(heard) < len(said) else fuzz.ratio
    return bool(spoken) and compare(f" {heard} ", f" {said} ") >= _SAME_WORDS
