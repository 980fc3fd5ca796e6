"""What a real conversation asks of the sound process, which is replaced here by a list of its messages."""

import pytest

from assistant.home.settings import change_settings, load_settings
from assistant.service.voice import HandsFree, Heard, SoundState, link
from assistant.service.voice.manner import split_for_speaker
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from voices.messages import Condition, Controls
from voices.words import Candidate, Speech, Urgency, Vocabulary

READY = Condition(microphone="USB", speaker="HDMI")


class Face:
    def __init__(self, home):
        self.heard, self.statuses, self.said, self.standing, self.setups = [], [], [], {}, []
        self.hands = HandsFree(home, on_heard=self.heard.append, on_status=self.statuses.append)
        self.conversation = Conversation(home, Choice(("toast",)))

    def __call__(self, setup, on_report):
        self.setups.append(setup)
        self.report = on_report
        return self

    def set(self, request):
        self.standing[type(request)] = request

    def say(self, say):
        self.said.append(say)

    def close(self):
        self.standing.clear()

    def overhear(self, text):
        self.report(Speech((Candidate(text),)))

    def type(self, text, at=None):
        self.hands.follow(self.conversation, self.conversation.hear(text, at))


@pytest.fixture
def face(home, toast, monkeypatch):
    face = Face(home)
    monkeypatch.delenv("COOKALONG_SOUND")
    monkeypatch.setattr(link, "Sound", face)
    monkeypatch.setattr(link, "choose_recogniser", lambda wanted: None if wanted else "whisper")
    face.hands.start()
    face.report(READY)
    yield face
    face.conversation.close()


def test_a_meal_is_spoken_primed_prepared_and_rung(face):
    face.hands.follow(face.conversation, face.conversation.start(at=0))
    assert [sentence.topic for sentence in face.said[-1].sentences if "Slice" in sentence.text] == ["cook 1"]
    assert "toast" in " ".join(face.standing[Vocabulary].names).lower()
    assert face.standing[Controls].likely

    face.type("set a timer for one minute", at=5)
    face.hands.follow(face.conversation, face.conversation.tick(at=66))
    assert face.standing[Controls].ringing
    assert face.said[-1].sentences[0].urgency is Urgency.ALARM

    face.type("stop", at=70)
    assert face.said[-1].hush
    assert not face.standing[Controls].ringing


def test_only_a_spoken_command_gets_the_tone(face):
    face.overhear("Help.")
    face.type(face.heard[-1].text)
    face.type("help")
    assert [(say.tone, say.cut_in) for say in face.said] == [(True, True), (False, True)]


def test_a_call_that_is_not_understood_gets_a_spoken_pardon(face):
    face.hands.follow(face.conversation, face.conversation.start(at=0))
    face.overhear("Cookalong, mumble bumble.")
    assert ([one.text for one in face.said[-1].sentences], face.heard) == (["Pardon?"], [])


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Add 1 tsp. salt. Stir.", ["Add 1 tsp salt.", "Stir."]),
        ("Use approx. 2 lb. (900 g) of St. Agur.", ["Use approx 2 lb (900 g) of St Agur."]),
        ("Add 1.5 kg and 1 c. milk! 5 minutes to go.", ["Add 1.5 kg and 1 c milk!", "5 minutes to go."]),
        (" ", []),
    ],
)
def test_a_line_is_spoken_a_sentence_at_a_time_and_a_short_form_ends_none(text, sentences):
    assert split_for_speaker(text) == sentences


def test_slower_and_louder_work_within_bounds_and_are_remembered(face, home):
    for text in ("slower", "louder", "louder", "louder"):
        face.type(text)
    assert (face.standing[Controls].speed, face.standing[Controls].volume) == (0.9, 1)
    assert (load_settings(home).rate, load_settings(home).volume) == (90, 100)


def test_stop_listening_lasts_until_start_listening(face):
    face.type("stop listening")
    assert (face.statuses[-1].state, face.hands.muted) == (SoundState.MUTED, True)
    face.overhear("Next step.")
    face.overhear("Start listening.")
    assert face.heard == [Heard("Start listening.")]
    face.type("start listening")
    assert face.statuses[-1].state is SoundState.LISTENING


def test_the_mute_key_deafens_the_sound_process(face):
    face.hands.mute(True)
    assert (face.standing[Controls].muted, face.statuses[-1].state) == (True, SoundState.MUTED)


def test_a_lost_microphone_is_announced_and_so_is_its_return(face):
    face.report(Condition(speaker="HDMI"))
    assert (face.statuses[-1].state, face.statuses[-1].trouble) == (SoundState.NO_MICROPHONE, True)
    face.report(READY)
    lost, back = (say.sentences[0].text for say in face.said)
    assert ("lost" in lost, "back" in back, face.statuses[-1].trouble) == (True, True, False)


@pytest.mark.parametrize(
    ("condition", "line"),
    [
        (Condition(), "No microphone or speaker: use the keys."),
        (Condition(microphone="USB"), "Listening. No speaker."),
        (Condition("USB", "HDMI", dumb="No voice. Install one."), "Listening. No voice. Install one."),
        (Condition(deaf="No library.", dumb="No library."), "No library."),
    ],
)
def test_trouble_takes_one_line(face, condition, line):
    face.report(condition)
    assert (face.statuses[-1].line, face.statuses[-1].trouble) == (line, True)


def test_the_sound_process_restarts_only_for_settings_that_need_it(face, home):
    change_settings(home, volume=50, wake_word="Chef")
    face.hands.reload()
    assert (len(face.setups), face.standing[Controls].volume) == (1, 0.5)
    assert face.standing[Vocabulary].wake_word == "Chef"

    change_settings(home, recogniser="vosk")
    face.hands.reload()
    face.report(READY)
    assert (len(face.setups), face.statuses[-1].state) == (2, SoundState.NO_MODEL)

    change_settings(home, sound=False)
    face.hands.reload()
    assert (face.statuses[-1].state, face.standing) == (SoundState.OFF, {})
