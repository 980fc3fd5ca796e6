"""Whisper's base model hears everything, and a larger one is asked about what that is not sure of."""

from __future__ import annotations

import logging
from dataclasses import replace
from pathlib import Path

from voices.audio import Audio
from voices.listening.recognisers.whisper.chances import transcripts_of
from voices.listening.recognisers.whisper.model import WhisperModel
from voices.listening.recognisers.whisper.odds import Odds
from voices.listening.recognisers.whisper.tokens import Tokens
from voices.words import Candidate, Speech, Vocabulary, plain

# Chances.
_NOISE = 0.1
"""With less than this in all its transcripts, a sound is no speech."""
_SETTLED = 0.93
_LONGEST_RECONSIDERED = 3.5
"""Seconds of voice. Longer talk is seldom for us, and would keep the processor busy."""
_ARTICLES = ("a", "an", "the")


class Whisper:
    def __init__(self, folder: Path, larger: Path | None = None) -> None:
        self._tokens = Tokens(folder)
        self._model, self._larger = WhisperModel(folder, self._tokens), None
        try:
            self._larger = larger and WhisperModel(larger, self._tokens)
        except Exception:  # ONNX Runtime's errors share no other base.
            logging.getLogger(__name__).exception("The larger model does not load")
        self._vocabulary, self._odds = Vocabulary(), Odds(Vocabulary(), self._tokens)
        self._complete: set[str] = set()

    def prime(self, vocabulary: Vocabulary) -> None:
        if replace(vocabulary, wake_word="") != replace(self._vocabulary, wake_word=""):
            self._odds = Odds(vocabulary, self._tokens)
            self._complete = {plain(phrase) for phrase, _ in vocabulary.usual}
        self._vocabulary = vocabulary

    def recognise(self, audio: Audio, voiced: float) -> Speech | None:
        transcripts = self._transcripts(self._model, audio, voiced)
        if sum(one.chance for one in transcripts) < _NOISE:
            return None
        words = self._words(transcripts[0])
        is_usual = plain(transcripts[0].text) in self._complete and not any(map(str.isdigit, words[1]))
        return Speech(tuple(transcripts), complete=is_usual and self._is_settled(transcripts))

    def reconsider(self, audio: Audio, voiced: float, speech: Speech) -> Speech:
        if not self._larger or voiced > _LONGEST_RECONSIDERED or self._is_settled(list(speech.transcripts)):
            return speech
        return Speech(tuple(self._transcripts(self._larger, audio, voiced)), first_opinion=speech.transcripts)

    def _transcripts(self, model: WhisperModel, audio: Audio, voiced: float) -> list[Candidate]:
        return transcripts_of(
            model.decode(audio, self._odds, self._vocabulary.wake_word), voiced, self._tokens
        )

    def _is_settled(self, transcripts: list[Candidate]) -> bool:
        best = self._words(transcripts[0])
        return sum(one.chance for one in transcripts if self._words(one) == best) >= _SETTLED

    def _words(self, transcript: Candidate) -> tuple[bool, str]:
        """What two transcripts that hardly differ have in common."""
        text = " ".join(word for word in plain(transcript.text).split() if word not in _ARTICLES)
        return transcript.called, "".join(self._tokens.words[token] for token in self._tokens.encode(text))
