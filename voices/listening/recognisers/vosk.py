"""Vosk: small and light.

A grammar makes it far better at our phrases, but also bends any other talk into them, with full confidence.
So each utterance is decoded twice, and what the grammar finds counts only as far as free decoding agrees.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import vosk
from rapidfuzz.distance import Indel

from voices.audio import RATE, Audio, with_peak
from voices.listening.recognisers.sounds import likeness
from voices.words import Heard, Vocabulary, plain

_UNKNOWN = "[unk]"
_GUESSES = 10
_PHRASES_TO_A_KEY_PHRASE = 200
"""For so many phrases, each key phrase is listed once more."""
_SURE = 0.7

# How alike words sound, out of 100.
_ALIKE = 75
_NEAR = 50


class Vosk:
    def __init__(self, folder: Path) -> None:
        vosk.SetLogLevel(-1)
        self._model = vosk.Model(str(folder))
        self._free = vosk.KaldiRecognizer(self._model, RATE)
        self._free.SetMaxAlternatives(_GUESSES)
        self._primed: Any = None

    def prime(self, vocabulary: Vocabulary) -> None:
        phrases = list(filter(self._knows, grammar(vocabulary)))
        self._primed = None
        if phrases:
            # A new recogniser, since SetGrammar can abort the process. Vosk does not read JSON's escapes.
            self._primed = vosk.KaldiRecognizer(self._model, RATE, json.dumps(phrases, ensure_ascii=False))
            self._primed.SetWords(True)

    def recognise(self, audio: Audio) -> Heard | None:
        samples = (with_peak(audio, 0.5) * np.iinfo(np.int16).max).astype(np.int16).tobytes()
        guesses = [guess["text"].strip() for guess in _decode(self._free, samples).get("alternatives", ())]
        words = _decode(self._primed, samples).get("result", ()) if self._primed else ()
        confidence = min((word["conf"] for word in words), default=0)
        return weigh(" ".join(word["word"] for word in words), confidence, guesses)

    def _knows(self, phrase: str) -> bool:
        return bool(phrase) and all(self._model.vosk_model_find_word(word) >= 0 for word in phrase.split())


def grammar(vocabulary: Vocabulary) -> list[str]:
    """The phrases to prime with. Vosk expects a pair of words as often as it stands in this list.

    So the key phrases and the mark for other talk are repeated, lest thousands of rare phrases drown them.
    """
    phrases = dict.fromkeys(map(plain, (*vocabulary.phrases, *vocabulary.names)))
    times = 1 + len(phrases) // _PHRASES_TO_A_KEY_PHRASE
    return [*phrases, *[*map(plain, vocabulary.key_phrases), _UNKNOWN] * times]


def weigh(primed: str, confidence: float, guesses: list[str]) -> Heard | None:
    """Choose between the grammar's words and the free guesses, of which the best is first."""
    free = guesses[0] if guesses else ""
    differences = list(_differences(primed, free))
    if free and all(set(ours.split()) == {_UNKNOWN} for ours, _ in differences):
        return Heard(free, doubtful=set(primed.split()) == {_UNKNOWN})
    # Words that the grammar left out may be the ones that matter, as in "not done".
    leaves_out = any(not ours or "n't" in theirs for ours, theirs in differences)
    if primed and _UNKNOWN not in primed and not leaves_out:
        if primed in guesses or _is_much_the_same(primed, free):
            return Heard(primed, doubtful=confidence < _SURE)
        if not free or any(likeness(primed, guess) >= _NEAR for guess in guesses):
            return Heard(primed, doubtful=True)
    return Heard(free, doubtful=True) if free else None


def _is_much_the_same(primed: str, free: str) -> bool:
    """Whether they share words, and the rest sounds alike. A lone word sounds like too many others."""
    swaps = [(ours, theirs) for ours, theirs in _differences(primed, free) if theirs]
    shares_words = not set(primed.split()).isdisjoint(free.split())
    return shares_words and all(likeness(*pair) >= _ALIKE for pair in [(primed, free), *swaps])


def _differences(primed: str, free: str) -> Iterator[tuple[str, str]]:
    """What each has between the words that they share."""
    ours, theirs = primed.split(), free.split()
    our_end = their_end = 0
    for our_start, their_start, size in Indel.opcodes(ours, theirs).as_matching_blocks():
        if (our_start, their_start) != (our_end, their_end):
            yield " ".join(ours[our_end:our_start]), " ".join(theirs[their_end:their_start])
        our_end, their_end = our_start + size, their_start + size


def _decode(recogniser: Any, samples: bytes) -> dict[str, Any]:
    recogniser.AcceptWaveform(samples)
    return dict(json.loads(recogniser.FinalResult()))
