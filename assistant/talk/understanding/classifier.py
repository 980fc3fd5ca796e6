"""What a sentence is for, judged by its meaning. `training/talk_heads.py` makes the weights.

There are two linear heads. One reads the words alone, and one the sentence encoder's vector as well.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from assistant.talk.language import Language
from assistant.talk.understanding.slots import Slots
from assistant.talk.understanding.words import Separator, Word, written
from recipes.lexicon.families import families
from voices.encoder import Encoder

EncoderSource = Callable[[], Encoder | None]
"""Gives the encoder, once it has loaded. It is asked only for a sentence that needs it."""

WEIGHTS = "heads.npz"
ELSEWHERE = "none"
"""The label of talk that is not for us. The others are intents' names, `REPORT`, `STEP` and `TROUBLE`."""
REPORT = "report"

_RARE = "#rare"
_CLASSES = ("outsiders", "troubles", "cautions", "states", "measures", "time_units", "verbs", "pasts")


class Heads:
    def __init__(self, language: Language) -> None:
        with np.load(language.folder / WEIGHTS) as stored:
            self._arrays = {name: stored[name] for name in stored.files}
        self.labels: list[str] = self._arrays["labels"].tolist()
        self.vocabulary = frozenset(self._arrays["vocabulary"].tobytes().decode().split("\n"))
        names = self._arrays["features"].tobytes().decode().split("\n")
        self._rows = {name: row for row, name in enumerate(names)}
        self._language = language

    def chances(self, words: Sequence[Word], slots: Slots, encoder: Encoder | None) -> dict[str, float]:
        """The chance of each label, the likeliest first."""
        found = features(words, slots, self._language, self.vocabulary)
        rows = [self._rows[name] for name in found if name in self._rows]
        head = "meaning" if encoder else "words"
        scores = self._arrays[head][rows].sum(axis=0, dtype=np.float32) * self._arrays[f"{head}_scale"]
        if encoder:
            scores += encoder.encode(written(words)).sentence @ self._arrays["vector"].astype(np.float32)
        shares = np.exp(scores - scores.max())
        shares /= shares.sum()
        return {self.labels[at]: float(shares[at]) for at in np.argsort(-shares)}


@cache
def load_heads(language: Language) -> Heads:
    return Heads(language)


def features(
    words: Sequence[Word], slots: Slots, language: Language, vocabulary: Container[str]
) -> list[str]:
    """Words, pairs of words and the opening, with each food, tool, number and cook standing for its kind."""
    tokens, found = ["^"], ["#always"]
    for word in words:
        stem = next((stem for stem in map(language.stem, word.readings) if stem in vocabulary), _RARE)
        kind = slots.kind_of(word)
        tokens += [*("." * (word.gap is Separator.STOP and len(tokens) > 1)), f"#{kind}" if kind else stem]
        found += [stem] * (kind != "food" or word.text in language.lists["courses"])
        found += [f"#{name}" for name in _CLASSES if language.stem(word.text) in language.stems(name)]
        found += ["#family"] * (word.text.removesuffix("s") in families()) + ["#asked"] * word.asked
    tokens.append("$")
    rare = f"#rare {min(3, 6 * tokens.count(_RARE) // len(tokens))}"
    triples = map(" ".join, zip(tokens, tokens[1:], tokens[2:], strict=False))
    return list(dict.fromkeys([*found, rare, *tokens, *map(" ".join, pairwise(tokens)), *triples]))
