"""Microphones and loudspeakers, through PortAudio. It prints and hangs, so only child processes use it."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import Any, Literal

from voices.audio import RATE, Audio, Converter
from voices.errors import VoiceError
from voices.pulse import recorded_source
from voices.speaking.player import Player

Direction = Literal["input", "output"]

_BLOCK_SECONDS = 0.02
_LATENCY_SECONDS = 0.08
_STALLED_SECONDS = 3
_LOOK_AT_SOURCE = 2
"""Seconds between looks at what the microphone's stream is fed from."""
_CARD_NUMBER = re.compile(r" \(hw:\d+,\d+\)$")
"""ALSA's ending of a name, which changes when a device is plugged in again."""


def portaudio() -> Any:
    try:
        import sounddevice
    except OSError as error:
        raise VoiceError(
            "The PortAudio library is missing", "Install it: sudo apt install libportaudio2"
        ) from error
    except Exception as error:  # Its own error class cannot be imported when it fails to start.
        raise VoiceError("The sound system does not start", "Check the system's sound settings.") from error
    return sounddevice


def look_again() -> None:
    """Make PortAudio notice what was plugged in. No stream may be open.

    It lists the devices only as it starts, and sounddevice has no public way to start it again. Should
    these private ones go, the devices that were there at the start still work.
    """
    sounddevice = portaudio()
    with suppress(sounddevice.PortAudioError, AttributeError):
        sounddevice._terminate()
    with suppress(sounddevice.PortAudioError, AttributeError):
        sounddevice._initialize()


def find_devices(direction: Direction, wanted: str = "") -> dict[str, Any]:
    """PortAudio's devices by name: the wanted one, then the system's default, then the rest."""
    sounddevice = portaudio()
    try:
        devices = [device for device in sounddevice.query_devices() if device[f"max_{direction}_channels"]]
        default = sounddevice.default.device[direction]
    except sounddevice.PortAudioError:
        return {}
    devices.sort(key=lambda device: (not is_named(device["name"], wanted), device["index"] != default))
    found: dict[str, Any] = {}
    for device in devices:
        found.setdefault(_CARD_NUMBER.sub("", device["name"]), device)
    return found


def is_named(name: str, wanted: str) -> bool:
    """Whether a setting means this device. Part of the name is enough."""
    return bool(wanted) and _CARD_NUMBER.sub("", wanted).casefold() in name.casefold()


class Device:
    direction: Direction

    def __init__(self, wanted: str) -> None:
        self.name = ""
        """The device in use, if any."""
        self._wanted = wanted
        self._stream: Any = None
        self._last_block = 0.0

    @property
    def is_as_wanted(self) -> bool:
        return is_named(self.name, self._wanted) if self._wanted else bool(self.name)

    @property
    def has_failed(self) -> bool:
        """An unplugged device may end its stream, answer with an error, or just fall silent."""
        if not self.name:
            return False
        try:
            return not self._stream.active or monotonic() - self._last_block > _STALLED_SECONDS
        except portaudio().PortAudioError:
            return True

    def open(self) -> None:
        """Open the best device that works, in the first format that it takes."""
        for name, device in find_devices(self.direction, self._wanted).items():
            most = device[f"max_{self.direction}_channels"]
            for rate in dict.fromkeys(self._rates(round(device["default_samplerate"]))):
                for channels in dict.fromkeys((1, min(2, most), most)):
                    if self._try(device["index"], rate, channels):
                        self.name, self._last_block = name, monotonic()
                        return

    def close(self) -> None:
        if self._stream:
            self._stream.abort()
            self._stream.close()
        self.name, self._stream = "", None

    def _try(self, index: int, rate: int, channels: int) -> bool:
        sounddevice = portaudio()
        kind = sounddevice.InputStream if self.direction == "input" else sounddevice.OutputStream
        try:
            self._stream = kind(
                rate,
                round(rate * _BLOCK_SECONDS),
                index,
                channels,
                "float32",
                _LATENCY_SECONDS,
                callback=self._call,
            )
            self._begin(rate)
            self._stream.start()
        except sounddevice.PortAudioError:
            self.close()
        return self._stream is not None

    def _call(self, block: Audio, *_: object) -> None:
        self._last_block = monotonic()
        self._pass_on(block)

    def _rates(self, own: int) -> tuple[int, ...]:
        return own, 48_000, 44_100, RATE

    def _begin(self, rate: int) -> None:
        raise NotImplementedError

    def _pass_on(self, block: Audio) -> None:
        raise NotImplementedError


class Microphone(Device):
    direction = "input"

    def __init__(self, wanted: str, on_audio: Callable[[Audio], None]) -> None:
        super().__init__(wanted)
        self.stand_in = ""
        """What PulseAudio last offered in place of a microphone."""
        self._on_audio = on_audio
        self._source, self._last_look = "", monotonic()

    @property
    def has_failed(self) -> bool:
        is_due = bool(self.name) and monotonic() - self._last_look > _LOOK_AT_SOURCE
        return super().has_failed or (is_due and not self._is_a_microphone())

    def _try(self, index: int, rate: int, channels: int) -> bool:
        if super()._try(index, rate, channels) and not self._is_a_microphone():
            self.close()
        return self._stream is not None

    def _is_a_microphone(self) -> bool:
        """PulseAudio moves the stream of one that is unplugged to a monitor of some output, and tells no one.

        A virtual device's monitor may well be meant as the microphone, but not if we were moved to it.
        """
        self._last_look = monotonic()
        if source := recorded_source():
            if source.is_speaker or (source.is_monitor and self._source not in ("", source.name)):
                self.stand_in = source.name
                return False
            self._source = source.name
        return True

    def _rates(self, own: int) -> tuple[int, ...]:
        return RATE, *super()._rates(own)

    def _begin(self, rate: int) -> None:
        self._convert = Converter(rate)

    def _pass_on(self, block: Audio) -> None:
        self._on_audio(self._convert(block))


class Loudspeaker(Device):
    direction = "output"

    def __init__(self, wanted: str, player: Player) -> None:
        super().__init__(wanted)
        self._player = player

    def _begin(self, rate: int) -> None:
        self._player.open(rate)

    def _pass_on(self, block: Audio) -> None:
        block[:] = self._player.next_block(len(block))[:, None]
