"""Recordings, heard as the microphone would hear them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.service.voice.readings import best_reading
from assistant.talk.conversation import Conversation
from recipes.errors import InputError
from voices.errors import VoiceError
from voices.listening.pipeline import hear_recording
from voices.listening.recognisers import load_recogniser
from voices.models import NO_MODEL, choose_recogniser
from voices.words import Heard


def listen_to(files: Iterable[str], home: Home) -> Iterator[tuple[str, list[Heard]]]:
    """Each file, as given, with its utterances. Raises InputError and VoiceError."""
    if not (name := choose_recogniser(load_settings(home).recogniser)):
        raise NO_MODEL
    recogniser = load_recogniser(name)
    recogniser.prime(Conversation(home).vocabulary())
    for file in files:
        try:
            yield file, list(map(best_reading, hear_recording(Path(file), recogniser)))
        except VoiceError as error:
            raise InputError(error.cause, error.cure, file=file) from error
