import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.service.voice.attention import Attention, after_wake_word
from voices.words import Heard


@pytest.mark.parametrize(
    ("text", "wake_word", "rest"),
    [
        ("Chef, next step.", "chef", "next step."),
        ("Hey Chef! Done.", "Chef", "Done."),
        ("Cook along, go back", "Cookalong", "go back"),
        ("okay kitchen", "OK kitchen", ""),
        ("Next step, said the chef.", "chef", None),
        ("Check the oven", "chef", None),
        ("", "chef", None),
        ("Next step", "!?", None),
    ],
)
def test_the_wake_word_is_found_however_it_is_written(text, wake_word, rest):
    assert after_wake_word(text, wake_word) == rest


@given(st.text(max_size=40), st.text(max_size=12))
def test_what_follows_a_wake_word_is_the_end_of_the_text(text, wake_word):
    assert text.endswith(after_wake_word(text, wake_word) or "")


def test_without_a_wake_word_everything_gets_through():
    assert Attention().admit(Heard("done", doubtful=True), 0) == Heard("done", doubtful=True)


def test_the_wake_word_alone_admits_one_utterance_for_a_few_seconds():
    attention = Attention("chef")
    assert attention.admit(Heard("done"), 0) is None
    assert attention.admit(Heard("Chef."), 1) == Heard("")
    assert attention.admit(Heard("done"), 4) == Heard("done")
    assert attention.admit(Heard("done"), 5) is None
    attention.admit(Heard("Chef."), 10)
    assert attention.admit(Heard("done"), 30) is None


def test_an_answer_needs_no_wake_word():
    assert Attention("chef", expecting=True).admit(Heard("yes"), 0) == Heard("yes")


def test_after_stop_listening_only_start_listening_gets_through():
    attention = Attention(dozing=True)
    assert attention.admit(Heard("Next step."), 0) is None
    assert attention.admit(Heard("Start listening."), 0) == Heard("Start listening.")


def test_nothing_gets_past_the_mute_key():
    assert Attention(muted=True).admit(Heard("Start listening."), 0) is None


@pytest.mark.parametrize(
    ("attention", "heard", "admitted"),
    [
        (Attention(), Heard("Renew.", others=("Review.", "Resume.")), Heard("Resume.", doubtful=True)),
        (Attention(), Heard("Stop.", others=("Skip.",)), None),
        (Attention(), Heard("Renew.", others=("Review.",)), None),
        (Attention(expecting=True), Heard("Dan.", others=("Done.",)), None),
        (Attention("Don"), Heard("Don.", others=("Done.",)), Heard("")),
    ],
)
def test_another_reading_stands_in_only_for_words_that_mean_nothing(attention, heard, admitted):
    assert attention.admit(heard, 0) == (admitted or heard)
