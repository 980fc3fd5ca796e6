"""Quirks of the sound libraries, on stand-ins, so that no device or voice is needed."""

from types import SimpleNamespace
from unittest.mock import Mock, PropertyMock

import pytest

from voices import devices
from voices.errors import VoiceError
from voices.libraries import load_library


class PortAudioError(Exception):
    pass


def test_a_stream_that_answers_with_an_error_has_failed(monkeypatch):
    stream = Mock()
    type(stream).active = PropertyMock(side_effect=[True, PortAudioError])
    sounddevice = SimpleNamespace(PortAudioError=PortAudioError, InputStream=Mock(return_value=stream))
    usb = {"index": 0, "max_input_channels": 1, "default_samplerate": 16_000}
    monkeypatch.setattr(devices, "portaudio", lambda: sounddevice)
    monkeypatch.setattr(devices, "find_devices", lambda *_: {"USB": usb})
    monkeypatch.setattr(devices, "monotonic", lambda: 0)
    microphone = devices.Microphone("", lambda _: None)
    assert not microphone.has_failed
    microphone.open()
    assert not microphone.has_failed
    assert microphone.has_failed


def test_looking_again_restarts_portaudio_if_it_can(monkeypatch):
    sounddevice = Mock(PortAudioError=PortAudioError, _terminate=Mock(side_effect=PortAudioError))
    monkeypatch.setattr(devices, "portaudio", lambda: sounddevice)
    devices.look_again()
    sounddevice._initialize.assert_called_once()
    del sounddevice._terminate, sounddevice._initialize
    devices.look_again()


@pytest.mark.parametrize(
    ("fault", "cure"),
    [
        ("cannot load library: libatomic.so.1: cannot open shared object file", "apt install libatomic1"),
        ("undefined symbol", "Install Cookalong again"),
    ],
)
def test_a_library_that_does_not_load_gets_its_own_cure(tmp_path, monkeypatch, fault, cure):
    (tmp_path / "lame.py").write_text(f"raise OSError({fault!r})")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(VoiceError, match=cure):
        load_library("lame")
