"""How well Cookalong hears, and how soon it answers.

Run with `python -m benchmarks.voice [--recogniser vosk] [PART...]`. It needs ../shared/data/audio and an
installed model. The parts `loop`, `load` and `latency` need PulseAudio. Piper's voices are used if there.

Recordings go through `cookalong understand`. A hash of the speaker puts a third of them aside, and
`--misses` lists only the others.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import soundfile

from assistant.home.folders import Home
from assistant.home.settings import change_settings
from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.understanding.grammar import load_grammar
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context
from benchmarks import shared, voice_live
from tests.voices.sound_card import missing_programs
from voices.audio import RATE, Audio, decibels, read_recording, with_peak
from voices.models import RECOGNISERS, is_installed
from voices.speaking.speakers import load_speaker, natural_voices

Meaning = tuple[str, int | None]
"""An intent, and its seconds."""

COMMAND = Path(sys.executable).with_name("cookalong")
BEFORE_A_MEAL = (Kind.CHOOSE, Kind.SERVES, Kind.COOK_IS, Kind.COOK_JOINS, Kind.START)
OTHER_WORDINGS = (
    *("that's finished", "move on", "go to the previous step", "one more time please", "let's take a break"),
    *("set a timer for three minutes", "set a timer for thirteen minutes", "timer for forty seconds"),
    *("start a twenty five minute timer", "set a timer for one hour and five minutes"),
    *("set a rice timer for eighteen minutes", "give it four more minutes", "cancel the egg timer"),
    *("how long until the potatoes are done", "how much butter do I need", "how many onions"),
    *("how hot should the oven be", "what time do we eat", "what can I use instead of mirin"),
    "how long is left on the miso soup",
)
"""Model-written. None is in the recognisers' prompt, and none was used in tuning."""


@dataclass(frozen=True)
class Sample:
    name: str
    audio: Audio
    meaning: Meaning | None
    """None for sound that must change nothing."""
    held_out: bool = False


def read(path: Path) -> Audio:
    return np.concatenate(list(read_recording(path)))


def recorded(folder: str) -> Iterator[Sample]:
    for path in sorted(shared(f"data/audio/{folder}").glob("*.wav")):
        meaning = (
            None if folder == "other-talk" else meaning_of(path.stem if folder == "commands" else folder)
        )
        held_out = folder != "commands" and zlib.crc32(path.name.split("_")[0].encode()) % 3 == 0
        yield Sample(f"{folder}/{path.name}", read(path), meaning, held_out)


def meaning_of(text: str) -> Meaning:
    intent = understand(text, load_language(), Context()).main
    return (intent.kind, intent.seconds) if intent else ("not understood as text", None)


