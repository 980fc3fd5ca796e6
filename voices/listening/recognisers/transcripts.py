"""What one decoding by Whisper makes of an utterance. Scores are logarithms of probabilities."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from voices.words import plain

Scores = dict[str, float]
"""By plain words."""


@dataclass(frozen=True, slots=True)
class Decoding:
    scores: Scores
    spellings: dict[str, str]
    no_speech: float
    """The chance that no one spoke."""

    @classmethod
    def of(cls, transcripts: Iterable[tuple[str, float]], no_speech: float) -> Decoding:
        """Transcripts of the same words count as one, which is spelt as the first."""
        scores: Scores = {}
        spellings: dict[str, str] = {}
        for transcript, score in transcripts:
            text = _said_once(transcript)
            if words := plain(text):
                scores[words] = float(np.logaddexp(scores.get(words, -np.inf), score))
                spellings.setdefault(words, text)
        return cls(scores, spellings, no_speech)


def _said_once(text: str) -> str:
    """Whisper is apt to write a short utterance several times over, the last time perhaps in part."""
    words = text.split()
    bare = list(map(plain, words))
    for length in range(1, len(words)):
        again, first = " ".join(bare[length:]), " ".join(bare[:length] * len(words))
        if first.startswith(again) and (words[length - 1][-1] in ".?!" or len(words) % length == 0):
            return " ".join(words[:length])
    return " ".join(words)
