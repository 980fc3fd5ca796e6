"""The parts of this benchmark that run `cookalong cook --no-screen` on a virtual sound card."""

import os
import statistics
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from assistant.home.folders import Home
from benchmarks import shared
from recipes.files.recipe_file import save_recipe
from recipes.library import Library
from tests.assistant.service.voice.screenless import ScreenlessMeal
from tests.voices.sound_card import Recording, SoundCard, wait_for
from voices.audio import RATE, read_recording, with_peak
from voices.words import plain

Row = tuple[str, str, str]

DISHES = ("miso-soup", "hamburg-steak")
LONGEST_WAIT = 8
TONE_SECONDS = 0.12
COMMANDS = ("next", "timer status", "cancel all timers", "pause timer")


def cpu_seconds(pid: int) -> float:
    """Of a process and its children."""
    children = [
        child for task in Path(f"/proc/{pid}/task").glob("*/children") for child in task.read_text().split()
    ]
    fields = [Path(f"/proc/{one}/stat").read_text().rpartition(")")[2].split() for one in (pid, *children)]
    return sum(int(field[11]) + int(field[12]) for field in fields) / os.sysconf("SC_CLK_TCK")


def cooking(card: SoundCard) -> ScreenlessMeal:
    """Two of the library's dishes, with their waits cut short."""
    home = Home.current()
    for recipe in list(map(Library(home.recipes).get, DISHES)):
        steps = tuple(replace(step, wait=min(step.wait, LONGEST_WAIT)) for step in recipe.steps)
        save_recipe(replace(recipe, steps=steps), home.recipes / f"{recipe.id}.toml")
    return ScreenlessMeal(card, *DISHES)


def looped_meal() -> Iterator[Row]:
    """The cook types, so whatever is heard is the assistant's own voice."""
    with SoundCard() as card:
        card.loop_speaker_into_microphone()
        with cooking(card) as meal:
            typed = iter(("help", "what comes after this", "set a timer for ten seconds", "pause", "resume"))
            while meal.is_running():
                meal.type(next(typed, "done"))
    obeyed = meal.obeyed()
    result = f"{len(obeyed)} in {len(meal.lines)} lines {' '.join(obeyed)}"
    yield "Self-triggered commands, speaker looped into microphone", "0", result.strip()


def cutting_in() -> Iterator[Row]:
    """Real voices, over the list of things to say. Each command is spoken once."""
    with SoundCard() as card:
        card.loop_speaker_into_microphone()
        with cooking(card) as meal:
            for text in COMMANDS * 2:
                meal.cut_in("help", _cut_after_speech(_read(f"commands/{text}.wav")))
    heard = [plain(line).replace("the ", "") for line in meal.obeyed()]
    right = sum(min(heard.count(text), 2) for text in COMMANDS)
    yield (
        "Cutting in on the virtual sound card",
        "85%",
        f"{right} of {2 * len(COMMANDS)}; {len(heard) - right} others",
    )


def load() -> Iterator[Row]:
    kitchen = _read("kitchen-noise.wav")[: 30 * RATE]
    with SoundCard() as card, cooking(card) as meal:
        for measure, target, audio in (("a quiet", "15%", kitchen / 10), ("a busy", "15%", kitchen)):
            cpu, began = cpu_seconds(meal.process.pid), time.monotonic()
            card.play(audio)
            share = (cpu_seconds(meal.process.pid) - cpu) / (time.monotonic() - began)
            yield f"Share of a core, listening to {measure} kitchen", target, f"{share:.1%}"


def latency() -> Iterator[Row]:
    recordings = [_cut_after_speech(_read(f"commands/{text}.wav")) for text in COMMANDS] * 2
    with SoundCard() as card, cooking(card) as meal:
        microphone, tones, words = card.record("mic"), [], []
        for audio in recordings:
            began = time.monotonic()
            card.play(audio)
            with suppress(TimeoutError):
                answer = wait_for(partial(meal.speaker.audible, began), "an answer", timeout=5)[0]
                meal.wait_for_quiet()
                end = microphone.audible(began)[-1]
                tones.append(answer - end)
                has_tone = _opens_with_tone(meal.speaker, answer)
                words.append(meal.speaker.audible(answer + TONE_SECONDS * has_tone)[0] - end)
    for measure, times in (("the first sound", tones), ("the first word", words)):
        spread = f"at most {max(times):.2f} s; {len(times)} of {len(recordings)} answered"
        yield f"End of speech to {measure}, median", "0.6 s", f"{statistics.median(times):.2f} s ({spread})"


def _opens_with_tone(recording: Recording, at: float) -> bool:
    """Whether nearly all of the first 80 ms lies around the tone's two notes."""
    blocks = [samples for time, _, samples in recording.blocks if time >= at][:8]
    power = np.abs(np.fft.rfft(np.concatenate(blocks))) ** 2
    hertz = np.linspace(0, RATE / 2, len(power))
    return bool(power[(hertz > 600) & (hertz < 950)].sum() > 0.9 * power.sum())


def _cut_after_speech(audio: np.ndarray) -> np.ndarray:
    """Up to the last 20 ms that is within 20 dB of the loudest, so that the sound ends with the speech."""
    power = np.convolve(audio**2, np.ones(RATE // 50), "same")
    return with_peak(audio[: np.flatnonzero(power > power.max() / 100)[-1]], 0.5)


def _read(name: str) -> np.ndarray:
    return np.concatenate(list(read_recording(shared(f"data/audio/{name}"))))
