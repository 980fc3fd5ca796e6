"""What a sentence is for, judged by its meaning.

There are two linear heads, from `training/talk_heads.py`. One reads the words alone, and one the sentence
encoder's vector as well. Whether a step is over turns on a report and a question together, so a network with
a hidden layer, from `training/talk_moves.py`, judges that. It needs the encoder.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from enum import StrEnum, auto
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from assistant.talk.language import Language
from assistant.talk.understanding.slots import Slots
from assistant.talk.understanding.words import Separator, Word
from recipes.lexicon.families import families
from voices.encoder import Encoder

EncoderSource = Callable[[], Encoder | None]
"""Gives the encoder, once it has loaded. It is asked only for a sentence that needs it."""

Vector = NDArray[np.float32]

WEIGHTS = "heads.npz"
PROGRESS_WEIGHTS = "progress.npz"
ELSEWHERE = "none"
"""The label of talk that is not for us. The others are intents' names, `REPORT`, `STEP` and `TROUBLE`."""
REPORT = "report"

_RARE = "#rare"
_CLASSES = ("outsiders", "troubles", "cautions", "states", "measures", "time_units", "verbs", "pasts")


class StepNews(StrEnum):
    """What words tell of the step in hand."""

    OVER = auto()
    """It is done, and the cook wants the next."""
    UNDER_WAY = auto()
    TROUBLE = auto()
    UNTOLD = auto()


class _Weights:
    def __init__(self, language: Language, file: str) -> None:
        with np.load(language.folder / file) as stored:
            self._arrays = {name: stored[name] for name in stored.files}
        self.labels: list[str] = self._arrays["labels"].tolist()
        self.vocabulary = frozenset(self._arrays["vocabulary"].tobytes().decode().split("\n"))
        names = self._arrays["features"].tobytes().decode().split("\n")
        self._rows = {name: row for row, name in enumerate(names)}
        self._language = language

    def _sums(self, table: str, words: Sequence[Word], slots: Slots, vector: Vector | None) -> Vector:
        found = features(words, slots, self._language, self.vocabulary)
        rows = [self._rows[name] for name in found if name in self._rows]
        sums: Vector = (
            self._arrays[table][rows].sum(axis=0, dtype=np.float32) * self._arrays[f"{table}_scale"]
        )
        return sums if vector is None else sums + vector @ self._arrays["vector"].astype(np.float32)

    def _shares(self, scores: Vector) -> dict[str, float]:
        shares = np.exp(scores - scores.max())
        shares /= shares.sum()
        return {self.labels[at]: float(shares[at]) for at in np.argsort(-shares)}


class Heads(_Weights):
    def chances(self, words: Sequence[Word], slots: Slots, vector: Vector | None) -> dict[str, float]:
        """The chance of each label, the likeliest first."""
        return self._shares(self._sums("words" if vector is None else "meaning", words, slots, vector))


class StepNewsNetwork(_Weights):
    def chances(self, words: Sequence[Word], slots: Slots, vector: Vector) -> dict[str, float]:
        """The chance of each kind of `StepNews`, the likeliest first."""
        hidden = np.maximum(self._sums("words", words, slots, vector) + self._arrays["hidden_bias"], 0)
        return self._shares(hidden @ self._arrays["output"] + self._arrays["output_bias"])


@cache
def load_heads(language: Language) -> Heads:
    return Heads(language, WEIGHTS)


@cache
def load_progress(language: Language) -> StepNewsNetwork:
    return StepNewsNetwork(language, PROGRESS_WEIGHTS)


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
