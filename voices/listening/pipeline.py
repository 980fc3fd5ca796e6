"""From a stream of sound to words. A microphone and a recording go through the very same."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from voices.audio import Audio, read_recording, silence
from voices.listening.echo import EchoGuard, Played
from voices.listening.endpoint import Endpointer, Lull, Utterance
from voices.listening.recognisers import Recogniser
from voices.words import Heard

_ENDING_SECONDS = 1
_FAINT_SECONDS = 0.05
"""With less voice than this, an utterance may as well be a clatter."""


class Pipeline:
    def __init__(self, recogniser: Recogniser) -> None:
        self._recogniser = recogniser
        self._echo = EchoGuard()
        self._endpointer = Endpointer()
        self._so_far: Heard | None = None

    @property
    def in_utterance(self) -> bool:
        return self._endpointer.in_utterance

    def hear(self, audio: Audio, played: Played | None = None) -> Iterator[Heard]:
        """Take the next block of the stream, and yield each utterance that it completes."""
        for event in self._endpointer.feed(self._echo.cancel(audio, played)):
            if isinstance(event, Lull):
                self._so_far = self._recognise(event.utterance)
            elif self._so_far:
                yield self._so_far

    def finish(self) -> Iterator[Heard]:
        """The stream is over."""
        return self.hear(silence(_ENDING_SECONDS))

    def _recognise(self, utterance: Utterance) -> Heard | None:
        heard = self._recogniser.recognise(utterance.audio) if utterance.voiced else None
        is_faint = utterance.voiced < _FAINT_SECONDS
        if not heard or (is_faint and heard.doubtful):
            return None
        if is_faint or not utterance.whole:
            heard = Heard(heard.text, doubtful=True)
        if self._echo.may_be_ours(heard, utterance):
            return None
        others = (text for text in heard.others if not self._echo.may_be_ours(Heard(text, True), utterance))
        return replace(heard, others=tuple(others))


def hear_recording(path: Path, recogniser: Recogniser) -> list[Heard]:
    """The utterances of a sound file. Raises VoiceError."""
    ear = Pipeline(recogniser)
    return [*(heard for block in read_recording(path) for heard in ear.hear(block)), *ear.finish()]
