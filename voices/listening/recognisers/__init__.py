"""Recognisers turn one utterance into words."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from voices.errors import VoiceError
from voices.models import MODELS, folder
from voices.words import Heard, Vocabulary

if TYPE_CHECKING:
    from voices.audio import Audio


class Recogniser(Protocol):
    def prime(self, vocabulary: Vocabulary) -> None:
        """Expect these words from now on."""

    def recognise(self, audio: Audio) -> Heard | None:
        """The words of one utterance, if it holds any."""


def load_recogniser(name: str) -> Recogniser:
    """Load an installed model, which takes a second or so."""
    try:
        if name == "vosk":
            from voices.listening.recognisers.vosk import Vosk

            return Vosk(folder(name))
        from voices.listening.recognisers.whisper import Whisper

        return Whisper(folder(name))
    except Exception as error:  # Vosk and the tokenizer raise nothing more specific.
        raise damaged(name) from error


def damaged(name: str) -> VoiceError:
    return VoiceError(
        f"The {MODELS[name].title} model does not load", f"Install it again: cookalong voice install {name}"
    )
