"""Recordings, heard as the microphone would hear them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.service.voice.attention import Attention, Heard, Interjection
from assistant.talk.conversation import Conversation
from recipes.errors import InputError
from voices.errors import VoiceError
from voices.listening.pipeline import hear_recording
from voices.listening.recognisers import load_recogniser
from voices.models import NO_MODEL, choose_recogniser

Outcome = tuple[str, Heard | Interjection | None]
"""An utterance's likeliest words, and what became of it."""


def listen_to(files: Iterable[str], home: Home) -> Iterator[tuple[str, list[Outcome]]]:
    """Each file, as given, heard in a room that was quiet until then. Raises InputError and VoiceError."""
    settings = load_settings(home)
    if not (name := choose_recogniser(settings.recogniser)):
        raise NO_MODEL
    wake_word = settings.wake_word.strip()
    recogniser = load_recogniser(name)
    recogniser.prime(replace(Conversation(home).vocabulary(), wake_word=Attention(wake_word).name))
    for file in files:
        attention = Attention(wake_word)
        try:
            utterances = list(hear_recording(Path(file), recogniser))
        except VoiceError as error:
            raise InputError(error.cause, error.cure, file=file) from error
        yield file, [(speech.text, attention.admit(speech, second)) for second, speech in utterances]
