"""The system's own voice, through pyttsx3.

An engine that is used twice loses about one sentence in ten, so each sentence gets a process of its own,
which is started ahead of need.
It goes to a file, because pyttsx3's own playing needs `aplay` and would bypass the echo canceller.
"""

from __future__ import annotations

import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from voices.child import Channel, Child, call
from voices.errors import VoiceError

if TYPE_CHECKING:
    from voices.audio import Clip

_WORDS_A_MINUTE = 165
_TIMEOUT = 20
NO_VOICE = VoiceError("The system has no voice that works", "Install one: sudo apt install espeak-ng")


class SystemVoice:
    def __init__(self, name: str) -> None:
        self._name = name
        self._spare = _waiting_engine()

    def __del__(self) -> None:
        self._spare.close()

    def render(self, text: str, speed: float) -> Clip:
        try:
            return self._render(text, speed)
        except VoiceError:
            return self._render(text, speed)

    def _render(self, text: str, speed: float) -> Clip:
        import soundfile

        from voices.audio import Clip

        with TemporaryDirectory(prefix="cookalong-") as scratch:
            path = Path(scratch, "sentence.wav")
            try:
                call(
                    _save,
                    text,
                    self._name,
                    speed,
                    path,
                    timeout=_TIMEOUT,
                    failure=NO_VOICE,
                    child=self._spare,
                )
            finally:
                self._spare = _waiting_engine()
            try:
                samples, rate = soundfile.read(path, dtype="float32", always_2d=True)
            except soundfile.SoundFileError as error:
                raise NO_VOICE from error
        return Clip(samples.mean(axis=1), rate)


def _waiting_engine() -> Child:
    child = Child()
    child.run(_warm_up)
    return child


def _warm_up(_: Channel) -> None:
    _engine()


@cache
def _engine() -> Any:
    import pyttsx3

    return pyttsx3.init()


def system_voices() -> tuple[str, ...]:
    """The names of the system's English voices. Raises VoiceError where it has no speech at all."""
    return call(_english_names, timeout=_TIMEOUT, failure=NO_VOICE)


def _english_names() -> tuple[str, ...]:
    voices = _engine().getProperty("voices")
    english = [voice for voice in voices if _speaks_english(voice)]
    return tuple(voice.name for voice in english or voices)


def _speaks_english(voice: Any) -> bool:
    languages = [str(language).lower() for language in voice.languages]
    return any(language.startswith("en") for language in languages) if languages else "English" in voice.name


def _save(text: str, name: str, speed: float, path: Path) -> None:
    engine = _engine()
    finished = threading.Event()
    engine.connect("finished-utterance", lambda **_: finished.set())
    if name:
        with suppress(StopIteration):
            engine.setProperty("voice", next(v.id for v in engine.getProperty("voices") if v.name == name))
    engine.setProperty("rate", round(_WORDS_A_MINUTE * speed))
    engine.save_to_file(text, str(path))
    engine.runAndWait()
    finished.wait(_TIMEOUT)
