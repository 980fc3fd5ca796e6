"""The real model, and the parts that need none."""

import struct

import numpy as np
import pytest

from tests.voices.samples import hiss, in_turn, needs_espeak, needs_whisper, spoken, toy_whisper
from voices.audio import RATE
from voices.listening.recognisers.sounds import likeness
from voices.listening.recognisers.spellings import spellings
from voices.listening.recognisers.whisper import Whisper
from voices.listening.recognisers.whisper.network import WhisperNetwork
from voices.listening.recognisers.whisper.spectrogram import log_mel
from voices.listening.recognisers.whisper.weights import read_weights
from voices.models import folder
from voices.words import Candidate, Speech, Vocabulary, plain

USUAL = ("next step", "done", "stop", "cancel all timers", "set a timer for five minutes", "how much miso")
VOCABULARY = Vocabulary(tuple((phrase, 1) for phrase in USUAL), ("resume the timer",), ("miso",), "Cookalong")


@pytest.fixture(scope="module")
def whisper():
    """With itself for a second opinion."""
    return Whisper(folder("whisper"), folder("whisper"))


def hear(whisper, text):
    whisper.prime(VOCABULARY)
    audio = spoken(text)
    return whisper.recognise(in_turn(0.7, audio), len(audio) / RATE - 0.3)


@needs_whisper
@needs_espeak
@pytest.mark.parametrize(
    ("text", "is_complete"),
    [("next step", True), ("set a timer for 25 minutes", False), ("where did you put my keys", False)],
)
def test_speech_is_heard_and_other_talk_is_not_bent_into_our_phrases(whisper, text, is_complete):
    speech = hear(whisper, text)
    assert (plain(speech.text), speech.complete, speech.transcripts[0].called) == (text, is_complete, False)
    assert 0.6 < speech.transcripts[0].chance <= sum(one.chance for one in speech.transcripts) <= 1.0001


@needs_whisper
@needs_espeak
@pytest.mark.parametrize("rest", ["next step", ""])
def test_the_wake_word_is_spotted_and_cut_off(whisper, rest):
    best = hear(whisper, f"cook along, {rest}").transcripts[0]
    assert (best.called, plain(best.text)) == (True, rest)


@needs_whisper
@needs_espeak
def test_only_what_is_unsure_gets_a_second_opinion(whisper):
    sure, unsure = hear(whisper, "next step"), Speech((Candidate("Stop.", 0.5),))
    audio = in_turn(0.7, spoken("next step"))
    assert whisper.reconsider(audio, 0.8, sure) is sure
    second = whisper.reconsider(audio, 0.8, unsure)
    assert (plain(second.text), second.first_opinion) == ("next step", unsure.transcripts)


@needs_whisper
def test_noise_is_not_heard_as_our_phrases_whatever_the_vocabulary(whisper):
    whisper.prime(
        Vocabulary(VOCABULARY.usual, names=("<|endoftext|>", "味噌汁" * 500, "\ud800"), wake_word="味 !")
    )
    speech = whisper.recognise(hiss(1), 0.1)
    assert not speech or speech.transcripts[0].chance < 0.25


def test_branches_of_the_tree_do_not_see_each_other(tmp_path):
    network = WhisperNetwork(toy_whisper(tmp_path))

    def after(*nodes):
        tree = network.listen(hiss(1))
        return [tree.grow([token], [parent]) for token, parent in nodes][-1]

    alone, fork = after((1, -1), (2, 0), (3, 1)), ((1, -1), (9, 0), (2, 0))
    assert np.allclose(after(*fork, (3, 2)), alone, atol=0.05)
    assert not np.allclose(after(*fork, (3, 1)), alone, atol=0.05)


def test_weights_in_ctranslate2s_form_are_read(tmp_path):
    def named(name):
        return struct.pack("<H", len(name) + 1) + name.encode() + b"\0"

    def array(name, values, kind):
        sizes = struct.pack(f"<B{values.ndim}IBI", values.ndim, *values.shape, kind, values.nbytes)
        return named(name) + sizes + values.tobytes()

    name = "decoder/layer_2/attention/linear_1/weight"
    arrays = array(name, np.int8([[2, 4], [8, 16]]), 1) + array(f"{name}_scale", np.float32([2, 4]), 0)
    header = struct.pack("<I", 6) + named("WhisperSpec") + struct.pack("<II", 3, 2)
    (tmp_path / "model.bin").write_bytes(header + arrays)
    weights = read_weights(tmp_path)
    halves = [weights[f"decoder.layers.2.encoder_attn.{half}_proj.weight"].tolist() for half in "kv"]
    assert halves == [[[1, 2]], [[2, 4]]]


def test_a_note_lands_in_its_band_however_loud_it_is():
    note = np.sin(2 * np.pi * 1000 * np.arange(RATE, dtype=np.float32) / RATE)
    features = log_mel(note / 100, 80, 10 * RATE)
    assert features.shape == (80, 1000)
    assert features[:, 50].argmax() == 26
    assert (features.max(), features.min()) == (1, -1)


def test_a_made_up_wake_word_is_also_spelt_in_known_halves():
    assert spellings("Hey, Cookalong", {"hey", "cook", "along"}.__contains__) == [
        "hey cookalong",
        "hey cook along",
    ]
    assert spellings("!?", bool) == []


@pytest.mark.parametrize(
    ("some", "others", "are_alike"),
    [("paws", "pause", True), ("know", "no", True), ("laughter", "louder", True), ("museum", "done", False)],
)
def test_words_are_compared_by_their_sound(some, others, are_alike):
    assert (likeness(some, others) >= 80) == are_alike
