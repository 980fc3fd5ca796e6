"""Quirks of the sound libraries, on stand-ins, so that no device or voice is needed."""

import os
from types import SimpleNamespace
from unittest.mock import Mock, PropertyMock

import pytest

from voices import devices
from voices.listening.endpoint import Detector
from voices.speaking.speakers.system import SystemVoice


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
    from voices.speaking.speakers.piper import Piper

    voice = Mock(config=SimpleNamespace(sample_rate=16_000), synthesize=Mock(return_value=[]))
    monkeypatch.setattr(piper.PiperVoice, "load", lambda _: voice)
    Piper(tmp_path).render(f"Add {brackets}salt]]", 1)
    assert voice.synthesize.call_args.args[0] == "Add [salt]]"


def test_a_sentence_that_piper_fails_on_gets_the_systems_voice(monkeypatch, tmp_path):
    piper = pytest.importorskip("piper")
    from voices.speaking.speakers.piper import Piper

    voice = Mock(config=SimpleNamespace(sample_rate=16_000), synthesize=Mock(side_effect=RuntimeError))
    monkeypatch.setattr(piper.PiperVoice, "load", lambda _: voice)
    monkeypatch.setattr(SystemVoice, "render", lambda _, text, speed: f"{text} at {speed}")
    assert Piper(tmp_path).render("Add salt", 2) == "Add salt at 2"


def test_looking_again_restarts_portaudio_if_it_can(monkeypatch):
    sounddevice = Mock(PortAudioError=PortAudioError, _terminate=Mock(side_effect=PortAudioError))
    monkeypatch.setattr(devices, "portaudio", lambda: sounddevice)
    devices.look_again()
    sounddevice._initialize.assert_called_once()
    del sounddevice._terminate, sounddevice._initialize
    devices.look_again()


def test_the_users_thread_limit_outlasts_the_detectors(monkeypatch):
    monkeypatch.setenv("OMP_THREAD_LIMIT", "3")
    Detector()
    assert os.environ["OMP_THREAD_LIMIT"] == "3"
