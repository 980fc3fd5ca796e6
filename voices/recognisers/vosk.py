"""Vosk: small and light.

A grammar makes it far better at our phrases, but also bends any other talk into them, with full confidence.
So each utterance is decoded twice, and what the grammar finds counts only as far as free decoding agrees.
"""

from __future__ import annotations

import json
import re
import unicodedata
from pathlib import Path
from typing import Any

import numpy as np
import vosk
from rapidfuzz import fuzz

from voices.audio import RATE, Audio, with_peak
from voices.words import Heard, Vocabulary, plain

_UNKNOWN = "[unk]"
_GUESSES = 10
_ALIKE = 80
_NEAR = 50
_SURE = 0.7


class Vosk:
    def __init__(self, folder: Path) -> None:
        vosk.SetLogLevel(-1)
        self._model = vosk.Model(str(folder))
        self._free = vosk.KaldiRecognizer(self._model, RATE)
        self._free.SetMaxAlternatives(_GUESSES)
        self._primed: Any = None

    def prime(self, vocabulary: Vocabulary) -> None:
        phrases = {*vocabulary.key_phrases, *vocabulary.phrases, *vocabulary.names}
        grammar = sorted(filter(self._knows, {*map(plain, phrases), _UNKNOWN}))
        self._primed = None
        if grammar:
            # A new recogniser, since SetGrammar can abort the process. Vosk does not read JSON's escapes.
            self._primed = vosk.KaldiRecognizer(self._model, RATE, json.dumps(grammar, ensure_ascii=False))
            self._primed.SetWords(True)

    def recognise(self, audio: Audio) -> Heard | None:
        samples = (with_peak(audio, 0.5) * np.iinfo(np.int16).max).astype(np.int16).tobytes()
        guesses = [guess["text"].strip() for guess in _decode(self._free, samples).get("alternatives", ())]
        words = _decode(self._primed, samples).get("result", ()) if self._primed else ()
        confidence = min((word["conf"] for word in words), default=0)
        return weigh(" ".join(word["word"] for word in words), confidence, guesses)

    def _knows(self, phrase: str) -> bool:
        return bool(phrase) and all(self._model.vosk_model_find_word(word) >= 0 for word in phrase.split())


def weigh(primed: str, confidence: float, guesses: list[str]) -> Heard | None:
    """Choose between the grammar's words and the free guesses, of which the best is first."""
    free = guesses[0] if guesses else ""
    if primed and re.fullmatch(".+".join(map(re.escape, primed.split(_UNKNOWN))), free):
        return Heard(free, doubtful=not primed.replace(_UNKNOWN, "").strip())
    # Words that the grammar left out may be the ones that matter, as in "not done".
    leaves_out = f" {primed} " in f" {free} " or len(free.split()) > len(primed.split()) + 1
    if primed and _UNKNOWN not in primed and not leaves_out:
        likeness = max(fuzz.ratio(primed, guess, processor=_letters) for guess in guesses or [""])
        if primed in guesses or fuzz.ratio(primed, free) >= _ALIKE:
            return Heard(primed, doubtful=confidence < _SURE)
        if likeness >= _NEAR or not free:
            return Heard(primed, doubtful=True)
    return Heard(free, doubtful=True) if free else None


def _letters(text: str) -> str:
    """With accents and syllable blocks taken apart, so that like sounds share letters."""
    return unicodedata.normalize("NFD", text)


def _decode(recogniser: Any, samples: bytes) -> dict[str, Any]:
    recogniser.AcceptWaveform(samples)
    return dict(json.loads(recogniser.FinalResult()))
