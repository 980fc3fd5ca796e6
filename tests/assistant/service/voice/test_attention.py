import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.service.voice.attention import Attention, Heard, Interjection, after_wake_word
from voices.words import Candidate, Speech

LOOSE = "The onions are soft, so what's next?"
CHAT = "The bus was late again."


def said(text, chance=1, called=False):
    return Speech((Candidate(text, chance, called),))


def either(chances):
    return tuple(Candidate(*one) for one in chances.items())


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


@pytest.mark.parametrize(
    ("chances", "admitted"),
    [
        ({"Done.": 0.9}, Heard("Done.")),
        ({"Done.": 0.5, "Dan.": 0.4}, Heard("Done.", doubtful=True)),
        ({"Dan.": 0.2, "Done.": 0.4, "I'm done.": 0.4}, Heard("Done.")),
        ({"Renew.": 0.6, "Resume.": 0.3}, Heard("Resume.", doubtful=True)),
        ({"Repeat.": 0.45, "For Pete.": 0.4}, Heard("Repeat.")),
        ({"Timer for 15 minutes.": 0.99}, Heard("Timer for 15 minutes.")),
        (
            {"Timer for 15 minutes.": 0.98, "Timer for 50 minutes.": 0.01},
            Heard("Timer for 15 minutes.", True),
        ),
        ({"Timer for 15 minutes.": 0.98, "Timer for 16 minutes.": 0.01}, Heard("Timer for 15 minutes.")),
        ({"Timer for 5 minutes.": 0.8, "Timer for 9 minutes.": 0.2}, Heard("Timer for 5 minutes.", True)),
        ({"Done.": 0.2, "Stop.": 0.2, "Skip.": 0.2}, Interjection.PARDON),
        ({"Done.": 0.15}, None),
    ],
)
def test_transcripts_are_weighed_by_what_they_mean(chances, admitted):
    assert Attention().admit(Speech(either(chances)), 0) == admitted


def test_what_two_models_both_find_gains():
    second, first = either({"Done.": 0.65, "Stop.": 0.3}), either({"Skip.": 0.5, "Done.": 0.45})
    assert Attention().admit(Speech(second, first_opinion=first), 0) == Heard("Done.")


def test_a_yes_must_be_sure_when_it_answers_a_question():
    assert Attention("chef", expecting=True).admit(said("yes"), 0) == Heard("yes")
    assert Attention(expecting=True).admit(said("yes", 0.5), 0) == Heard("yes", doubtful=True)


def test_pardon_is_said_twice_and_then_not_until_something_is_understood():
    attention = Attention()
    mumble = Speech(either({"Done.": 0.2, "Stop.": 0.2, "Skip.": 0.2}))
    assert [attention.admit(mumble, now) for now in range(3)] == [
        Interjection.PARDON,
        Interjection.PARDON,
        None,
    ]
    attention.admit(said("Done."), 4)
    assert attention.admit(mumble, 5) is Interjection.PARDON


def test_words_after_the_wake_word_that_mean_nothing_get_a_pardon():
    assert Attention().admit(said("Mumble bumble.", called=True), 0) is Interjection.PARDON


def test_the_wake_word_alone_admits_one_utterance_for_a_few_seconds():
    attention = Attention("chef")
    assert attention.admit(said("done"), 0) is None
    assert attention.admit(said("Chef."), 1) is Interjection.WOKEN
    assert attention.admit(said("done"), 4) == Heard("done")
    assert attention.admit(said("done"), 5) is None
    assert attention.admit(said("", called=True), 10) is Interjection.WOKEN
    assert attention.admit(said("done"), 30) is None


def test_in_a_busy_room_loose_wordings_need_the_wake_word_or_a_turn_and_it_says_so_once():
    attention = Attention()
    assert attention.admit(said(LOOSE), 0) == Heard(LOOSE)
    assert [attention.admit(said(CHAT), now) for now in range(1, 12)].count(Interjection.BUSY) == 1
    assert attention.admit(said(LOOSE), 20) is None
    assert attention.admit(said("Next step."), 21) == Heard("Next step.")
    assert attention.admit(said(f"Cook along, {LOOSE}"), 22) == Heard(LOOSE)
    attention.spoke_at = 30
    assert attention.admit(said(LOOSE), 33) == Heard(LOOSE)
    assert attention.admit(said(LOOSE), 300) == Heard(LOOSE)
    assert Interjection.BUSY not in [attention.admit(said(CHAT), now) for now in range(400, 412)]


def test_after_stop_listening_only_start_listening_gets_through():
    attention = Attention(dozing=True)
    assert attention.admit(said("Next step."), 0) is None
    assert attention.admit(said("Start listening."), 0) == Heard("Start listening.")


def test_nothing_gets_past_the_mute_key():
    assert Attention(muted=True).admit(said("Start listening."), 0) is None
