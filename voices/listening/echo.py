"""Keeping our own voice out of our ears.

A model of the room subtracts most of it from the sound, and that is what is recognised. WebRTC's canceller
suppresses the rest, and some of the cook's voice with it, so only the detector hears that. Whatever is still
recognised is compared with the words that were being spoken.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from pywebrtc_audio import EchoCanceller
from rapidfuzz import fuzz

from voices.audio import RATE, Audio, energy
from voices.listening.echo_path import BLOCK, Room
from voices.listening.endpoint import Utterance
from voices.listening.reference import Played
from voices.words import Speech, plain

_TAIL = round(0.6 * RATE)
"""How long a sound may take to go through the buffers and die away in the room."""
_REMEMBERED = 15 * RATE
_WEBRTC_BLOCK = RATE // 100
_MOST_SUPPRESSED = {True: 0.86, False: 0.5}
"""By whether a sound stands out. A voice comes through the suppressor. Of an echo, only scraps do."""
_LEARNT_DB, _STANDS_OUT_DB = 12, 8
"""What the room's model must remove to be trusted, and how far a voice must rise above what it leaves."""
_TOWERS_DB = 18
"""So far above, it is the cook, even with the very words that we are saying."""
_MOST_DB = 36
_SURE = 0.8
_POSSIBLE = 0.1
_SAME_WORDS = 80
_PROMPTED_WORDS = 2
"""A listener who was just told to say so few words may well say them at once."""
_LATEST = 2 * RATE
"""How late an echo may come, through a wireless speaker or on a busy machine."""
_LONGEST_CUT_IN = 3 * RATE


@dataclass(frozen=True, slots=True)
class _Moment:
    """A block that may hold an echo."""

    position: int
    words: str
    removes: float
    """Decibels, by the room's model."""
    energies: tuple[float, float, float, float]
    """Of what was heard, the echo that was foreseen, the rest, and what the suppressor left of that."""


class EchoGuard:
    def __init__(self) -> None:
        self._room = Room()
        self._canceller = EchoCanceller(RATE)
        self._waiting = self._unsuppressed = np.zeros((2, 0), np.float32)
        self._suppressed = np.zeros(_WEBRTC_BLOCK, np.float32)
        self._position = self._echo_until = 0
        self._moments: deque[_Moment] = deque(maxlen=_REMEMBERED // BLOCK)

    def cancel(self, audio: Audio, played: Played | None) -> Iterator[tuple[Audio, Audio]]:
        """Each whole block with our echo subtracted, and also suppressed. In our silence, as it came."""
        played = played or Played(np.zeros_like(audio))
        self._waiting = np.hstack((self._waiting, (audio, played.audio)))
        while self._waiting.shape[1] >= BLOCK:
            (near, far), self._waiting = self._waiting[:, :BLOCK], self._waiting[:, BLOCK:]
            self._position += BLOCK
            if np.abs(far).max() > 1e-4:
                self._echo_until = self._position + _TAIL
            if self._position > self._echo_until:
                yield near, near
                continue
            rest = self._room.subtract(near, far)
            left = self._suppress(rest, far)
            energies = (energy(near), energy(near - rest), energy(rest), energy(left))
            self._moments.append(_Moment(self._position, played.words, self._room.removes, energies))
            yield rest, left

    def is_echo(self, utterance: Utterance) -> bool:
        """Whether it is plain from the sound alone."""
        during = self._between(utterance.start, utterance.end)
        *_, rest, left = _summed(during)
        whole = energy(utterance.audio[utterance.start - utterance.end :])
        return rest - left > _MOST_SUPPRESSED[_stands_out(during)] * whole

    def may_be_ours(self, speech: Speech, utterance: Utterance) -> bool:
        """Whether it is, or may be, our own voice."""
        if not (lately := self._between(utterance.start - _LATEST, utterance.end)):
            return False
        during = self._between(utterance.start, utterance.end)
        _, foreseen, rest, _ = _summed(during)
        stands_out = _stands_out(during) if during else lately[-1].removes >= _LEARNT_DB
        if (stands_out and foreseen <= rest) or _stands_out(during, _TOWERS_DB):
            return False
        overlap = BLOCK * sum(bool(moment.words) for moment in during)
        is_over_us = overlap > (utterance.end - utterance.start) / 2
        for words in (plain(one.text).split() for one in speech.transcripts if one.chance >= _POSSIBLE):
            is_prompted = len(words) <= _PROMPTED_WORDS and not is_over_us
            if _is_among(words, _spoken(during if stands_out or is_prompted else lately)):
                return True
        if stands_out or not is_over_us:
            return False
        # Right over our speech it may be a garbled echo, so it must plainly be something else.
        shares_words = not set(pairwise(plain(speech.text).split())).isdisjoint(pairwise(_spoken(lately)))
        return speech.transcripts[0].chance < _SURE or shares_words or overlap > _LONGEST_CUT_IN

    def _between(self, start: int, end: int) -> list[_Moment]:
        return [moment for moment in self._moments if start < moment.position <= end]

    def _suppress(self, rest: Audio, far: Audio) -> Audio:
        """WebRTC takes blocks of its own length, so the result is one of those late."""
        both = np.hstack((self._unsuppressed, (rest, far)))
        whole = both.shape[1] // _WEBRTC_BLOCK * _WEBRTC_BLOCK
        left = np.concatenate((self._suppressed, self._canceller.process(both[0, :whole], both[1, :whole])))
        self._unsuppressed, self._suppressed = both[:, whole:], left[BLOCK:]
        return left[:BLOCK]


def _stands_out(moments: list[_Moment], decibels: float = _STANDS_OUT_DB) -> bool:
    """Whether the room's model is working, and far more is left than it would leave of an echo."""
    heard, foreseen, rest, _ = _summed(moments)
    removes = min((moment.removes for moment in moments), default=0)
    is_working = removes >= _LEARNT_DB and heard - rest > foreseen / 2 - rest / 10
    return bool(is_working and rest >= heard * 10 ** ((decibels - min(removes, _MOST_DB)) / 10))


def _summed(moments: Iterable[_Moment]) -> list[float]:
    return list(np.sum([(0, 0, 0, 0), *(moment.energies for moment in moments)], axis=0))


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
