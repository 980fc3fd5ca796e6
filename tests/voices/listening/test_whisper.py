"""The real model, and the choice among its transcripts."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.voices.samples import hiss, in_turn, needs_espeak, needs_whisper, spoken
from voices.audio import RATE
from voices.listening.recognisers import load_recogniser
from voices.listening.recognisers.guesses import GuessJudge
from voices.listening.recognisers.sounds import likeness
from voices.listening.recognisers.spectrogram import log_mel
from voices.listening.recognisers.tokens import encoding, read_tokens
from voices.listening.recognisers.transcripts import Decoding
from voices.models import folder
from voices.words import Heard, Vocabulary, plain

VOCABULARY = Vocabulary(
    ("next step", "done", "stop", "pause", "cancel the timer"),
    ("resume the timer", "resume timer"),
    ("miso",),
)


@pytest.fixture(scope="module")
def whisper():
    return load_recogniser("whisper")


@needs_whisper
@needs_espeak
@pytest.mark.parametrize("text", ["next step", "how much miso do i need", "set a timer for 25 minutes"])
def test_speech_is_heard(whisper, text):
    whisper.prime(VOCABULARY)
    heard = whisper.recognise(in_turn(0.3, spoken(text)))
    assert (plain(heard.text), heard.doubtful) == (text, False)


@needs_whisper
def test_noise_is_not_heard_as_the_prompt_however_large_the_vocabulary(whisper):
    whisper.prime(
        Vocabulary(VOCABULARY.key_phrases * 200, names=("<|endoftext|>", "味噌汁" * 500, *"abc" * 300))
    )
    assert whisper.recognise(hiss(1)) is None


@needs_whisper
def test_tokens_are_whispers_own():
    tokens = read_tokens(folder("whisper"))
    coder = encoding(tokens)
    assert coder.encode_ordinary(" Next step.") == [tokens["ĠNext"], tokens["Ġstep"], tokens["."]]
    assert coder.decode(coder.encode_ordinary("½ crème\n味噌")) == "½ crème\n味噌"


def test_a_note_lands_in_its_band():
    note = np.sin(2 * np.pi * 1000 * np.arange(RATE, dtype=np.float32) / RATE)
    features = log_mel(note, 80, 10)
    assert features.shape == (80, 1000)
    assert features[:, 50].argmax() == 26
    assert features.max() - features.min() == pytest.approx(2)


def decoding(scores, no_speech=0.02):
    return Decoding.of(scores.items(), no_speech)


@pytest.mark.parametrize(
    ("primed", "free", "expected"),
    [
        ({"Stop. Stop.": -0.9, "Stop.": -1.0}, None, Heard("Stop.")),
        ({"Next step. Next step. Ne": -0.1}, None, Heard("Next step.")),
        ({"Stuff.": -0.7, "Stop.": -1.2}, {"stuff": -1.5, "stop": -1.7}, Heard("Stop.")),
        (
            {"Resume time.": -1.6, "Resume timer.": -2},
            {"Resume time": -2, "Resume timer": -2},
            Heard("Resume timer."),
        ),
        ({"Not done.": -0.5, "Done.": -1.5}, {"Not done": -0.5, "Done": -2}, Heard("Not done.")),
        ({"Pause.": -1.4, "Coffee.": -1.8}, {"Coffee.": -0.5, "Copy": -3}, Heard("Pause.", doubtful=True)),
        ({"Pause.": -1.5, "Coffee.": -1.6}, {"Coffee.": -0.2, "Copy": -9}, Heard("Coffee.")),
        ({"Done.": -4.5, "No.": -5}, {"Oh": -5}, None),
        ({"Pause. How much salt?": -0.9}, {"How much salt?": -1.5}, Heard("How much salt?")),
        ({"Done. How much salt?": -0.9}, {"Done, how much salt": -1.5}, Heard("Done. How much salt?")),
        ({"Fun.": -0.7, "Done.": -1.9}, {"Fun": -0.5, "Done": -1.7}, Heard("Done.", doubtful=True)),
        ({"Next, show curry.": -3.2}, None, Heard("Next, show curry.", doubtful=True)),
        ({"Cancel time.": -0.4, "Cancel timer.": -1.2}, None, Heard("Cancel timer.")),
        ({"...": -0.1}, None, None),
    ],
)
def test_the_choice(primed, free, expected):
    heard = GuessJudge(VOCABULARY).choose(decoding(primed), lambda: decoding(free))
    assert (heard and replace(heard, others=())) == expected


@pytest.mark.parametrize(
    ("primed", "others"),
    [
        ({"Where is it ready?": -0.2, "When is it ready?": -1.5, "Why, Teddy?": -1}, ("When is it ready?",)),
        ({"Where is it ready?": -0.2, "When is it ready?": -4}, ()),
        ({"Paws.": -0.1, "Pass.": -1, "Pause.": -3}, ("Pause.",)),
        ({"Dunn.": -0.1}, ("done",)),
        ({"I am not done with it.": -0.2, "I am done with it.": -0.5}, ()),
    ],
)
def test_runners_up_that_sound_alike_are_offered_too(primed, others):
    assert GuessJudge(VOCABULARY).choose(decoding(primed), None).others == others


def test_what_is_noise_without_the_prompt_is_doubted():
    free = decoding({"Pause.": -1.5}, no_speech=0.7)
    assert GuessJudge(VOCABULARY).choose(decoding({"Pause.": -0.7}), lambda: free) == Heard(
        "Pause.", doubtful=True
    )


@pytest.mark.parametrize(
    ("some", "others", "are_alike"),
    [("paws", "pause", True), ("know", "no", True), ("laughter", "louder", True), ("museum", "done", False)],
)
def test_words_are_compared_by_their_sound(some, others, are_alike):
    assert (likeness(some, others) >= 80) == are_alike


@pytest.mark.parametrize(("no_speech", "expected"), [(0.25, Heard("Done.", doubtful=True)), (0.5, None)])
def test_what_may_be_noise_is_doubted_or_dropped(no_speech, expected):
    assert GuessJudge(VOCABULARY).choose(decoding({"Done.": -0.1}, no_speech), None) == expected


@given(*[st.dictionaries(st.text("ab .?é5", max_size=12), st.floats(-30, 0), max_size=5)] * 2)
def test_the_choice_is_always_the_start_of_a_transcript(primed, free):
    heard = GuessJudge(VOCABULARY).choose(decoding(primed), lambda: decoding(free))
    assert heard is None or any(plain(text).startswith(plain(heard.text)) for text in primed | free)
