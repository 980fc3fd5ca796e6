"""The order of speech, with a real player and a voice that takes a second for any sentence."""

import numpy as np
import pytest

from voices.audio import RATE, Clip
from voices.speaking.playback import Playback
from voices.speaking.player import Player
from voices.speaking.tones import alarm_tone
from voices.words import Sentence, Urgency

STEP = Sentence("Chop the leek.", topic="cook 1")
ALARM = Sentence("The rice is ready.", Urgency.ALARM)
ANSWER = Sentence("Two spoons.")


class Stage(Player):
    """Player, renderer and clock in one, which notes each sound that begins."""

    def __init__(self):
        super().__init__(lambda: None)
        self.now, self.begun, self.wanted = 0.0, [], []
        self.mouth = Playback(self, self, lambda: self.now)

    def want(self, texts, speed):
        self.wanted = texts

    def clip(self, text, speed):
        return Clip(np.ones(RATE, np.float32), RATE) if text in self.wanted else None

    def play(self, clip, text=""):
        self.begun.append(text or ("ring" if len(clip.samples) == len(alarm_tone().samples) else "tone"))
        super().play(clip, text)

    def run(self, seconds):
        for _ in range(round(seconds * 10)):
            self.mouth.step()
            self.next_block(RATE // 10)
            self.now += 0.1
        return self.begun


@pytest.fixture
def stage():
    return Stage()


def test_sentences_are_spoken_in_order_and_none_is_lost(stage):
    texts = [f"Sentence {number}." for number in range(40)]
    for text in texts:
        stage.mouth.say([Sentence(text)])
    assert stage.run(50) == texts
    assert not stage.mouth.speaking


@pytest.mark.parametrize(("seconds", "again"), [(0.4, [STEP.text]), (0.9, [])])
def test_an_alarm_cuts_in_and_the_sentence_is_begun_again_unless_nearly_over(stage, seconds, again):
    stage.mouth.say([STEP])
    stage.run(seconds)
    stage.mouth.say([ALARM])
    assert stage.run(5) == [STEP.text, ALARM.text, *again]


def test_a_newer_instruction_makes_the_same_cooks_stale_but_not_another_cooks(stage):
    other, newer = Sentence("Sam, wash up.", topic="cook 2"), Sentence("Fry it.", topic="cook 1")
    stage.mouth.say([STEP, other])
    stage.run(0.3)
    stage.mouth.say([newer])
    assert stage.run(5) == [STEP.text, other.text, newer.text]


def test_an_answer_goes_ahead_of_an_instruction_and_replaces_an_older_answer(stage):
    stage.mouth.say([Sentence("A long answer."), STEP])
    stage.run(0.3)
    stage.mouth.say([ANSWER], cut_in=True)
    stage.mouth.acknowledge()
    assert stage.run(5) == ["A long answer.", "tone", ANSWER.text, STEP.text]


def test_an_answer_that_is_ready_does_not_wait_for_the_tone(stage):
    stage.mouth.likely = (STEP.text,)
    stage.run(0.1)
    stage.mouth.say([STEP], cut_in=True)
    stage.mouth.acknowledge()
    assert stage.run(2) == [STEP.text]


def test_nothing_but_hushing_cuts_an_alarm_short(stage):
    stage.mouth.say([ALARM])
    stage.run(0.3)
    stage.mouth.say([ANSWER], cut_in=True)
    stage.mouth.acknowledge()
    assert stage.run(1.2) == [ALARM.text, ANSWER.text]
    stage.mouth.say([ALARM, STEP])
    stage.mouth.hush()
    assert stage.run(5) == [ALARM.text, ANSWER.text]


def test_an_aside_that_has_waited_too_long_is_dropped(stage):
    stage.mouth.say(
        [*(Sentence(str(number)) for number in range(25)), Sentence("By the way.", Urgency.ASIDE)]
    )
    assert stage.run(40)[-1] == "24"


def test_the_alarm_rings_first_and_then_with_gaps_until_it_is_answered(stage):
    stage.mouth.ring(True)
    stage.mouth.say([ALARM])
    assert stage.run(14) == ["ring", ALARM.text, "ring", "ring"]
    stage.mouth.ring(False)
    assert len(stage.run(30)) == 4


def test_the_likely_sentence_is_rendered_after_those_that_wait(stage):
    stage.mouth.likely = ("Fry it.",)
    stage.mouth.say([STEP])
    stage.run(0.1)
    assert stage.wanted == [STEP.text, "Fry it."]


def test_a_sentence_starts_again_on_another_loudspeaker(stage):
    stage.mouth.say([STEP])
    stage.run(0.5)
    stage.open(48_000)
    stage.volume = 0.5
    assert stage.next_block(96_000).sum() == pytest.approx(24_000, rel=0.01)
