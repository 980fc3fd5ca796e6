"""`understand`, `voice test`, `cook --no-screen` and the doctor's checks."""

import json

import numpy as np
import soundfile

from assistant.home.settings import change_settings
from assistant.upkeep.sound_checks import check_sound
from tests.voices.samples import hiss, in_turn, needs_espeak, needs_sound_card, needs_whisper, spoken
from voices.audio import RATE, Clip


@needs_whisper
@needs_espeak
def test_each_command_of_each_recording_gets_a_line(home, cookalong, tmp_path):
    change_settings(home, recogniser="whisper")
    speech = Clip(in_turn(spoken("go back"), 1, spoken("set a timer for five minutes")), RATE).at(44_100)
    files = [str(tmp_path / name) for name in ("two.wav", "fan.wav", "absent.wav")]
    soundfile.write(files[0], np.column_stack((speech, speech * 0)), 44_100, "PCM_24")
    soundfile.write(files[1], hiss(2), RATE)
    result = cookalong("understand", "--json", *files)
    rows = [
        (row["file"], row["intent"], row.get("seconds"))
        for row in map(json.loads, result.stdout.splitlines())
    ]
    assert rows == [(files[0], "back", None), (files[0], "timer_set", 300), (files[1], None, None)]
    assert (result.returncode, result.stderr.startswith(files[2])) == (2, True)


@needs_whisper
@needs_espeak
def test_recordings_need_the_wake_word_if_one_is_set(home, cookalong, tmp_path):
    change_settings(home, recogniser="whisper", wake_word="Cookalong")
    soundfile.write(tmp_path / "a.wav", in_turn(spoken("next step"), 1, spoken("cook along, go back")), RATE)
    result = cookalong("understand", "--json", tmp_path / "a.wav")
    assert [json.loads(line)["intent"] for line in result.stdout.splitlines()] == [None, "back"]


def test_a_recording_without_a_model_says_how_to_get_one(cookalong, tmp_path):
    result = cookalong("understand", "any.wav", env={"XDG_CACHE_HOME": str(tmp_path)})
    assert (result.returncode, "cookalong voice install" in result.stderr) == (2, True)


@needs_sound_card
def test_voice_test_lists_devices_and_speaks_without_a_model(card, cookalong, tmp_path):
    speaker = card.record()
    result = cookalong("voice", "test", "--seconds", 0, env={"XDG_CACHE_HOME": str(tmp_path)})
    assert all(words in result.stdout for words in ("Microphones:", "pulse", "English", "No speech model"))
    assert len(speaker.audible()) > 100


@needs_sound_card
def test_the_checks_try_the_devices_and_give_cures(home, card, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    change_settings(home, microphone="Unplugged USB")
    sound_in, sound_out, model = check_sound(home)
    assert (sound_in.ok, sound_out.ok, model.ok) == (False, True, False)
    assert "Unplugged USB" in sound_in.detail
    assert "cookalong voice install" in model.cure


def test_without_sound_a_screenless_meal_is_cooked_by_keyboard(cookalong, toast):
    result = cookalong("cook", toast, "--no-screen", stdin="how much bread\n\n")
    assert "Slice the bread" in result.stdout
    assert len(result.stdout.splitlines()) >= 3
    assert (result.returncode, "no keyboard" in result.stderr) == (2, True)
