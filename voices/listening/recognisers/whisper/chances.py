"""From scores to chances. A sound is the cook's words to us, anyone's talk, or a noise.

The weights are the likeliest for the tuning part of `benchmarks.voice`, rounded.
"""

from __future__ import annotations

import numpy as np

from voices.listening.recognisers.whisper.model import Decoding
from voices.listening.recognisers.whisper.search import Hypothesis
from voices.listening.recognisers.whisper.tokens import Tokens
from voices.words import Candidate

_SCORE = 0.85
"""Whisper is a little too sure of itself."""
_TALK, _TALK_EACH_WORD = -1.0, 0.4
"""The log odds of other talk, in place of those that the vocabulary gives."""
_NO_SPEECH, _EACH_SECOND = 0.9, 6.0
"""A noise is likelier as Whisper finds no speech, and less so for each second of voice."""

_SECONDS, _SECONDS_A_LETTER = 0.4, 0.07
"""How long words take to say."""
_TOO_SHORT, _TOO_LONG = 11.0, 0.6
"""The cost of the squared log of the ratio by which a transcript does not fit the length of the voice."""
_LETTERS_A_DIGIT = 4
_CALL_LETTERS = 10


def transcripts_of(decoding: Decoding, voiced: float, tokens: Tokens) -> list[Candidate]:
    """The likeliest first."""
    weights = [_weight(one, voiced) for one in decoding.hypotheses]
    total = np.logaddexp.reduce([*weights, _NO_SPEECH * decoding.no_speech - _EACH_SECOND * min(voiced, 0.8)])
    transcripts = [
        Candidate(tokens.decode(one.tokens), float(np.exp(weight - total)), one.called)
        for one, weight in zip(decoding.hypotheses, weights, strict=True)
    ]
    return sorted(transcripts, key=lambda one: -one.chance)


def _weight(one: Hypothesis, voiced: float) -> float:
    letters = sum(_LETTERS_A_DIGIT if letter.isdigit() else letter.isalpha() for letter in one.words)
    misfit = np.log(
        max(voiced, 0.1) / (_SECONDS + _SECONDS_A_LETTER * (letters + _CALL_LETTERS * one.called))
    )
    odds = np.logaddexp(one.odds, _TALK + _TALK_EACH_WORD * len(one.words.split()))
    return float(_SCORE * one.score + odds - (_TOO_SHORT if misfit > 0 else _TOO_LONG) * misfit**2)
