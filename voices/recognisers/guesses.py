"""Choosing among Whisper's transcripts of one utterance, and deciding how far to trust the choice.

Scores are logarithms of probabilities. The prompt draws any short sound towards a key phrase, so a short
transcript that is not clear is also weighed against a decoding without the prompt.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from rapidfuzz import fuzz

from voices.words import Heard, Vocabulary, plain

# What is added to a transcript's score.
_FIRST_KEY_PHRASE = 2.5
_LAST_KEY_PHRASE = 1.5
_IN_GRAMMAR = 1.3
_EACH_WORD = 0.4

_RANKED = 30
"""Key phrases after so many are all favoured alike."""
_SHORT = 2
"""Words."""
_CLEAR = -0.6
_UNLISTED = -1.0
"""A transcript that a decoding lacks scores so much below its worst."""
_LEAD = 0.8
"""How far a sure choice is ahead of the next that is not much the same."""
_SAME_GIST = 80

# Scores for each word and for the ending.
_SURE = -1.3
_PLAUSIBLE = -1.7

# Chances that no one spoke.
_MAYBE_NOISE = 0.2
_NOISE = 0.35


@dataclass(frozen=True, slots=True)
class Guess:
    text: str
    score: float


@dataclass(frozen=True, slots=True)
class Decoding:
    guesses: tuple[Guess, ...]
    no_speech: float


class Judge:
    def __init__(self, vocabulary: Vocabulary) -> None:
        ranks = range(len(vocabulary.key_phrases))
        bonuses = np.interp(ranks, (0, _RANKED), (_FIRST_KEY_PHRASE, _LAST_KEY_PHRASE))
        self._key_phrases = dict(zip(map(plain, vocabulary.key_phrases), bonuses.tolist(), strict=True))
        self._pairs = {
            pair for phrase in (*vocabulary.phrases, *vocabulary.names) for pair in _pairs(plain(phrase))
        }

    def choose(self, primed: Decoding, decode_freely: Callable[[], Decoding]) -> Heard | None:
        scores, texts = _merged(primed)
        if not scores or primed.no_speech > _NOISE:
            return None
        likeliest = max(scores, key=scores.__getitem__)
        is_short = _count(likeliest) <= _SHORT
        extras = self._key_sentences(texts[likeliest])
        if scores[likeliest] < _CLEAR and (is_short or extras):
            free, free_texts = _merged(decode_freely())
            is_prompted = (
                free and not is_short and any(all(one not in words for words in free) for one in extras)
            )
            scores, texts = free if is_prompted else _mean(scores, free), free_texts | texts
        weighed = {words: score + self._bonus(words, likeliest) for words, score in scores.items()}
        best, *others = sorted(weighed, key=weighed.__getitem__, reverse=True)
        # After its first word, the prompt gives much of a key phrase away.
        fit = scores[best] / (1 + (_count(best) ** 0.7 if best in self._key_phrases else _count(best)))
        if fit < _PLAUSIBLE:
            return None
        rivals = [words for words in others if fuzz.ratio(words, best) < _SAME_GIST]
        is_close = is_short and bool(rivals) and weighed[best] - weighed[rivals[0]] < _LEAD
        return Heard(texts[best], doubtful=is_close or fit < _SURE or primed.no_speech > _MAYBE_NOISE)

    def _key_sentences(self, text: str) -> list[str]:
        """The key phrases that stand beside other sentences, as when a clatter is written down as one."""
        sentences = [words for words in map(plain, re.split(r"[.?!]", text)) if words]
        return [words for words in sentences if words in self._key_phrases and len(sentences) > 1]

    def _bonus(self, words: str, likeliest: str) -> float:
        """Expected phrases are favoured, but not for leaving a word out: that may be the "not"."""
        length = _EACH_WORD * _count(words)
        if words != likeliest and f" {words} " in f" {likeliest} ":
            return length
        return length + self._key_phrases.get(words, _IN_GRAMMAR * self._pairs.issuperset(_pairs(words)))


def _merged(decoding: Decoding) -> tuple[dict[str, float], dict[str, str]]:
    """The score and the spelling of each different run of words."""
    scores: dict[str, float] = {}
    texts: dict[str, str] = {}
    for guess in decoding.guesses:
        text = _said_once(guess.text)
        if words := plain(text):
            scores[words] = float(np.logaddexp(scores.get(words, -np.inf), guess.score))
            texts.setdefault(words, text)
    return scores, texts


def _mean(*decodings: dict[str, float]) -> dict[str, float]:
    some = [scores for scores in decodings if scores]
    return {
        words: sum(scores.get(words, min(scores.values()) + _UNLISTED) for scores in some) / len(some)
        for listing in some
        for words in listing
    }


def _said_once(text: str) -> str:
    """Whisper is apt to write a short utterance several times over, the last time perhaps in part."""
    words = text.split()
    bare = list(map(plain, words))
    for length in range(1, len(words)):
        again, first = " ".join(bare[length:]), " ".join(bare[:length] * len(words))
        if first.startswith(again) and (words[length - 1][-1] in ".?!" or len(words) % length == 0):
            return " ".join(words[:length])
    return " ".join(words)


def _pairs(words: str) -> list[tuple[str, str]]:
    """Each word with the next, from the start to the end. Figures may stand anywhere."""
    return [pair for pair in pairwise(["", *words.split(), ""]) if not any(map(str.isdigit, pair))]


def _count(words: str) -> int:
    return words.count(" ") + 1
