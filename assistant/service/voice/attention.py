"""Which of the words in a busy room are let through."""

from __future__ import annotations

import re
from dataclasses import dataclass
from math import inf

from rapidfuzz import fuzz

from assistant.service.voice.readings import best_reading, kinds_in
from assistant.talk.intent import Kind
from voices.words import Heard

_AWAKE_SECONDS = 8
_SAME_WORD = 80
_WORDS_BEFORE = 1
"""As in "hey" or "okay"."""


@dataclass(slots=True)
class Attention:
    wake_word: str = ""
    muted: bool = False
    """By the key. Nothing is recognised at all."""
    dozing: bool = False
    """After "stop listening". Only "start listening" gets through."""
    expecting: bool = False
    """Whether a question or an alarm awaits an answer, which needs no wake word."""
    _woken_at: float = -inf

    def admit(self, heard: Heard, now: float) -> Heard | None:
        """What the conversation should get, without the wake word. That word alone comes back as no text."""
        called = after_wake_word(heard.text, self.wake_word)
        if called is not None:
            heard = Heard(called, heard.doubtful)
        elif not self.expecting:
            heard = best_reading(heard)
        if self.muted or self.dozing:
            return heard if not self.muted and Kind.START_LISTENING in kinds_in(heard) else None
        if not self.wake_word:
            return heard
        is_awake = called is not None or self.expecting or now - self._woken_at < _AWAKE_SECONDS
        self._woken_at = now if called == "" else -inf
        return heard if is_awake else None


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
