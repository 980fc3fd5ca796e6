"""One size of Whisper, from a sound to the chances of its transcripts."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from voices.audio import RATE, Audio
from voices.listening.recognisers.whisper.network import TokenTree, WhisperNetwork, build, is_built
from voices.listening.recognisers.whisper.odds import Odds, against_habit
from voices.listening.recognisers.whisper.search import Hypothesis, TranscriptSearch
from voices.listening.recognisers.whisper.spotter import Spotter
from voices.listening.recognisers.whisper.tokens import Tokens

_TOKENS_A_SECOND = 6


@dataclass(frozen=True, slots=True)
class Decoding:
    hypotheses: list[Hypothesis]
    no_speech: float
    """Whisper's own log chance that no one spoke."""


class WhisperModel:
    def __init__(self, folder: Path, tokens: Tokens) -> None:
        if not is_built(folder):  # Release 0.1 left only the weights.
            build(folder, folder)
        self._network, self._tokens = WhisperNetwork(folder), tokens
        self._hiss, (_, chances) = self._open(np.random.default_rng(1).normal(size=24_000).astype(np.float32))
        self._habit = against_habit(chances)
        self._spotters: dict[str, Spotter] = {}

    def decode(self, audio: Audio, odds: Odds, wake_word: str) -> Decoding:
        tree, (opening, chances) = self._open(audio)
        starts, habits = [(Hypothesis(), len(tree) - 1, chances)], [self._habit]
        if wake_word:
            if wake_word not in self._spotters:
                self._spotters[wake_word] = Spotter(wake_word, self._tokens, self._hiss)
            starts.append(self._spotters[wake_word].spot(tree))
            habits.append(self._spotters[wake_word].habit)
        search = TranscriptSearch(tree, self._tokens, odds, habits)
        hypotheses = search.run(starts, round(_TOKENS_A_SECOND * len(audio) / RATE))
        return Decoding(hypotheses, float(opening[self._tokens.no_speech]))

    def _open(self, audio: Audio) -> tuple[TokenTree, Audio]:
        """A tree that holds the task, with the log chances after its first token and after its last."""
        tree, task = self._network.listen(audio), self._tokens.task
        return tree, tree.grow(task, range(-1, len(task) - 1), (0, len(task) - 1))
