"""Choosing among Whisper's transcripts of one utterance, and deciding how far to trust the choice."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from voices.words import Heard


@dataclass(frozen=True, slots=True)
class Guess:
    text: str
    score: float
    """The logarithm of its probability."""


def choose(
    guesses: Sequence[Guess], no_speech: float, key_phrases: Sequence[str], phrases: Collection[str]
) -> Heard | None:
    return Heard(guesses[0].text.strip(), guesses[0].score / (1 + len(guesses[0].text.split())) < -0.9)
