"""Whole meals through a virtual sound card, with the real recogniser and the real voice."""

import asyncio
import time
from contextlib import suppress

from rapidfuzz import fuzz

from assistant.handsfree import State
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from assistant.ui.app import Cookalong
from tests.assistant.handsfree.screenless import ScreenlessMeal
from tests.voices.samples import in_turn, needs_sound_card, needs_whisper, spoken
from tests.voices.sound_card import wait_for
from voices.ear import Ear
from voices.recognisers import load_recogniser
from voices.words import Vocabulary, plain

pytestmark = [needs_sound_card, needs_whisper]


def wait_for_quiet(speaker, since):
    """Until something has been played after this moment, and then nothing for a while."""
    wait_for(
        lambda: (times := speaker.audible(since)) and time.monotonic() - times[-1] > 0.8, "a spoken reply"
    )


def transcript(audio, expected):
    """eSpeak is hard to make out, so Whisper is told what to expect."""
    recogniser = load_recogniser("whisper")
    recogniser.prime(Vocabulary(expected))
    ear = Ear(recogniser)
    return plain(" ".join(heard.text for heard in [*ear.hear(audio), *ear.finish()]))


async def test_a_meal_is_cooked_in_the_app_by_sound_alone(home, card, toast):
    speaker = card.record()
    app = Cookalong(Conversation(home, Choice((toast,))), Conversation.start)

    def in_hand():
        task = app.scene.talk.meal and app.scene.talk.meal.cooks[0].task
        return task and getattr(task.action, "step", "wash")

    def tell(words, has_worked):
        """Say something once it is quiet. An overloaded machine drops sound, so it may take another try."""
        for _ in range(3):
            wait_for_quiet(speaker, 0)
            wait_for(lambda: not app.scene.sound.speaking, "the end of the sentence")
            began = time.monotonic()
            card.play(in_turn(0.1, spoken(words)))
            with suppress(TimeoutError):
                wait_for(has_worked, words, timeout=20)
                return wait_for_quiet(speaker, began)
        raise AssertionError(f'"{words}" was not obeyed: {[remark.text for remark in app.scene.chat]}')

    def cook():
        wait_for(lambda: in_hand() and app.scene.sound.state is State.LISTENING, "the first step", 200)
        assert in_hand() == "slice"
        tell("next step", lambda: in_hand() != "slice")
        tell("go back", lambda: in_hand() == "slice")
        tell("repeat", lambda: "repeat" in plain(app.scene.chat[-2].text))
        assert "Slice the bread" in app.scene.chat[-1].text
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


def test_with_the_speaker_looped_into_the_microphone_it_never_obeys_itself(card, toast):
    card.loop_speaker_into_microphone()
    with ScreenlessMeal(card, toast) as meal:
        meal.type("help")
        card.play(in_turn(0.1, spoken("next step")))
        wait_for(meal.obeyed, "the cook to be heard")
        meal.wait_for_quiet()
        while meal.is_running():
            meal.type("done")

    assert meal.process.returncode == 0
    assert [plain(line) for line in meal.obeyed()] == ["next step"]
    said = " ".join(line for line in meal.lines if line not in meal.obeyed())
    assert all(words in said for words in ("next step", "go back", "done", "Butter the toast"))
