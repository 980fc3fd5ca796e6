"""The real library with its Korean model, the only one on PyPI, and the weighing of its two decodings."""

import pytest

from tests.voices.samples import hiss, in_turn, korean_model, needs_espeak, spoken
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers.vosk import Vosk, grammar, weigh
from voices.words import Heard, Vocabulary

STOP = "정지"


@pytest.fixture(scope="module")
def vosk():
    return Vosk(korean_model())


def hear(vosk, audio):
    ear = Pipeline(vosk)
    return [*ear.hear(in_turn(0.5, audio)), *ear.finish()]


@needs_espeak
def test_a_primed_phrase_is_heard_and_priming_again_is_safe(vosk):
    vosk.prime(Vocabulary(("다음",)))
    assert STOP not in [heard.text for heard in hear(vosk, spoken(STOP, "ko"))]
    vosk.prime(Vocabulary((STOP, "다음"), ("words that the model lacks", '"'), ("Sam",)))
    assert [heard.text for heard in hear(vosk, spoken(STOP, "ko"))] == [STOP]


@needs_espeak
@pytest.mark.parametrize("talk", ["오늘 날씨가 정말 좋네요", "커피 한 잔 주세요", "내일 학교에 갑니다"])
def test_other_talk_is_not_bent_into_a_sure_command(vosk, talk):
    vosk.prime(Vocabulary((STOP, "다음")))
    sure = [heard.text for heard in hear(vosk, spoken(talk, "ko")) if not heard.doubtful]
    assert not {STOP, "다음"} & set(" ".join(sure).split())


def test_noise_and_an_empty_vocabulary_give_nothing_sure(vosk):
    vosk.prime(Vocabulary())
    heard = vosk.recognise(hiss(1))
    assert heard is None or heard.doubtful


@pytest.mark.parametrize(
    ("primed", "confidence", "guesses", "expected"),
    [
        ("next step", 1, ["next step"], Heard("next step")),
        ("next step", 1, ["next stop"], Heard("next step")),
        ("pause", 1, ["paws", "pause"], Heard("pause")),
        ("pause", 0.4, ["paws", "pause"], Heard("pause", doubtful=True)),
        ("done", 1, ["dawn"], Heard("done", doubtful=True)),
        ("done", 1, ["not done", "done"], Heard("not done", doubtful=True)),
        ("next", 1, ["a large latte please"], Heard("a large latte please", doubtful=True)),
        ("how much [unk]", 1, ["how much paprika"], Heard("how much paprika")),
        ("i am done with it", 1, ["i am not done with it"], Heard("i am not done with it", doubtful=True)),
        ("i can skip it", 1, ["i can't skip it"], Heard("i can't skip it", doubtful=True)),
        (
            "we can skip this step",
            1,
            ["we can stop this step"],
            Heard("we can skip this step", doubtful=True),
        ),
        ("set a timer", 1, ["set timer"], Heard("set a timer")),
        ("pause the timer", 1, ["paws the timer"], Heard("pause the timer")),
        ("[unk] [unk]", 1, ["next"], Heard("next", doubtful=True)),
        ("[unk] [unk] done", 1, ["la la la"], Heard("la la la", doubtful=True)),
        ("", 0, [""], None),
    ],
)
def test_the_grammar_counts_as_far_as_free_decoding_agrees(primed, confidence, guesses, expected):
    assert weigh(primed, confidence, guesses) == expected


def test_key_phrases_and_other_talk_are_not_drowned_by_a_large_grammar():
    phrases = grammar(Vocabulary(("Done",), tuple(f"phrase {number}" for number in range(6000)), ("Miso",)))
    assert phrases.count("done") == phrases.count("[unk]") > 20
    assert phrases.count("miso") == 1
