"""The real library with its Korean model, the only one on PyPI, and the weighing of its two decodings."""

import pytest

from tests.voices.samples import hiss, in_turn, korean_model, needs_espeak, spoken
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers.vosk import Vosk, grammar, spotted, weigh, without_strays
from voices.words import Vocabulary

STOP = "정지"


@pytest.fixture(scope="module")
def vosk():
    return Vosk(korean_model())


def expecting(*usual, **others):
    return Vocabulary(tuple((phrase, 10) for phrase in usual), **others)


def is_sure(speech):
    return speech.transcripts[0].chance > 0.75


def hear(vosk, audio):
    ear = Pipeline(vosk)
    return [*ear.hear(in_turn(0.5, audio)), *ear.finish()]


@needs_espeak
def test_a_primed_phrase_is_heard_and_priming_again_is_safe(vosk):
    vosk.prime(expecting("다음"))
    assert STOP not in [heard.text for heard in hear(vosk, spoken(STOP, "ko"))]
    vosk.prime(expecting(STOP, "다음", phrases=("words that the model lacks", '"'), names=("Sam",)))
    assert [heard.text for heard in hear(vosk, spoken(STOP, "ko"))] == [STOP]


@needs_espeak
@pytest.mark.parametrize("talk", ["오늘 날씨가 정말 좋네요", "커피 한 잔 주세요", "내일 학교에 갑니다"])
def test_other_talk_is_not_bent_into_a_sure_command(vosk, talk):
    vosk.prime(expecting(STOP, "다음"))
    sure = [heard.text for heard in hear(vosk, spoken(talk, "ko")) if is_sure(heard)]
    assert not {STOP, "다음"} & set(" ".join(sure).split())


def test_noise_and_an_empty_vocabulary_give_nothing_sure(vosk):
    vosk.prime(Vocabulary())
    heard = vosk.recognise(hiss(1), 1)
    assert heard is None or not is_sure(heard)


@needs_espeak
def test_the_wake_word_is_spotted_and_cut_off(vosk):
    hello = "안녕하세요"  # Free decoding must agree, and it cannot make out eSpeak's shorter words.
    vosk.prime(expecting(STOP, wake_word=hello))
    (alone,) = hear(vosk, spoken(hello, "ko"))
    assert (alone.text, alone.transcripts[0].called) == ("", True)
    assert not any(one.transcripts[0].called for one in hear(vosk, spoken("커피 한 잔 주세요", "ko")))


@pytest.mark.parametrize(
    ("primed", "confidence", "guesses", "text", "sure"),
    [
        ("next step", 1, ["next step"], "next step", True),
        ("next step", 1, ["next stop"], "next step", True),
        ("next step", 1, ["next the step"], "next step", True),
        ("pause", 1, ["paws", "pause"], "pause", True),
        ("pause", 0.4, ["paws", "pause"], "pause", False),
        ("done", 1, ["dawn", "don"], "done", False),
        ("done", 1, ["not done", "done"], "not done", False),
        ("next", 1, ["a large latte please"], "a large latte please", False),
        ("how much [unk]", 1, ["how much paprika"], "how much paprika", True),
        ("i am done with it", 1, ["i am not done with it"], "i am not done with it", False),
        ("i can skip it", 1, ["i can't skip it"], "i can't skip it", False),
        (
            "we can skip this step",
            1,
            ["we can stop this step", "we can stop"],
            "we can skip this step",
            False,
        ),
        ("set a timer", 1, ["set timer"], "set a timer", True),
        ("pause the timer", 1, ["paws the timer"], "pause the timer", True),
        ("[unk] [unk]", 1, ["next"], "next", False),
        ("[unk] [unk] done", 1, ["la la la"], "la la la", False),
    ],
)
def test_the_grammar_counts_as_far_as_free_decoding_agrees(primed, confidence, guesses, text, sure):
    speech = weigh(primed, confidence, dict.fromkeys(guesses, 1 / len(guesses)))
    assert (speech.text, is_sure(speech)) == (text, sure)


def test_the_alternatives_are_passed_on():
    speech = weigh("[unk]", 1, {"paws": 0.5, "pause": 0.4, "": 0.1})
    assert [one.text for one in speech.transcripts] == ["paws", "pause"]
    assert weigh("", 0, {"": 1}) is None


@pytest.mark.parametrize(
    ("text", "tidy"),
    [
        ("the done", "done"),
        ("the the go back the", "go back"),
        ("the", ""),
        ("cancel the the timer", "cancel the timer"),
        ("the rice is done", "the rice is done"),
    ],
)
def test_a_stray_the_is_dropped(text, tidy):
    assert without_strays(text, {"done", "go", "cancel"}) == tidy


@pytest.mark.parametrize(("free", "end"), [("cook a long next", 2), ("the bus is late", None)])
def test_the_spotter_is_believed_if_the_free_words_sound_alike(free, end):
    words = [
        {"word": word, "conf": 1, "end": at} for at, word in enumerate(["the", "cook", "along", "[unk]"])
    ]
    assert spotted(words, ["cook along"], [free]) == end


def test_usual_phrases_and_other_talk_are_not_drowned_by_a_large_grammar():
    rare = tuple(f"phrase {number}" for number in range(6000))
    phrases = grammar(expecting("Done", phrases=rare, names=("Miso",)))
    assert min(phrases.count("done"), phrases.count("[unk]")) > 20
    assert phrases.count("miso") == 1
