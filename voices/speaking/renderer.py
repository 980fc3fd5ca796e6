"""Turning sentences into sound ahead of need."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable

import numpy as np

from voices.audio import Clip, silence, with_peak
from voices.errors import VoiceError
from voices.speaking.speakers import Speaker

_KEPT = 24
_AUDIBLE = 0.01
_BREATH_SECONDS = 0.25


class Renderer:
    """Renders on a thread of its own, and keeps the latest clips."""

    def __init__(self, load_speaker: Callable[[], Speaker], on_ready: Callable[[], None]) -> None:
        self.fault: VoiceError | None = None
        """Why the last sentence came out as silence, if it did."""
        self._on_ready = on_ready
        self._changed = threading.Condition()
        self._wanted: list[tuple[str, float]] = []
        self._clips: dict[tuple[str, float], Clip] = {}
        threading.Thread(target=self._work, args=(load_speaker,), daemon=True).start()

    def want(self, texts: Iterable[str], speed: float) -> None:
        """Have these ready, the first one first."""
        with self._changed:
            self._wanted = [(text, speed) for text in texts][:_KEPT]
            self._changed.notify()

    def clip(self, text: str, speed: float) -> Clip | None:
        """A wanted sentence, if it is ready."""
        with self._changed:
            return self._clips.get((text, speed))

    def _work(self, load_speaker: Callable[[], Speaker]) -> None:
        speaker = load_speaker()
        while True:
            with self._changed:
                key = self._changed.wait_for(self._next_missing)
            assert key
            try:
                clip, self.fault = _tidy(speaker.render(*key)), None
            except VoiceError as error:
                clip, self.fault = Clip(silence(_BREATH_SECONDS, 8000), 8000), error
            with self._changed:
                for spare in [kept for kept in self._clips if kept not in self._wanted][:-_KEPT]:
                    del self._clips[spare]
                self._clips[key] = clip
            self._on_ready()

    def _next_missing(self) -> tuple[str, float] | None:
        return next((key for key in self._wanted if key not in self._clips), None)


def _tidy(clip: Clip) -> Clip:
    """Every voice equally loud, starting at once and ending in a breath."""
    samples = with_peak(clip.samples, 0.95)
    audible = np.flatnonzero(np.abs(samples) > _AUDIBLE)
    spoken = samples[audible[0] : audible[-1] + 1] if len(audible) else samples[:0]
    return Clip(np.concatenate((spoken, silence(_BREATH_SECONDS, clip.rate))), clip.rate)
