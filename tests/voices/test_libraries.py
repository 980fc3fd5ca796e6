"""Quirks of the sound libraries, on stand-ins, so that no device or voice is needed."""

from types import SimpleNamespace
from unittest.mock import Mock, PropertyMock

import pytest

from voices import devices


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


@pytest.mark.parametrize("brackets", ["[", "[[", "[[[", "[[[["])
def test_piper_is_never_handed_text_as_phonemes(brackets, monkeypatch, tmp_path):
    piper = pytest.importorskip("piper")
    from voices.speakers.piper import Piper

    voice = Mock(config=SimpleNamespace(sample_rate=16_000), synthesize=Mock(return_value=[]))
    monkeypatch.setattr(piper.PiperVoice, "load", lambda _: voice)
    Piper(tmp_path).render(f"Add {brackets}salt]]", 1)
    assert voice.synthesize.call_args.args[0] == "Add [salt]]"