def in_noise(samples: list[Sample], ratio: int) -> list[Sample]:
    """Each with a random stretch of the kitchen, so many decibels below it, and a little longer."""
    kitchen, random, mixed = read(shared("data/audio/kitchen-noise.wav")), np.random.default_rng(ratio), []
    for sample in samples:
        padded = np.pad(sample.audio, RATE // 2)
        noise = kitchen[random.integers(len(kitchen) - len(padded)) :][: len(padded)]
        gain = 10 ** ((decibels(sample.audio) - decibels(noise) - ratio) / 20)
        mixed.append(replace(sample, audio=padded + gain * noise))
    return mixed


def our_phrases() -> list[str]:
    """Every example of the grammar, but for those that are heard only before a meal."""
    examples = load_grammar(load_language()).examples
    return [text for kind, some in examples.items() if kind not in BEFORE_A_MEAL for text in some]


def synthetic(voice: str, texts: Sequence[str]) -> list[Sample]:
    speaker = load_speaker(voice)
    return [
        Sample(
            text, np.pad(with_peak(speaker.render(f"{text}.", 1).at(RATE), 0.3), RATE // 4), meaning_of(text)
        )
        for text in texts
    ]


def scraps(talk: list[Sample]) -> list[Sample]:
    """Two cuts of each, as short as a command."""
    random, cuts = np.random.default_rng(1), []
    for sample in talk * 2:
        loud = np.flatnonzero(np.abs(sample.audio) > np.abs(sample.audio).max() / 5)
        cut = sample.audio[random.choice(loud) :][: random.integers(RATE // 3, RATE)]
        cuts.append(replace(sample, audio=np.pad(cut, RATE // 3)))
    return cuts


def hear(samples: list[Sample]) -> list[list[dict]]:
    """What `understand` prints for each."""
    with tempfile.TemporaryDirectory() as folder:
        files = [f"{folder}/{index}.wav" for index in range(len(samples))]
        for file, sample in zip(files, samples, strict=True):
            soundfile.write(file, sample.audio.clip(-1, 1), RATE)
        output = subprocess.run((COMMAND, "understand", "--json", *files), stdout=subprocess.PIPE, check=True)
    rows = defaultdict(list)
    for row in map(json.loads, output.stdout.splitlines()):
        rows[row.pop("file")].append(row)
    return [rows[file] for file in files]


def is_right(sample: Sample, rows: list[dict]) -> bool:
    """A command that would only be asked about counts as missed."""
    meanings = [(row.get("detail", row["intent"]), row.get("seconds")) for row in rows if row["intent"]]
    if sample.meaning is None:
        return not any(Kind(kind).changes_meal for kind, _ in meanings)
    return meanings == [sample.meaning]


def score(measure: str, target: str, samples: list[Sample], show_misses: bool) -> None:
    heard = hear(samples)
    marks = [is_right(sample, rows) for sample, rows in zip(samples, heard, strict=True)]
    aside = [mark for mark, sample in zip(marks, samples, strict=True) if sample.held_out]
    print(f"| {measure} | {target} | {share(marks)} | {share(aside)} |", flush=True)
    for sample, rows, mark in zip(samples, heard, marks, strict=True):
        if show_misses and not mark and not sample.held_out:
            print(f"  {sample.name}: {rows}", file=sys.stderr)


def share(marks: list[bool]) -> str:
    return f"{sum(marks) / len(marks):.1%} ({sum(marks)} of {len(marks)})" if marks else ""


def tests(part: str) -> Iterator[tuple[str, str, list[Sample]]]:
    """The measures of one part, with their targets."""
    real = [sample for folder in ("yes", "no", "stop", "commands") for sample in recorded(folder)]
    voices = (*natural_voices(), "English (America)")
    if part == "real":
        yield "Real voices, in quiet", "97%", real
        yield "The same in kitchen noise, 10 dB", "92%", in_noise(real, 10)
    elif part == "loud":
        for ratio in (5, 0):
            yield f"Real voices in kitchen noise, {ratio} dB", "", in_noise(real, ratio)
    elif part == "synthetic":
        for voice in voices:
            yield f"Our phrases, synthetic voice {voice}", "95%", synthetic(voice, our_phrases())
    elif part == "wordings":
        samples = [sample for voice in voices for sample in synthetic(voice, OTHER_WORDINGS)]
        yield "Other wordings, in all those voices", "", samples
    elif part == "other":
        talk, kitchen = list(recorded("other-talk")), read(shared("data/audio/kitchen-noise.wav"))
        yield "Other talk changes nothing", "100%", talk
        yield "The same in kitchen noise, 10 dB", "100%", in_noise(talk, 10)
        yield "Scraps of it, under a second", "", scraps(talk)
        noises = [Sample(f"kitchen × {gain}", kitchen * gain, None) for gain in (1, 4, 12)]
        yield "Two minutes of kitchen, at three volumes", "100%", noises


def main() -> None:
    live = {"loop": voice_live.looped_meal, "load": voice_live.load, "latency": voice_live.latency}
    parts = ["real", "loud", "synthetic", "wordings", "other", *live]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; all by default")
    parser.add_argument("--recogniser", choices=RECOGNISERS, default="whisper")
    parser.add_argument("--misses", action="store_true")
    arguments = parser.parse_args()
    if not is_installed(arguments.recogniser):
        print(f"Skipped: this benchmark needs `cookalong voice install {arguments.recogniser}`.")
        return
    print(f"| Measure, with {arguments.recogniser} | Target | All | Held out |\n|---|---|---|---|")
    for part in [part for part in parts if part in (arguments.parts or parts)]:
        if part in live and (missing := missing_programs()):
            print(f"Skipped: the part {part} needs {', '.join(missing)}.")
            continue
        with tempfile.TemporaryDirectory() as folder:
            os.environ["COOKALONG_HOME"] = folder
            change_settings(Home.current(), recogniser=arguments.recogniser)
            for test in tests(part):
                score(*test, arguments.misses)
            for row in live[part]() if part in live else ():
                print(f"| {' | '.join(row)} | |", flush=True)


if __name__ == "__main__":
    main()
