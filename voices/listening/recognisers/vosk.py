"""Vosk: small and light.

A grammar makes it far better at our phrases, but also bends any other talk into them, with full confidence.
So each utterance is decoded twice, and what the grammar finds counts only as far as free decoding agrees.
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise, product
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
import vosk
from rapidfuzz.distance import Indel

from voices.audio import RATE, Audio, with_peak
from voices.listening.recognisers.sounds import likeness
from voices.listening.recognisers.spellings import spellings
from voices.words import Candidate, Speech, Vocabulary, plain

_UNKNOWN = "[unk]"
_GUESSES = 10
_PHRASES_TO_A_WEIGHT = 3000
"""For so many phrases, a usual one is listed once more for each unit of its weight."""
_UNKNOWN_WEIGHT = 30
_COMMON = 1
"""The weight of a phrase whose first word no "the" is expected before."""
_STRAY = "the"
"""What the English model makes of a noise."""
_CONFIDENT = 0.7

# The chance of the grammar's words, and that which the free guesses share.
_AGREED = (0.9, 0.1)
_SIMILAR = (0.35, 0.45)
_UNBACKED = (0, 0.65)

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
        self._spotter: Any = None
        self._wake_words: list[str] = []
        self._openers: set[str] = set()

    def prime(self, vocabulary: Vocabulary) -> None:
        self._primed = self._limited_to(list(filter(self._knows, grammar(vocabulary))))
        self._wake_words = list(filter(self._knows, spellings(vocabulary.wake_word, self._knows)))
        self._spotter = self._limited_to([*self._wake_words, _UNKNOWN]) if self._wake_words else None
        self._openers = {phrase.split()[0] for phrase, weight in vocabulary.usual if weight >= _COMMON}

    def recognise(self, audio: Audio, voiced: float) -> Speech | None:
        samples = (with_peak(audio, 0.5) * np.iinfo(np.int16).max).astype(np.int16)
        guesses = self._guesses(samples)
        words = _decode(self._spotter, samples).get("result", ()) if self._spotter else ()
        if (end := spotted(words, self._wake_words, list(guesses))) is None:
            return weigh(*self._by_grammar(samples), guesses)
        rest = samples[round(end * RATE) :]
        speech = weigh(*self._by_grammar(rest), self._guesses(rest)) or Speech((Candidate(""),))
        return Speech(tuple(Candidate(one.text, one.chance, called=True) for one in speech.transcripts))

    def reconsider(self, audio: Audio, voiced: float, speech: Speech) -> Speech:
        return speech

    def _guesses(self, samples: np.ndarray) -> dict[str, float]:
        """What free decoding finds, each with its share. Their confidences are log likelihoods."""
        found = _decode(self._free, samples).get("alternatives", ())
        likelihoods = np.array([guess["confidence"] for guess in found])
        guesses: defaultdict[str, float] = defaultdict(float)
        for guess, share in zip(found, np.exp(likelihoods - np.logaddexp.reduce(likelihoods)), strict=True):
            guesses[without_strays(guess["text"], self._openers)] += float(share)
        return guesses

    def _by_grammar(self, samples: np.ndarray) -> tuple[str, float]:
        """The words, and the confidence in the least sure of them."""
        words = _decode(self._primed, samples).get("result", ()) if self._primed else ()
        confidence = min((word["conf"] for word in words if word["word"] != _STRAY), default=0)
        return without_strays(" ".join(word["word"] for word in words), self._openers), confidence

    def _limited_to(self, phrases: list[str]) -> Any:
        """A new recogniser, since SetGrammar can abort the process. Vosk does not read JSON's escapes."""
        if not phrases:
            return None
        recogniser = vosk.KaldiRecognizer(self._model, RATE, json.dumps(phrases, ensure_ascii=False))
        recogniser.SetWords(True)
        return recogniser

    def _knows(self, phrase: str) -> bool:
        return bool(phrase) and all(self._model.vosk_model_find_word(word) >= 0 for word in phrase.split())


def grammar(vocabulary: Vocabulary) -> list[str]:
    """The phrases to prime with. Vosk expects a pair of words as often as it stands in this list.

    So the usual phrases and the mark for other talk are repeated, lest thousands of rare phrases drown them.
    """
    phrases = dict.fromkeys(map(plain, (*vocabulary.phrases, *vocabulary.names)))
    times = 1 + len(phrases) / _PHRASES_TO_A_WEIGHT
    usual = [plain(phrase) for phrase, weight in vocabulary.usual for _ in range(ceil(weight * times))]
    return [*phrases, *usual, *[_UNKNOWN] * ceil(_UNKNOWN_WEIGHT * times)]


def without_strays(text: str, openers: Collection[str]) -> str:
    """Without a "the" that is doubled, or ends the words, or stands before one that opens a command."""
    words = text.split()
    return " ".join(
        word
        for place, (word, following) in enumerate(pairwise([*words, _STRAY]))
        if word != _STRAY
        or not (following == _STRAY or (following in openers and set(words[:place]) <= {_STRAY}))
    )


def spotted(
    words: Sequence[Mapping[str, Any]], wake_words: Sequence[str], guesses: Sequence[str]
) -> float | None:
    """When the wake word ends, if the spotter's words open with it and a free guess sounds like it."""
    for first, wake_word in product(range(2), wake_words):
        found = words[first : first + len(wake_word.split())]
        if " ".join(word["word"] for word in found) == wake_word and all(
            word["conf"] >= _CONFIDENT for word in found
        ):
            starts = (
                guess.split()[at : at + count] for guess in guesses for at in (0, 1) for count in (1, 2, 3)
            )
            if any(likeness(wake_word, " ".join(start)) >= _ALIKE for start in starts):
                return float(found[-1]["end"])
    return None


def weigh(primed: str, confidence: float, guesses: Mapping[str, float]) -> Speech | None:
    """Share the chance between the grammar's words and the free guesses, of which the best is first."""
    free = next(iter(guesses), "")
    differences = [pair for pair in _differences(primed, free) if {*" ".join(pair).split()} != {_STRAY}]
    # Words that the grammar left out may be the ones that matter, as in "not done".
    is_whole = (
        primed
        and _UNKNOWN not in primed
        and all(ours and "n't" not in theirs for ours, theirs in differences)
    )
    if free and _UNKNOWN in primed and all(set(ours.split()) == {_UNKNOWN} for ours, _ in differences):
        primed, (own, shared) = free, _UNBACKED if set(primed.split()) == {_UNKNOWN} else _AGREED
    elif is_whole and (not differences or primed in guesses or _is_much_the_same(primed, free)):
        own, shared = _AGREED if confidence >= _CONFIDENT or not differences else _SIMILAR
    elif is_whole and (not free or any(likeness(primed, guess) >= _NEAR for guess in guesses)):
        own, shared = _SIMILAR
    else:
        own, shared = _UNBACKED
    chances = {text: shared * share for text, share in guesses.items()}
    chances[primed] = chances.get(primed, 0) + own
    transcripts = [Candidate(text, chance) for text, chance in chances.items() if text and chance]
    transcripts.sort(key=lambda one: -one.chance)
    return Speech(tuple(transcripts)) if transcripts else None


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


def _decode(recogniser: Any, samples: np.ndarray) -> dict[str, Any]:
    recogniser.AcceptWaveform(samples.tobytes())
    return dict(json.loads(recogniser.FinalResult()))
