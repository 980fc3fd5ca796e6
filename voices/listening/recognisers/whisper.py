"""Whisper, run by CTranslate2: larger, and better at free speech. It is primed through its prompt."""

from __future__ import annotations

import os
from pathlib import Path

import ctranslate2

from voices.audio import RATE, Audio, with_peak
from voices.listening.recognisers.guesses import GuessJudge
from voices.listening.recognisers.spectrogram import log_mel
from voices.listening.recognisers.tokens import encoding, read_tokens
from voices.listening.recognisers.transcripts import Decoding
from voices.words import Heard, Vocabulary

_WINDOW_SECONDS = 10
"""A third of what it was trained on, and as accurate. With less it repeats itself."""
_GUESSES = 5
_NAME_TOKENS = 50
_PHRASE_TOKENS = 115
_MAIN_PHRASES = 20
_TOKENS_A_SECOND = 6
_MOST_THREADS = 4
_TASK = ("<|startoftranscript|>", "<|en|>", "<|transcribe|>", "<|notimestamps|>")


class Whisper:
    def __init__(self, folder: Path) -> None:
        threads = min(max((os.cpu_count() or 1) // 2, 1), _MOST_THREADS)
        self._model = ctranslate2.models.Whisper(str(folder), compute_type="int8", intra_threads=threads)
        tokens = read_tokens(folder)
        self._encoding = encoding(tokens)
        self._earlier = tokens["<|startofprev|>"]
        self._task = [tokens[name] for name in (_TASK if self._model.is_multilingual else _TASK[::3])]
        self.prime(Vocabulary())

    def prime(self, vocabulary: Vocabulary) -> None:
        """The prompt reads as if the names and then the key phrases had just been said."""
        names = self._tokens([f" {name}," for name in vocabulary.names], _NAME_TOKENS)
        phrases = self._tokens(_prompts(vocabulary.key_phrases), _PHRASE_TOKENS)
        self._prompt = ([self._earlier, *names, *phrases] if names or phrases else []) + self._task
        self._judge = GuessJudge(vocabulary)

    def recognise(self, audio: Audio) -> Heard | None:
        features = log_mel(with_peak(audio, 0.5), self._model.n_mels, _WINDOW_SECONDS)
        encoded = self._model.encode(ctranslate2.StorageView.from_array(features[None]))
        most_tokens = 4 + round(_TOKENS_A_SECOND * len(audio) / RATE)
        primed = self._decode(encoded, self._prompt, most_tokens)
        return self._judge.choose(primed, lambda: self._decode(encoded, self._task, most_tokens))

    def _decode(self, encoded: ctranslate2.StorageView, prompt: list[int], most_tokens: int) -> Decoding:
        (result,) = self._model.generate(
            encoded,
            [prompt],
            beam_size=_GUESSES,
            num_hypotheses=_GUESSES,
            length_penalty=0,
            # It writes at most half of this, and at most what the prompt leaves of it.
            max_length=max(len(prompt), most_tokens) + most_tokens,
            return_scores=True,
            return_no_speech_prob=True,
        )
        texts = (
            self._encoding.decode([token for token in tokens if token < self._encoding.n_vocab])
            for tokens in result.sequences_ids
        )
        return Decoding.of(zip(texts, result.scores, strict=True), result.no_speech_prob)

    def _tokens(self, texts: list[str], room: int) -> list[int]:
        """The first texts, as many as there is room for."""
        tokens: list[int] = []
        for more in map(self._encoding.encode_ordinary, texts[:room]):
            if len(tokens) + len(more) > room:
                break
            tokens += more
        return tokens


def _prompts(phrases: tuple[str, ...]) -> list[str]:
    """As sentences. After the main ones come the shortest, which have no context of their own to help."""
    ordered = [*phrases[:_MAIN_PHRASES], *sorted(phrases[_MAIN_PHRASES:], key=lambda one: one.count(" "))]
    return [f" {one.capitalize()}{'?' if one.startswith(('how', 'wh')) else '.'}" for one in ordered]
