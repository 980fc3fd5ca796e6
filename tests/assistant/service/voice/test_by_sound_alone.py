"""Whole meals through a virtual sound card, with the real recogniser and the real voice."""

import asyncio
import time
from itertools import dropwhile

import pytest
from rapidfuzz import fuzz

from assistant.frontends.terminal.app import Cookalong, service_for
from assistant.service.voice import SoundState
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from tests.assistant.service.voice.screenless import ScreenlessMeal
from tests.voices.samples import in_turn, needs_sound_card, needs_whisper, spoken
from tests.voices.sound_card import try_until, wait_for
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers import load_recogniser
from voices.words import Vocabulary, plain

pytestmark = [needs_sound_card, needs_whisper, pytest.mark.timeout(600)]

_MOST_CUTS = 3
"""A loaded machine drops sound, after which the room must be learnt again."""


def transcript(audio, expected):
    """eSpeak is hard to make out, so Whisper is told what to expect."""
    recogniser = load_recogniser("whisper")
    recogniser.prime(Vocabulary(tuple((words, 1) for words in expected)))
    ear = Pipeline(recogniser)
    return plain(" ".join(heard.text for heard in [*ear.hear(audio), *ear.finish()]))


async def test_a_meal_is_cooked_in_the_app_by_sound_alone(home, card, toast):
    speaker = card.record()
    app = Cookalong(service_for(Conversation(home, Choice((toast,)))), Conversation.start)

    def in_hand():
        task = app.scene.talk.meal and app.scene.talk.meal.cooks[0].task
        return task and getattr(task.action, "step", "wash")

    def is_quiet():
        times = speaker.audible()
        return times and time.monotonic() - times[-1] > 0.8 and not app.scene.sound.speaking

    def tell(words, has_worked):
        """Say something once it is quiet, and hear the reply out."""

        def speak():
            wait_for(is_quiet, "quiet")
            starts.append(time.monotonic())
            card.play(in_turn(0.1, spoken(words)))

        starts = []
        try_until(speak, has_worked, f'"{words}" to be obeyed')
        wait_for(lambda: speaker.audible(starts[0]) and is_quiet(), "a spoken reply")

    def said_after(words):
        """The chat's lines since the cook said this."""
        lines = [remark.text for remark in app.scene.chat]
        return " ".join(list(dropwhile(lambda line: plain(line) != words, lines))[1:])

    def cook():
        wait_for(lambda: in_hand() and app.scene.sound.state is SoundState.LISTENING, "the first step", 200)
        assert in_hand() == "slice"
        tell("next step", lambda: in_hand() != "slice")
        tell("go back", lambda: in_hand() == "slice")
        tell("repeat", lambda: "Slice the bread" in said_after("repeat"))
        done = []
        while not app.scene.talk.meal.finished:
            done.append(wait_for(in_hand, "the next action"))
            tell("next step" if len(done) % 2 else "I am done", lambda: in_hand() != done[-1])
        return done

    async with app.run_test():
        done = await asyncio.to_thread(cook)

    assert sorted(done) == ["butter", "slice", "toast", "wash"]
    sentences = ("slice the bread", "toast it until it is done", "butter the toast")
    said = transcript(speaker.audio(), sentences)
    for sentence in sentences:
        assert fuzz.partial_ratio(sentence, said) >= 75, said


def test_with_the_speaker_looped_in_the_cook_cuts_in_and_it_never_obeys_itself(card, toast):
    card.loop_speaker_into_microphone()
    with ScreenlessMeal(card, toast) as meal:
        meal.type("help")
        tries = 0
        while not meal.obeyed() and tries < _MOST_CUTS:
            tries += 1
            meal.cut_in("help", spoken("how long is left", "en-gb+f3"))
        assert meal.obeyed(), f"not heard over its own voice in {tries} tries: {meal.lines}"
        while meal.is_running():
            meal.type("done")

    assert meal.process.returncode == 0
    assert [plain(line) for line in meal.obeyed()] == ["how long is left"]
    said = " ".join(line for line in meal.lines if line not in meal.obeyed())
    assert all(words in said for words in ("next step", "go back", "done", "Butter the toast"))
