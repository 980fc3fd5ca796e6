"""End-pointing and echo handling, with a recogniser that only reports what it was given."""

from itertools import cycle

import numpy as np
import pytest

from tests.voices.samples import echo_of, hiss, in_turn, needs_espeak, spoken
from voices.audio import RATE, Clip, decibels, read_recording, silence
from voices.listening.echo import EchoGuard, Played
from voices.listening.echo_path import BLOCK, Room
from voices.listening.endpoint import Utterance
from voices.listening.pipeline import Pipeline
from voices.speaking.player import Player
from voices.speaking.tones import alarm_tone, heard_tone
from voices.words import Heard

pytestmark = needs_espeak

SENTENCE = "Cut the tofu into small cubes, put them in the bowl with the leek, and say done."


class Stopwatch:
    """Hears each utterance as its length in seconds."""

    def recognise(self, audio):
        return Heard(f"{len(audio) / RATE:.2f}")


def utterances(audio, played=None, block=320):
    ear, found = Pipeline(Stopwatch()), []
    for at in range(0, len(audio), block):
        found += ear.hear(audio[at : at + block], None if played is None else Played(played[at : at + block]))
    return [*found, *ear.finish()]


def test_a_long_gap_parts_utterances_and_a_hesitation_does_not():
    audio = in_turn(1, spoken("set a timer for"), spoken("five minutes"), 1.2, spoken("next"))
    first, second = utterances(audio)
    assert float(first.text) > 2 > float(second.text)


@pytest.mark.parametrize("block", [100, 441, RATE])
def test_the_size_of_the_blocks_does_not_matter(block):
    audio = in_turn(0.5, spoken("next step"), 1, spoken("go back"))
    assert utterances(audio, block=block) == utterances(audio)


def test_faint_speech_is_found():
    assert len(utterances(in_turn(1, spoken("next step") / 100))) == 1


def test_hiss_and_tones_are_not_speech():
    assert utterances(in_turn(hiss(3, 0.1), 1, heard_tone().at(RATE), 1, alarm_tone().at(RATE))) == []


def test_talk_that_runs_on_is_cut_up_and_doubted():
    pieces = utterances(spoken("and then we went to the market to look for some fish " * 5))
    assert len(pieces) > 1
    assert all(piece.doubtful and float(piece.text) < 10 for piece in pieces)


def test_short_words_are_still_found_after_a_long_time_in_a_noisy_kitchen(shared):
    kitchen = np.concatenate(list(read_recording(shared / "data/audio/kitchen-noise.wav")))[: 45 * RATE]
    for index, path in enumerate(sorted((shared / "data/audio/no").iterdir())[::4]):
        word = np.concatenate(list(read_recording(path)))
        kitchen[(5 + 4 * index) * RATE :][: len(word)] += word * 10 ** ((-30 - decibels(word)) / 20)
    assert len(utterances(kitchen)) >= 9


def test_the_room_is_learnt():
    played = in_turn(spoken(SENTENCE), spoken(SENTENCE))[: 9 * RATE]
    heard, room = echo_of(played), Room()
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
    ("heard", "start", "seconds", "is_ours"),
    [
        (Heard("Done."), 5, 2, True),
        (Heard("Cut the toe food into small cubes"), 0, 2, True),
        (Heard("Would begin to beat the bowl, go back"), 3, 2, True),
        (Heard("Skip.", doubtful=True), 1, 1, True),
        (Heard("Go back to where we were before"), 0, 5, True),
        (Heard("The leek, and say done."), 7, 1, True),
        (Heard("Stop."), 4, 1, False),
        (Heard("Done."), 0, 1, False),
        (Heard("Done.", doubtful=True), 7, 1, False),
    ],
)
def test_our_words_are_known_even_if_nothing_was_cancelled(heard, start, seconds, is_ours):
    player, guard = Player(lambda: None), EchoGuard()
    player.play(Clip(hiss(6), RATE), SENTENCE)
    for _ in range(9 * 10):
        player.next_block(RATE // 10)
        guard.cancel(silence(0.1), player.played(RATE // 10))
    assert guard.may_be_ours(heard, Utterance(hiss(seconds), start * RATE, voiced=1, whole=True)) == is_ours


def test_the_copy_of_what_was_played_catches_up_after_the_microphone_stalls():
    player = Player(lambda: None)
    player.next_block(RATE // 4)
    for _ in range(60):
        player.next_block(320)
        player.played(320)
    player.play(Clip(hiss(1), RATE))
    assert np.array_equal(player.next_block(320), player.played(320).audio)
