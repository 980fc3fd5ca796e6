"""Recognisers turn one utterance into words."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from voices.errors import VoiceError
from voices.libraries import load_library
from voices.models import MODELS, SECOND_OPINION, folder, is_installed
from voices.words import Speech, Vocabulary

if TYPE_CHECKING:
    from voices.audio import Audio


class Recogniser(Protocol):
    def prime(self, vocabulary: Vocabulary) -> None:
        """Expect these words from now on."""

    def recognise(self, audio: Audio, voiced: float) -> Speech | None:
        """What one utterance may have been, if it holds any words. `voiced` is its seconds of voice."""

    def reconsider(self, audio: Audio, voiced: float, speech: Speech) -> Speech:
        """The utterance is over, so there is time to do better than that, if need be."""


def load_recogniser(name: str) -> Recogniser:
    """Load an installed model, which takes a second or so."""
    load_library("vosk" if name == "vosk" else "onnxruntime")
    try:
        if name == "vosk":
            from voices.listening.recognisers.vosk import Vosk

            return Vosk(folder(name))
        from voices.listening.recognisers.whisper import Whisper

        return Whisper(
            folder(name),
            folder(SECOND_OPINION) if name == "whisper" and is_installed(SECOND_OPINION) else None,
        )
    except Exception as error:  # Vosk and the tokenizer raise nothing more specific.
        raise damaged(name) from error


def damaged(name: str) -> VoiceError:
    return VoiceError(
        f"The {MODELS[name].title} model does not load", f"Install it again: cookalong voice install {name}"
    )
