import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from voices.audio import RATE, decibels, level, read_recording, silence
from voices.errors import VoiceError


def read(path):
    return np.concatenate(list(read_recording(path)))


def write_note(path, rate=RATE, channels=1, subtype="PCM_16"):
    note = 0.5 * np.sin(2 * np.pi * 440 * np.arange(2 * rate) / rate)
    soundfile.write(path, np.column_stack([note] * channels), rate, subtype)


@pytest.mark.parametrize(
    ("rate", "channels", "subtype"),
    [
        (8_000, 1, "ULAW"),
        (11_025, 1, "PCM_U8"),
        (16_000, 1, "PCM_16"),
        (44_100, 2, "PCM_24"),
        (48_000, 6, "PCM_32"),
        (96_000, 2, "FLOAT"),
    ],
)
def test_every_common_format_gives_the_same_sound(tmp_path, rate, channels, subtype):
    write_note(tmp_path / "note.wav", rate, channels, subtype)
    audio = read(tmp_path / "note.wav")
    assert len(audio) == 2 * RATE
    assert np.abs(np.fft.rfft(audio)).argmax() == 2 * 440
    assert decibels(audio) == pytest.approx(-9, abs=0.3)


def test_an_empty_recording_is_no_sound(tmp_path):
    soundfile.write(tmp_path / "empty.wav", silence(0), 44_100)
    assert len(read(tmp_path / "empty.wav")) == 0


def test_impossible_samples_are_tamed(tmp_path):
    soundfile.write(tmp_path / "wild.wav", np.array([np.nan, np.inf, -1e30]), RATE, "FLOAT")
    assert read(tmp_path / "wild.wav").tolist() == [0, 1, -1]


@pytest.mark.parametrize(
    ("name", "cause"), [("absent.wav", "cannot be read"), ("text.wav", "not a sound file")]
)
def test_a_bad_file_gets_a_cause(tmp_path, name, cause):
    (tmp_path / "text.wav").write_text("next step")
    with pytest.raises(VoiceError, match=cause):
        read(tmp_path / name)


@settings(max_examples=60)
@given(st.dictionaries(st.integers(0, 43), st.integers(0, 255), max_size=4), st.integers(0, 3000))
def test_a_damaged_header_gives_sound_or_a_message(tmp_path, changes, length):
    write_note(tmp_path / "note.wav")
    data = bytearray((tmp_path / "note.wav").read_bytes())
    for place, byte in changes.items():
        data[place] = byte
    (tmp_path / "note.wav").write_bytes(data[:length])
    try:
        outcome = bool(np.all(np.abs(read(tmp_path / "note.wav")) < 2))
    except VoiceError as error:
        outcome = bool(error.cure)
    assert outcome


def test_the_meter_runs_from_silence_to_full_scale():
    assert level(silence(0.1)) == 0
    assert level(silence(0.1) + 0.03) == pytest.approx(0.5, abs=0.02)
    assert level(silence(0.1) + 1) == pytest.approx(1)
