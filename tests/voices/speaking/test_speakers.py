from unittest.mock import Mock

import pytest

from tests.voices.samples import needs_espeak
from tests.voices.sound_card import wait_for
from voices.audio import RATE, Clip, decibels, silence
from voices.errors import VoiceError
from voices.speaking.renderer import Renderer
from voices.speaking.speakers import load_speaker, natural_voices
from voices.speaking.speakers.phonemes import phonemes_of
from voices.speaking.speakers.piper import Piper
from voices.speaking.speakers.system import SystemVoice, system_voices

TEXT = "Now cut the tofu into small cubes."


def seconds(clip):
    return len(clip.samples) / clip.rate


@needs_espeak
@pytest.mark.parametrize("voice", ["", "English (America)", "no such voice", "piper"])
def test_a_voice_speaks_and_can_be_slowed(voice):
    if voice == "piper" and voice not in natural_voices():
        pytest.skip("the optional Piper voice is not installed")
    speaker = load_speaker(voice)
    usual, slow = speaker.render(TEXT, 1), speaker.render(TEXT, 0.5)
    assert 1.5 < seconds(usual) < 4
    assert seconds(slow) > 1.2 * seconds(usual)
    assert decibels(usual.samples) > -30


@needs_espeak
@pytest.mark.parametrize("text", ["--help", "<speak>½ tsp 味噌</speak> $(true) [[h@l'oU]]", "…"])
def test_any_text_can_be_spoken(text):
    assert seconds(load_speaker("").render(text, 1)) < 15


@needs_espeak
def test_the_english_voices_are_listed():
    voices = system_voices()
    assert "English (America)" in voices
    assert all(voice.startswith("English") for voice in voices)


@needs_espeak
def test_phonemes_keep_the_punctuation_and_text_is_never_taken_for_them():
    assert phonemes_of("Stir, then wait.", "en-us").count(", ") == 1
    assert phonemes_of("Add 1.5 kg?", "en-us").count(".") == 0
    assert phonemes_of("Add [[salt]]", "en-us") == phonemes_of("Add salt", "en-us")


def test_without_espeak_a_natural_voice_says_what_it_needs(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(VoiceError, match="apt install espeak-ng"):
        phonemes_of("Stir.", "en-us")


def test_a_sentence_that_piper_fails_on_gets_the_systems_voice(monkeypatch, tmp_path):
    (tmp_path / "voice.onnx.json").write_text("{}")
    monkeypatch.setattr("onnxruntime.InferenceSession", Mock())
    monkeypatch.setattr(SystemVoice, "render", lambda _, text, speed: f"{text} at {speed}")
    assert Piper(tmp_path).render("Add salt", 2) == "Add salt at 2"


class Hum:
    """A voice with a slow start, that fails on one word."""

    def __init__(self):
        self.asked = []

    def render(self, text, speed):
        self.asked.append(text)
        if text == "fail":
            raise VoiceError("No voice", "Install one.")
        samples = silence(2)
        samples[RATE:] = 0.1
        return Clip(samples, RATE)


def test_a_sentence_is_rendered_once_starts_at_once_and_is_loud():
    hum = Hum()
    renderer = Renderer(lambda: hum, lambda: None)
    renderer.want(["a", "b"], 1)
    wait_for(lambda: renderer.clip("b", 1), "b")
    renderer.want(["c", "a"], 1)
    assert wait_for(lambda: renderer.clip("c", 1), "c").samples[0] > 0.9
    assert hum.asked == ["a", "b", "c"]


def test_a_failing_voice_is_reported_and_holds_nothing_up():
    renderer = Renderer(Hum, lambda: None)
    renderer.want(["fail"], 1)
    assert not wait_for(lambda: renderer.clip("fail", 1), "silence").samples.any()
    assert renderer.fault.cure == "Install one."


def test_old_sentences_are_forgotten():
    renderer = Renderer(Hum, lambda: None)
    for text in map(str, range(40)):
        renderer.want([text], 1)
        wait_for(lambda text=text: renderer.clip(text, 1), text)
    assert renderer.clip("0", 1) is None
