"""From a stream of sound to words. A microphone and a recording go through the very same."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, starmap
from pathlib import Path

from voices.audio import Audio, read_recording, silence
from voices.listening.echo import EchoGuard
from voices.listening.endpoint import Endpointer, Quiet, Utterance
from voices.listening.recognisers import Recogniser
from voices.listening.reference import Played
from voices.words import Speech

_ENDING_SECONDS = 1
_LEAST_VOICED = 0.06
"""Seconds. With less, an utterance is a clatter."""
_LONGEST_COMMAND = 4
"""Seconds of voice. Longer talk is not recognised at each of its lulls, but once at its end."""
_TRUST_IN_A_PIECE = 0.4


class Pipeline:
    def __init__(self, recogniser: Recogniser) -> None:
        self._recogniser = recogniser
        self._echo = EchoGuard()
        self._endpointer = Endpointer()
        self._last: tuple[Utterance | None, Speech | None] = (None, None)

    @property
    def in_utterance(self) -> bool:
        return self._endpointer.in_utterance

    def hear(self, audio: Audio, played: Played | None = None, *, is_behind: bool = True) -> Iterator[Speech]:
        """Take the next block of the stream, and yield each utterance that it completes.

        Unless more of the stream is already waiting, a lull is used to get ahead. The result is the same.
        """
        for quiet in chain.from_iterable(starmap(self._endpointer.feed, self._echo.cancel(audio, played))):
            utterance = self._endpointer.utterance
            assert utterance
            if quiet is Quiet.END:
                if speech := self._heard(utterance, thoroughly=True):
                    yield speech
            elif utterance.voiced < _LONGEST_COMMAND and (quiet is Quiet.PAUSE or not is_behind):
                speech = self._heard(utterance, thoroughly=False)
                if quiet is Quiet.PAUSE and speech and speech.complete:
                    self._endpointer.end()
                    yield speech

    def finish(self) -> Iterator[Speech]:
        """The stream is over."""
        return self.hear(silence(_ENDING_SECONDS))

    def _heard(self, utterance: Utterance, *, thoroughly: bool) -> Speech | None:
        if utterance.voiced < _LEAST_VOICED or self._echo.is_echo(utterance):
            return None
        if self._last[0] is not utterance:
            self._last = utterance, self._recogniser.recognise(utterance.audio, utterance.voiced)
        speech = self._last[1]
        if not speech or self._echo.may_be_ours(speech, utterance):
            return None
        if not utterance.whole:
            return speech.doubted(_TRUST_IN_A_PIECE)
        if thoroughly:
            speech = self._recogniser.reconsider(utterance.audio, utterance.voiced, speech)
        return None if self._echo.may_be_ours(speech, utterance) else speech


def hear_recording(path: Path, recogniser: Recogniser) -> Iterator[tuple[int, Speech]]:
    """The utterances of a sound file, each with the second in which it ends. Raises VoiceError."""
    pipeline = Pipeline(recogniser)
    for second, block in enumerate(chain(read_recording(path), [silence(_ENDING_SECONDS)])):
        yield from ((second, speech) for speech in pipeline.hear(block))
