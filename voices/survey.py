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

    return _open(Microphone(wanted, lambda _: None), "microphone", wanted)


def _open_speaker(wanted: str) -> str:
    from voices.devices import Loudspeaker
    from voices.speaking.player import Player

    return _open(Loudspeaker(wanted, Player(lambda: None)), "speaker", wanted)


def _open(device: Device, kind: str, wanted: str) -> str:
    device.open()
    if not device.name:
        raise VoiceError(f"No {kind} opens", "Plug one in, and check that no other program holds it.")
    if not device.is_as_wanted:
        cure = "Plug it in, or choose another in the settings. To list them: cookalong voice test"
        raise VoiceError(f'The {kind} "{wanted}" does not open, so "{device.name}" is used', cure)
    return device.name


def _render(voice: str) -> None:
    load_speaker(voice).render("Testing.", 1)


def _load(name: str) -> None:
    from voices.listening.pipeline import Pipeline

    Pipeline(load_recogniser(name))
