"""Which of the words in a room are for us, and what to do about those that may have been."""

from __future__ import annotations

import re
from collections import deque
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from math import inf

from rapidfuzz import fuzz

from assistant.service.voice.readings import Interpretation, read
from assistant.talk.intent import Kind
from assistant.talk.understanding.slots import Context
from voices.words import Candidate, Speech

OWN_NAME = "Cookalong"
"""The wake word where none is set. It is then needed only in a busy room."""

_TURN_SECONDS = 8
"""How long the cook has the turn after the wake word alone, or after we have spoken."""
_SAME_WORD = 85
_WORDS_BEFORE = 1
"""As in "hey" or "okay"."""

# Chances.
_CALLED = 0.5
_PROBABLY_FOR_US = 0.45
_SOMEONE_SPOKE = 0.5

_BUSY_TALK, _BUSY_SECONDS, _CALM_SECONDS = 5, 60, 120
"""So many other utterances within so long make a room busy, until they have been fewer for so long."""
_PARDONS, _PARDON_SECONDS = 2, 120
"""No more than so many in a row, within so long."""


@dataclass(frozen=True, slots=True)
class Heard:
    """Words for the conversation."""

    text: str
    doubtful: bool = False
    """Whether they are too uncertain to act on without asking."""


class Interjection(StrEnum):
    """What we say or sound by ourselves. The values name the words in the language's file of speech."""

    WOKEN = auto()
    PARDON = auto()
    BUSY = auto()


@dataclass(slots=True)
class Attention:
    wake_word: str = ""
    """If there is one, all needs it."""
    muted: bool = False
    """By the key. Nothing is recognised at all."""
    dozing: bool = False
    """After "stop listening". Only "start listening" gets through."""
    expecting: bool = False
    """Whether a question or an alarm awaits an answer, which needs no wake word."""
    spoke_at: float = -inf
    """When we last fell silent."""
    scene: Context = field(default_factory=Context)
    _woken_at: float = -inf
    _busy_at: float = -inf
    _told_busy: bool = False
    _other_talk: deque[float] = field(default_factory=lambda: deque(maxlen=_BUSY_TALK))
    _pardons: deque[float] = field(default_factory=lambda: deque(maxlen=_PARDONS))

    @property
    def name(self) -> str:
        return self.wake_word or OWN_NAME

    def admit(self, speech: Speech, now: float) -> Heard | Interjection | None:
        """What the conversation should get, without the wake word, or else what we should do."""
        if self.muted:
            return None
        speech, called = _addressed(speech, self.name)
        reading = read(speech, self.scene, expecting=self.expecting)
        heard = Heard(reading.text, reading.doubtful)
        if self.dozing:
            return (
                heard if any(one.kind is Kind.START_LISTENING for one in reading.understood.intents) else None
            )
        if called and not reading.means and not reading.text:
            self._woken_at = now
            return Interjection.WOKEN
        called |= now - self._woken_at < _TURN_SECONDS
        if self.wake_word and not (called or self.expecting):
            return None
        self._woken_at = -inf
        if not reading.means:
            return self._unplaced(reading, now, called=called)
        has_turn = called or self.expecting or now - self.spoke_at < _TURN_SECONDS
        if self._is_busy(now) and not has_turn and not (reading.understood.plain and not reading.doubtful):
            return self._overheard(now)
        self._pardons.clear()
        return heard

    def _unplaced(self, reading: Interpretation, now: float, *, called: bool) -> Heard | Interjection | None:
        """For words that are no command. Clear ones may yet be a dish's name, or the answer to "which?"."""
        is_awaited = called or self.expecting
        is_clear = not reading.doubtful
        if called and is_clear and (reading.understood.asks or reading.understood.plain):
            return Heard(reading.text)
        if is_clear and (self.expecting or not self.scene.cooking):
            return Heard(reading.text)
        is_likely = reading.for_us >= _PROBABLY_FOR_US or (
            self.expecting and reading.chance >= _SOMEONE_SPOKE
        )
        if called or (is_likely and not self._is_busy(now)):
            return self._pardon(now)
        cue = self._overheard(now) if reading.chance >= _SOMEONE_SPOKE and not is_awaited else None
        return cue or (Heard(reading.text) if is_clear and not self._is_busy(now) else None)

    def _pardon(self, now: float) -> Interjection | None:
        if len(self._pardons) == _PARDONS and now - self._pardons[0] < _PARDON_SECONDS:
            return None
        self._pardons.append(now)
        return Interjection.PARDON

    def _overheard(self, now: float) -> Interjection | None:
        """Count other talk, and tell of the rule for a busy room when it first holds."""
        self._other_talk.append(now)
        if len(self._other_talk) == _BUSY_TALK and now - self._other_talk[0] < _BUSY_SECONDS:
            self._busy_at = now
            if not self._told_busy:
                self._told_busy = True
                return Interjection.BUSY
        return None

    def _is_busy(self, now: float) -> bool:
        return now - self._busy_at < _CALM_SECONDS


def _addressed(speech: Speech, wake_word: str) -> tuple[Speech, bool]:
    """The speech without the wake word, and whether it had one. If so, only such transcripts are left."""

    def marked(one: Candidate) -> Candidate:
        rest = None if one.called else after_wake_word(one.text, wake_word)
        return one if rest is None else Candidate(rest, one.chance, called=True)

    def only_called(transcripts: tuple[Candidate, ...]) -> tuple[Candidate, ...]:
        called = _chance_called(transcripts)
        return tuple(replace(one, chance=one.chance / called) for one in transcripts if one.called and called)

    second, first = (tuple(map(marked, some)) for some in (speech.transcripts, speech.first_opinion))
    if _chance_called(second) < _CALLED:
        return Speech(second, first_opinion=first), False
    return Speech(only_called(second), first_opinion=only_called(first)), True


def _chance_called(transcripts: tuple[Candidate, ...]) -> float:
    return sum(one.chance for one in transcripts if one.called)


def after_wake_word(text: str, wake_word: str) -> str | None:
    """What follows the wake word, if the text opens with it, however it is spelt and spaced."""
    wanted = "".join(re.findall(r"\w+", wake_word.casefold()))
    words = list(re.finditer(r"\w+", text))
    spans = [
        (
            fuzz.ratio("".join(word[0] for word in words[first : last + 1]).casefold(), wanted),
            words[last].end(),
        )
        for first in range(_WORDS_BEFORE + 1)
        for last in range(first, min(first + len(wake_word.split()) + 2, len(words)))
    ]
    likeness, end = max(spans, key=lambda span: span[0], default=(0, 0))
    return text[end:].lstrip(" ,.!?:;-") if wanted and likeness >= _SAME_WORD else None
