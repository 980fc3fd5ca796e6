"""What this machine has to listen and speak with, and whether it works. Each look is a child process."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from voices.child import call
from voices.errors import VoiceError
from voices.listening.recognisers import damaged, load_recogniser
from voices.speaking.speakers import load_speaker, natural_voices
from voices.speaking.speakers.system import NO_VOICE, system_voices

if TYPE_CHECKING:
    from voices.devices import Device

_Result = TypeVar("_Result")

_TIMEOUT = 60
_HUNG = VoiceError("The sound system does not answer", "Check the system's sound settings, or restart it.")


@dataclass(frozen=True, slots=True)
class Survey:
    """Names as the settings hold them. The system's default device is first."""

    microphones: tuple[str, ...]
    speakers: tuple[str, ...]
    voices: tuple[str, ...]


def survey() -> Survey:
    """Look at the devices and the voices, which takes about half a second."""
    microphones = speakers = voices = tuple[str, ...]()
    with suppress(VoiceError):
        microphones, speakers = _apart(_device_names)
    with suppress(VoiceError):
        voices = system_voices()
    return Survey(microphones, speakers, natural_voices() + voices)


def try_microphone(wanted: str) -> str:
    """The name of the microphone that opens. This and the other trials raise VoiceError."""
    return _apart(_open_microphone, wanted)


def try_speaker(wanted: str) -> str:
    return _apart(_open_speaker, wanted)


def try_voice(voice: str) -> None:
    _apart(_render, voice, failure=NO_VOICE)


def try_recogniser(name: str) -> None:
    _apart(_load, name, failure=damaged(name))


def _apart(function: Callable[..., _Result], *arguments: str, failure: VoiceError = _HUNG) -> _Result:
    return call(function, *arguments, timeout=_TIMEOUT, failure=failure)


def _device_names() -> tuple[tuple[str, ...], tuple[str, ...]]:
    from voices.devices import find_devices

    return tuple(find_devices("input")), tuple(find_devices("output"))


def _open_microphone(wanted: str) -> str:
    from voices.devices import Microphone

    microphone = Microphone(wanted, lambda _: None)
    microphone.open()
    if not microphone.name and microphone.stand_in:
        cause = f'No microphone is plugged in: the system records "{microphone.stand_in}", which is a speaker'
        raise VoiceError(cause, "Plug one in, or choose it as the input in the system's sound settings.")
    return _name(microphone, "microphone", wanted)


def _open_speaker(wanted: str) -> str:
    from voices.devices import Loudspeaker
    from voices.speaking.player import Player

    speaker = Loudspeaker(wanted, Player(lambda: None))
    speaker.open()
    return _name(speaker, "speaker", wanted)


def _name(device: Device, kind: str, wanted: str) -> str:
    if not device.name:
        raise VoiceError(f"No {kind} opens", "Plug one in, and check that no other program holds it.")
    if not device.is_as_wanted:
        cure = "Plug it in, or choose another in the settings. To list them: cookalong voice test"
        raise VoiceError(f'The {kind} "{wanted}" does not open, so "{device.name}" is used', cure)
    return device.name


def _render(voice: str) -> None:
    """A natural voice that fails gives way to the system's without a word, so its parts are tried first."""
    if voice in natural_voices():
        from voices.speaking.speakers.phonemes import phonemes_of

        phonemes_of("Testing.", "en")
    load_speaker(voice).render("Testing.", 1)


def _load(name: str) -> None:
    from voices.audio import silence
    from voices.listening.pipeline import Pipeline

    recogniser = load_recogniser(name)
    list(Pipeline(recogniser).finish())
    recogniser.recognise(silence(1), 1)
