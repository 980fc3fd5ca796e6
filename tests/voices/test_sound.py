"""The sound process on a virtual card, through what goes wrong in a kitchen."""

import os
import signal
import threading
from functools import partial

import pytest

from tests.voices.samples import in_turn, needs_sound_card, needs_whisper, spoken
from tests.voices.sound_card import SoundCard, try_until, wait_for
from voices.errors import VoiceError
from voices.messages import Condition, Controls, Level, Say, Setup
from voices.sound import Sound
from voices.survey import try_microphone
from voices.words import Sentence, Speech, Vocabulary, plain

pytestmark = needs_sound_card


class Rig:
    def __init__(self, card, setup):
        self.card, self.reports = card, []
        self.sound = Sound(setup, self.reports.append)

    def find(self, kind, wanted):
        """The first such report, if any. All up to it are forgotten."""
        while self.reports:
            if isinstance(report := self.reports.pop(0), kind) and wanted(report):
                return report
        return None

    def next_report(self, kind, wanted):
        return wait_for(lambda: self.find(kind, wanted), f"a {kind.__name__}")

    def report_of(self, text, kind, wanted):
        """Speak into the microphone, and wait for such a report."""
        speak = partial(self.card.play, in_turn(0.3, spoken(text)))
        return try_until(speak, lambda: self.find(kind, wanted), f'a {kind.__name__} of "{text}"')

    def wait_until_ready(self):
        return self.next_report(Condition, lambda now: now.microphone and now.speaker and not now.loading)

    def signal(self, number):
        os.kill(self.sound._child._process.pid, number)

    def hears(self, text):
        return self.report_of(text, Speech, lambda heard: plain(heard.text) == text)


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
    rig.sound.set(Vocabulary((("next step", 1), ("go back", 1))))
    rig.wait_until_ready()
    rig.card.pull_out()
    rig.next_report(Condition, lambda now: not now.microphone)
    rig.card.plug_in()
    rig.wait_until_ready()
    assert rig.hears("next step")

    speaker = rig.card.record()
    rig.signal(signal.SIGSTOP)  # Or the sentence might be over before the crash.
    rig.sound.say(Say((Sentence("The rice is ready, so take it off the heat."),)))
    rig.signal(signal.SIGKILL)
    wait_for(lambda: len(speaker.audible()) > 100, "a second of speech")
    rig.sound.wait_until_said(60)
    rig.wait_until_ready()
    assert rig.hears("go back")


@pytest.mark.parametrize("rig", [None], indirect=True)
def test_the_level_follows_the_microphone_unless_it_is_muted(rig):
    rig.wait_until_ready()
    rig.sound.set(Controls(muted=True))
    rig.sound.say(Say())
    rig.next_report(Condition, lambda now: now.said)
    rig.card.play(in_turn(spoken("one two three"), 0.5))
    assert not rig.find(Level, lambda _: True)
    rig.sound.set(Controls())
    assert rig.report_of("one two three", Level, lambda level: level.value > 0.5)
    assert rig.next_report(Level, lambda level: level.value == 0)


@pytest.mark.parametrize("rig", [None], indirect=True)
def test_closing_ends_the_wait_for_what_was_left_unsaid(rig):
    rig.sound.say(Say((Sentence("This goes on and on. " * 200),)))
    waiter = threading.Thread(target=rig.sound.wait_until_said, args=(600,), daemon=True)
    waiter.start()
    rig.sound.close()
    waiter.join(60)
    assert not waiter.is_alive()


@pytest.mark.parametrize("rig", [None], indirect=True)
def test_after_three_crashes_it_says_so_and_still_has_a_speaker(rig, monkeypatch):
    monkeypatch.setattr("voices.sound._SHORT_LIFE", float("inf"))
    for _ in range(3):
        assert not rig.wait_until_ready().deaf
        rig.reports.clear()
        rig.signal(signal.SIGKILL)
    assert "cookalong doctor" in rig.wait_until_ready().deaf


def test_an_unplugged_microphone_is_noticed_though_pulseaudio_stands_in_for_it(monkeypatch):
    with SoundCard() as card:
        monkeypatch.setenv("PULSE_SERVER", card.environment["PULSE_SERVER"])
        module = card.add_microphone()
        rig = Rig(card, Setup())
        try:
            rig.wait_until_ready()
            card.remove(module)
            assert rig.next_report(Condition, lambda now: not now.microphone).speaker
            with pytest.raises(VoiceError, match="No microphone is plugged in"):
                try_microphone("")
            card.add_microphone()
            rig.wait_until_ready()
        finally:
            rig.sound.close()
