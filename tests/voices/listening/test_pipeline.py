"""End-pointing and echo handling, with a recogniser that only reports what it was given."""

from itertools import cycle

import numpy as np
import pytest

from tests.voices.samples import echo_of, hiss, in_turn, needs_espeak, spoken
from voices.audio import RATE, Clip, decibels, read_recording, silence
from voices.listening.echo import EchoGuard
from voices.listening.echo_path import BLOCK, Room
from voices.listening.endpoint import Utterance
from voices.listening.pipeline import Pipeline
from voices.listening.reference import Played
from voices.speaking.player import Player
from voices.speaking.tones import alarm_tone, heard_tone
from voices.words import Candidate, Speech

pytestmark = needs_espeak

SENTENCE = "Cut the tofu into small cubes, put them in the bowl with the leek, and say done."


class Stopwatch:
    """Hears each utterance as its length in seconds."""

    complete = False

    def recognise(self, audio, voiced):
        return Speech((Candidate(f"{len(audio) / RATE:.2f}"),), self.complete)

    def reconsider(self, audio, voiced, speech):
        return speech


def utterances(audio, played=None, block=320, is_behind=True):
    ear, found = Pipeline(Stopwatch()), []
    for at in range(0, len(audio), block):
        ours = None if played is None else Played(played[at : at + block])
        found += ear.hear(audio[at : at + block], ours, is_behind=is_behind)
    return [*found, *ear.finish()]


def test_a_long_gap_parts_utterances_and_a_hesitation_does_not():
    audio = in_turn(1, spoken("set a timer for"), spoken("five minutes"), 1.2, spoken("next"))
    first, second = utterances(audio)
    assert float(first.text) > 2.5 > float(second.text)


@pytest.mark.parametrize("block", [100, 441, RATE])
def test_the_size_of_the_blocks_does_not_matter(block):
    audio = in_turn(0.5, spoken("next step"), 1, spoken("go back"))
    assert utterances(audio, block=block, is_behind=False) == utterances(audio)


def test_a_complete_command_is_not_kept_waiting(monkeypatch):
    audio, delays = in_turn(1, spoken("next step"), 1), []
    for is_complete in (False, True):
        monkeypatch.setattr(Stopwatch, "complete", is_complete)
        ear = Pipeline(Stopwatch())
        (end,) = [at for at in range(0, len(audio), 320) if list(ear.hear(audio[at : at + 320]))]
        delays.append(end / RATE)
    assert delays[0] - delays[1] > 0.2


def test_faint_speech_is_found():
    assert len(utterances(in_turn(1, spoken("next step") / 100))) == 1


def test_hiss_and_tones_are_not_speech():
    assert utterances(in_turn(hiss(3, 0.1), 1, heard_tone().at(RATE), 1, alarm_tone().at(RATE))) == []


def test_talk_that_runs_on_is_cut_up_and_doubted():
    pieces = utterances(spoken("and then we went to the market to look for some fish " * 5))
    assert len(pieces) > 1
    assert all(piece.transcripts[0].chance < 0.5 and float(piece.text) < 10 for piece in pieces)


def test_far_speech_in_noise_is_found_however_low_the_microphone_is_set():
    audio = echo_of(in_turn(2, spoken("next step"), 1)) / 20
    assert len(utterances(audio + hiss(len(audio) / RATE, 0.001))) == 1


def test_short_words_are_still_found_after_a_long_time_in_a_noisy_kitchen(shared):
    kitchen = np.concatenate(list(read_recording(shared / "data/audio/kitchen-noise.wav")))[: 45 * RATE]
    for index, path in enumerate(sorted((shared / "data/audio/no").iterdir())[::4]):
        word = np.concatenate(list(read_recording(path)))
        kitchen[(5 + 4 * index) * RATE :][: len(word)] += word * 10 ** ((-30 - decibels(word)) / 20)
    assert len(utterances(kitchen)) >= 9


@pytest.mark.parametrize(
    "change",
    [
        lambda sound: sound,
        lambda sound: in_turn(sound[: 4 * RATE], 0.03, sound[4 * RATE :]),
        lambda sound: Clip(sound, RATE).at(RATE + 0.5),
    ],
    ids=["steady", "a slip", "a drifting clock"],
)
def test_the_room_is_learnt(change):
    played = in_turn(*[spoken(SENTENCE)] * 4)[: 500 * BLOCK]
    heard, room = change(echo_of(played))[: len(played)], Room()
    left = np.concatenate(list(map(room.subtract, heard.reshape(-1, BLOCK), played.reshape(-1, BLOCK))))
    assert decibels(left[-3 * RATE :]) < decibels(heard[-3 * RATE :]) - 20


def test_its_own_echo_is_no_utterance_but_a_cook_who_cuts_in_is():
    played = in_turn(spoken(SENTENCE), 1, spoken(SENTENCE), 1, spoken(SENTENCE), 1)
    microphone = echo_of(played) + hiss(len(played) / RATE, 0.001)
    alone = utterances(microphone, played)
    cook = spoken("stop talking", "en-gb+f3")
    for second in (-11, -4):
        microphone[second * RATE :][: len(cook)] += cook
    assert (len(alone), len(utterances(microphone, played))) == (0, 2)


def test_an_echo_whose_delay_keeps_jumping_is_no_utterance():
    played = in_turn(spoken(SENTENCE), 1, spoken(SENTENCE), 1)
    pieces = zip(range(0, len(played), 2 * RATE), cycle((0.06, 0.25, 0.13, 0.33)))
    microphone = np.concatenate([in_turn(delay, played)[at : at + 2 * RATE] for at, delay in pieces])
    assert utterances(microphone[: len(played)], played) == []


@pytest.mark.parametrize(
    ("text", "chance", "start", "seconds", "is_ours"),
    [
        ("Done.", 1, 5, 2, True),
        ("Cut the toe food into small cubes", 1, 0, 2, True),
        ("Would begin to beat the bowl, go back", 1, 3, 2, True),
        ("Skip.", 0.5, 1, 1, True),
        ("Go back to where we were before", 1, 0, 5, True),
        ("The leek, and say done.", 1, 7, 1, True),
        ("Stop.", 1, 4, 1, False),
        ("Done.", 1, 0, 1, False),
        ("Done.", 0.5, 6.1, 1, False),
    ],
)
def test_our_words_are_known_even_if_nothing_was_cancelled(text, chance, start, seconds, is_ours):
    guard = EchoGuard()
    player = Player(lambda: None, lambda played: list(guard.cancel(silence(0.1), played)))
    player.play(Clip(hiss(6), RATE), SENTENCE)
    for _ in range(9 * 10):
        player.next_block(RATE // 10)
    utterance = Utterance(hiss(seconds), round(start * RATE), round((start + seconds) * RATE), 1, whole=True)
    assert guard.may_be_ours(Speech((Candidate(text, chance),)), utterance) == is_ours
