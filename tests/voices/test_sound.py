"""The sound process on a virtual card, through what goes wrong in a kitchen."""

import os
import signal

import pytest

from tests.voices.samples import in_turn, needs_sound_card, needs_whisper, spoken
from tests.voices.sound_card import SoundCard, wait_for
from voices.messages import Condition, Controls, Level, Say, Setup
from voices.sound import Sound
from voices.words import Heard, Sentence, Vocabulary, plain

pytestmark = needs_sound_card


class Rig:
    def __init__(self, card, setup):
        self.card, self.reports = card, []
        self.sound = Sound(setup, self.reports.append)

    def next_report(self, kind, wanted=lambda _: True):
        """Wait for such a report, and forget all up to it."""

        def find():
            while self.reports:
                if isinstance(report := self.reports.pop(0), kind) and wanted(report):
                    return report
            return None

        return wait_for(find, f"a {kind.__name__}")

    def wait_until_ready(self):
        return self.next_report(Condition, lambda now: now.microphone and now.speaker and not now.loading)

    def crash(self):
        os.kill(self.sound._child._process.pid, signal.SIGKILL)

    def hears(self, text):
        self.card.play(in_turn(0.3, spoken(text)))
        return plain(self.next_report(Heard).text) == text


@pytest.fixture
def rig(request, monkeypatch):
    with SoundCard(rate=44_100, channels=2) as card:
        for name, value in card.environment.items():
            monkeypatch.setenv(name, value)
        rig = Rig(card, Setup(request.param))
        yield rig
        rig.sound.close()


@needs_whisper
@pytest.mark.parametrize("rig", ["whisper"], indirect=True)
def test_it_listens_again_after_a_pulled_plug_and_speaks_again_after_a_crash(rig):
    rig.sound.set(Vocabulary(("next step", "go back")))
    rig.wait_until_ready()
    rig.card.pull_out()
    rig.next_report(Condition, lambda now: not now.microphone)
    rig.card.plug_in()
    rig.wait_until_ready()
    assert rig.hears("next step")

    rig.sound.say(Say((Sentence("The rice is ready, so take it off the heat."),)))
    rig.next_report(Condition, lambda now: now.speaking)
    rig.crash()
    speaker = rig.card.record()
    rig.sound.wait_until_said(60)
    assert len(speaker.audible()) > 100
    assert rig.hears("go back")


@pytest.mark.parametrize("rig", [None], indirect=True)
def test_the_level_follows_the_microphone_unless_it_is_muted(rig):
    rig.wait_until_ready()
    rig.card.play(spoken("one two three"))
    assert rig.next_report(Level, lambda level: level.value > 0.5)
    rig.next_report(Level, lambda level: level.value == 0)
    rig.sound.set(Controls(muted=True))
    rig.sound.say(Say())
    rig.sound.wait_until_said(60)
    rig.card.play(spoken("one two three"))
    assert not [report for report in rig.reports if isinstance(report, Level)]


@pytest.mark.parametrize("rig", [None], indirect=True)
def test_after_three_crashes_it_says_so_and_still_has_a_speaker(rig):
    for _ in range(3):
        assert not rig.wait_until_ready().deaf
        rig.crash()
    assert "cookalong doctor" in rig.wait_until_ready().deaf
