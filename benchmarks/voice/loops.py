"""The speaker heard by the microphone, simulated: the cook cuts in on it, or answers the moment it ends."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from benchmarks.voice import sources
from benchmarks.voice.rooms import REFERENCE, active_power
from voices.audio import RATE, Audio, Clip, silence, with_peak
from voices.listening.reference import Played
from voices.speaking.player import Player

LINES = (
    "Cut the tofu into small cubes, put them in the bowl with the leek, and say done.",
    "You can say next step, go back, repeat, pause, or set a timer for five minutes.",
    "Fry the onion in two tablespoons of oil over a medium heat until it is soft and golden.",
    "The potatoes have twelve minutes to go, so wash the knife and the board while you wait.",
    "When the water boils, add the pasta and a teaspoon of salt, and stir it once.",
)
_BLOCK = RATE // 50
_DELAY = round(0.13 * RATE)
_VOLUME = 0.6
_SPEAKER = (0.3, 1.1, 1.1)
"""Half a metre from the microphone."""


@dataclass(frozen=True)
class Cut:
    """One line of ours, and the cook's words during it or after it, if any."""

    text: str
    is_over: bool
    blocks: list[tuple[Audio, Played]]


def wired(played: Audio, cook: Audio) -> Audio:
    """As on the virtual sound card: both reach the microphone as they are."""
    return played + cook


def in_the_room(played: Audio, cook: Audio) -> Audio:
    """A speaker that distorts a little, and is as loud as the cook. Dishes clatter 20 dB below the cook."""
    voice = active_power(with_peak(sources.spoken(LINES[0], "English (America)"), _VOLUME))
    loud = cook * np.sqrt(voice / active_power(cook))
    far, near = REFERENCE.heard_from(REFERENCE.cook, loud), REFERENCE.heard_from(_SPEAKER, np.tanh(played))
    clatter = np.resize(sources.noise("clatter", "tuning"), len(far))
    return 0.05 * (far + near + clatter * np.sqrt(active_power(far) / 100 / np.square(clatter).mean()))


def cuts(
    commands: list[tuple[str, Audio]], voice: str, path: Callable[[Audio, Audio], Audio]
) -> Iterator[Cut]:
    """One stream, in pieces. It opens with a line that no one speaks over, and every third is such a line."""
    random, blocks, cook, pieces = np.random.default_rng(0), [], [], []
    player = Player(lambda: None, blocks.append)
    turns = [turn for one in commands for turn in (("", silence(0), True), (*one, True), (*one, False))]
    for (text, words, is_over), line in zip(turns, cycle(LINES), strict=False):
        ours = with_peak(_trimmed(sources.spoken(line, voice)), _VOLUME)
        player.play(Clip(ours, RATE), line)
        start = round(random.uniform(0.1, 0.6) * len(ours)) if is_over else len(ours) + _DELAY + RATE // 8
        count = (max(len(ours), start + len(words)) + 3 * RATE // 2) // _BLOCK
        for _ in range(count):
            player.next_block(_BLOCK)
        cook.append(np.pad(_trimmed(words), (start, count * _BLOCK))[: count * _BLOCK])
        pieces.append((text, is_over, slice(len(blocks) - count, len(blocks))))
    played = np.pad(np.concatenate([block.audio for block in blocks]), (_DELAY, 0))[:-_DELAY]
    stream = list(
        zip(path(played, np.concatenate(cook)).astype(np.float32).reshape(-1, _BLOCK), blocks, strict=True)
    )
    return (Cut(text, is_over, stream[part]) for text, is_over, part in pieces)


def _trimmed(audio: Audio) -> Audio:
    loud = np.flatnonzero(np.abs(audio) > np.abs(audio).max(initial=0) / 50)
    return audio[loud[0] : loud[-1]] if len(loud) else audio
