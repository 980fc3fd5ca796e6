"""The thread that keeps an ear on the microphone."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Full, Queue

from voices.audio import RATE, Audio, level
from voices.errors import VoiceError
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers import load_recogniser
from voices.listening.reference import Played, Reference
from voices.messages import Level
from voices.words import Speech, Vocabulary

_BACKLOG = 500
"""Blocks: ten seconds. Past that, sound is dropped rather than obeyed long after."""
_BEHIND = 10
_METER_SAMPLES = RATE // 5
_METER_STEPS = 10


class Listener:
    """Loads a recogniser, and reports what it hears. Without one, it reports the level alone."""

    def __init__(self, recogniser: str | None, report: Callable[[Speech | Level], None]) -> None:
        self.vocabulary = Vocabulary()
        self.muted = False
        self.loading = recogniser is not None
        self.fault: VoiceError | None = None
        self.reference = Reference()
        self._report = report
        self._blocks: Queue[tuple[Audio, Played]] = Queue(_BACKLOG)
        self._ear: Pipeline | None = None
        self._metered, self._loudest, self._shown = 0, 0.0, 0.0
        if recogniser:
            threading.Thread(target=self._work, args=(recogniser,), daemon=True).start()

    @property
    def in_utterance(self) -> bool:
        return bool(self._ear and self._ear.in_utterance)

    def take(self, audio: Audio) -> None:
        """Accept a block from the sound card's thread, which must not be kept waiting."""
        if self.muted:
            audio = audio * 0
        self._meter(audio)
        block = self.reference.pair(audio)
        if self._ear:
            with suppress(Full):
                self._blocks.put_nowait(block)

    def _work(self, name: str) -> None:
        try:
            recogniser = load_recogniser(name)
        except VoiceError as error:
            self.fault, self.loading = error, False
            return
        recogniser.prime(primed := self.vocabulary)
        self._ear, self.loading = Pipeline(recogniser), False
        while True:
            block = self._blocks.get()
            if primed is not self.vocabulary:
                recogniser.prime(self.vocabulary)
            primed = self.vocabulary
            for speech in self._ear.hear(*block, is_behind=self._blocks.qsize() > _BEHIND):
                self._report(speech)

    def _meter(self, audio: Audio) -> None:
        self._metered, self._loudest = self._metered + len(audio), max(self._loudest, level(audio))
        if self._metered >= _METER_SAMPLES:
            reading = round(self._loudest * _METER_STEPS) / _METER_STEPS
            if reading != self._shown:
                self._report(Level(reading))
            self._metered, self._loudest, self._shown = 0, 0.0, reading
