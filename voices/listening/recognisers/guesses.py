"""Choosing among Whisper's transcripts of one utterance, and deciding how far to trust the choice.

The prompt draws any short sound towards a key phrase, so a short transcript that is not clear is also
weighed against a decoding without the prompt. Scores are logarithms of probabilities.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from rapidfuzz import fuzz

from voices.listening.recognisers.expected import Expected
from voices.listening.recognisers.sounds import likeness
from voices.listening.recognisers.transcripts import Decoding, Scores
from voices.words import Heard, Vocabulary, plain

_SHORT = 2
"""Words."""
_FREE_SHARE = 0.4
"""The weight of the decoding without the prompt."""

# Scores of whole transcripts, and gaps between them.
_CLEAR = -0.6
_MUDDLED = -3.0
"""Below this, with its bonus, a long transcript is doubted."""
_EACH_WORD = 0.4
_UNLISTED = -1.0
"""A transcript that a decoding lacks scores so much below its worst."""
_LEAD = 0.6
"""How far a sure choice is ahead of each rival, with the bonuses."""
_LAG = 1.0
"""How far it may be behind one without them."""
_RUNNER_UP = 2.5
"""How far behind the choice another reading may be."""

# Scores for each word and for the ending.
_SURE = -1.3
_PLAUSIBLE = -1.7

# Chances that no one spoke. Without a prompt they are higher.
_MAYBE_NOISE = 0.2
_MAYBE_NOISE_UNPRIMED = 0.6
_NOISE = 0.35

# Likenesses, out of 100.
_SAME_GIST = 80
_SOUNDS_ALIKE = 80
_SOUNDS_THE_SAME = 90


class GuessJudge:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._expected = Expected(vocabulary)

    def choose(self, primed: Decoding, decode_freely: Callable[[], Decoding]) -> Heard | None:
        if not primed.scores or primed.no_speech > _NOISE:
            return None
        likeliest = max(primed.scores, key=primed.scores.__getitem__)
        scores, spellings, may_be_noise = primed.scores, primed.spellings, primed.no_speech > _MAYBE_NOISE
        is_short, extras = _is_short(likeliest), self._key_sentences(spellings[likeliest])
        if scores[likeliest] < _CLEAR and (is_short or extras) and (free := decode_freely()).scores:
            is_prompted = not is_short and any(one not in " ".join(free.scores) for one in extras)
            scores = free.scores if is_prompted else _mean(scores, free.scores)
            spellings = free.spellings | spellings
            may_be_noise |= free.no_speech > _MAYBE_NOISE_UNPRIMED
        weighed = {words: score + self._bonus(words, likeliest) for words, score in scores.items()}
        best = max(weighed, key=weighed.__getitem__)
        fit = scores[best] / (1 + len(best.split()))
        if fit < _PLAUSIBLE:
            return None
        is_shaky = fit < _SURE or (
            _has_rival(best, scores, weighed) if _is_short(best) else self._is_muddled(best, scores[best])
        )
        alikes = dict.fromkeys([*self._runners_up(best, weighed), *self._homophones(best)])
        others = tuple(spellings.get(words, words) for words in alikes if not _leaves_out(words, best))
        return Heard(spellings[best], may_be_noise or is_shaky, others)

    def _key_sentences(self, text: str) -> list[str]:
        """The key phrases that stand beside other sentences, as when a clatter is written down as one."""
        sentences = [words for words in map(plain, re.split(r"[.?!]", text)) if words]
        return [words for words in sentences if words in self._expected.key_phrases and len(sentences) > 1]

    def _bonus(self, words: str, likeliest: str) -> float:
        expected = 0 if _leaves_out(words, likeliest) else self._expected.bonus(words)
        return expected + _EACH_WORD * len(words.split())

    def _is_muddled(self, words: str, score: float) -> bool:
        return score + self._expected.bonus(words) < _MUDDLED

    def _runners_up(self, best: str, weighed: Scores) -> list[str]:
        """Those that sound much like the best. Any short words do, so they must be expected ones."""
        return [
            words
            for words in sorted(weighed, key=weighed.__getitem__, reverse=True)[1:]
            if weighed[best] - weighed[words] < _RUNNER_UP
            and likeness(best, words) >= _SOUNDS_ALIKE
            and (self._expected.bonus(words) or not _is_short(words))
        ]

    def _homophones(self, best: str) -> list[str]:
        """Key phrases that sound the same, as "louder" does for "ladder"."""
        phrases = self._expected.key_phrases
        return [words for words in phrases if words != best and likeness(best, words) >= _SOUNDS_THE_SAME]


def _mean(primed: Scores, free: Scores) -> Scores:
    def score(words: str, scores: Scores) -> float:
        return scores.get(words, min(scores.values()) + _UNLISTED)

    return {
        words: (1 - _FREE_SHARE) * score(words, primed) + _FREE_SHARE * score(words, free)
        for words in primed | free
    }


def _has_rival(best: str, scores: Scores, weighed: Scores) -> bool:
    """Whether quite other words come close, or would be well ahead if we expected nothing."""
    return any(
        weighed[best] - weighed[words] < _LEAD or scores[words] - scores[best] > _LAG
        for words in scores
        if fuzz.ratio(words, best) < _SAME_GIST
    )


def _leaves_out(words: str, fuller: str) -> bool:
    """Whether they are the fuller ones but for some, which may hold the "not"."""
    return set(words.split()) < set(fuller.split())


def _is_short(words: str) -> bool:
    return len(words.split()) <= _SHORT
