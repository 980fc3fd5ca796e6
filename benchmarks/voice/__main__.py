"""How well Cookalong hears, and how soon it answers.

Run with `python -m benchmarks.voice [--recogniser vosk] [--tuning] [PART...]`. It needs ../shared and
an installed model, and uses Piper's and Flite's voices if they are there. Four parts need PulseAudio.

It scores the sentences, voices and noise that are set aside. `--tuning` scores the others, and lists misses.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import soundfile

from assistant.home.folders import Home
from assistant.home.settings import change_settings
from assistant.service.voice.attention import OWN_NAME, Attention, Heard
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context
from benchmarks import shared
from benchmarks.voice import live, loops
from benchmarks.voice.rooms import DINER, GALLEY, REFERENCE, Kitchen
from benchmarks.voice.sources import SENTENCES, noise, recorded, spoken, voices
from tests.voices.sound_card import missing_programs
from voices.audio import RATE, Audio, decibels
from voices.encoder import installed_encoder
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers import load_recogniser
from voices.models import RECOGNISERS, is_installed

Meaning = tuple[str, int | None]
"""An intent, and its seconds."""

COMMAND = Path(sys.executable).with_name("cookalong")


@dataclass(frozen=True)
class Sample:
    text: str
    audio: Audio
    is_command: bool = True


def meaning_of(text: str) -> Meaning | None:
    intent = understand(text, load_language(), Context(), spoken=True, encoder=installed_encoder).main
    return (intent.kind.public, intent.seconds) if intent and not intent.doubtful else None


def synthetic(texts: list[str], part: str, turn: int = 0, opening: str = "") -> list[Sample]:
    """The voices take turns."""
    some = voices(part)
    return [
        Sample(text, spoken(opening + text, some[(at + turn) % len(some)])) for at, text in enumerate(texts)
    ]


def real(part: str) -> list[Sample]:
    return [Sample(*one) for folder in ("yes", "no", "stop", "commands") for one in recorded(folder, part)]


def commands(part: str, turn: int) -> list[Sample]:
    """Every command, and every other real recording."""
    return [*synthetic(SENTENCES[part]["commands"], part, turn), *real(part)[turn % 2 :: 2]]


def far(samples: list[Sample], kitchen: Kitchen, other: Audio | None = None, below: int = 10) -> list[Sample]:
    return [replace(one, audio=kitchen.far(one.audio, other, below, at)) for at, one in enumerate(samples)]


def close(samples: list[Sample], other: Audio, below: int) -> list[Sample]:
    random, mixed = np.random.default_rng(below), []
    for sample in samples:
        padded = np.pad(sample.audio, RATE // 2)
        part = other[random.integers(len(other) - len(padded)) :][: len(padded)]
        gain = 10 ** ((decibels(sample.audio) - decibels(part) - below) / 20)
        mixed.append(replace(sample, audio=padded + gain * part))
    return mixed


def recordings(name: str, part: str) -> Iterator[tuple[str, str, list[Sample]]]:
    """The measures of one part of the benchmark, with their targets."""
    clatter = noise("clatter", part)
    if name == "room":
        yield "2.5 m, clatter at 10 dB", "90%", far(commands(part, 0), REFERENCE, clatter)
        yield "2.5 m, clatter at 5 dB", "75%", far(commands(part, 1), REFERENCE, clatter, 5)
    elif name == "others":
        some = commands(part, 2)
        yield "A galley, an extractor fan at 10 dB", "90%", far(some[::2], GALLEY, noise("fan", part))
        yield "A larger room, a sizzling pan at 10 dB", "90%", far(some[1::2], DINER, noise("sizzle", part))
    elif name == "close":
        yield "Close, real voices, in quiet", "97%", real(part)
        yield "Close, real voices, clatter at 10 dB", "92%", close(real(part), clatter, 10)
        yield "Close, synthetic voices", "95%", synthetic(SENTENCES[part]["commands"], part)
    elif name == "talk":
        texts = SENTENCES[part]["talk"]
        texts = (
            texts
            if part == "aside"
            else [*texts, *shared("cases/household-talk.txt").read_text().splitlines()]
        )
        talk = [replace(one, is_command=False) for one in synthetic(texts, part)]
        yield "Household talk changes nothing: 2.5 m, quiet", "98%", far(talk, REFERENCE)
        yield "The same, clatter at 10 dB", "98%", far(talk, REFERENCE, clatter)
        orders = [Sample(*one, is_command=False) for one in recorded("other-talk", part)]
        yield "Real coffee orders, and the kitchen alone", "100%", [*orders, Sample("", clatter, False)]
    elif name == "wake":
        change_settings(Home.current(), wake_word=OWN_NAME)
        called = far(
            synthetic(SENTENCES[part]["commands"][::2], part, 0, f"{OWN_NAME}, "), REFERENCE, clatter
        )
        yield "With the wake word set and said: 2.5 m, 10 dB", "90%", called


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


def outcome(sample: Sample, rows: list[dict]) -> str:
    """A command that would only be asked about is not right."""
    wanted = meaning_of(sample.text) if sample.is_command else None
    meanings = [(row["intent"], row.get("seconds")) for row in rows if row["intent"]]
    if any(Kind(one[0]).changes_meal and one != wanted for one in meanings):
        return "wrong"
    if not sample.is_command or wanted in meanings:
        return "right"
    return "asked" if any("doubtful" in row or row.get("says") == "pardon" for row in rows) else "missed"


def report(measure: str, target: str, results: list[tuple[Sample, list[dict]]], part: str) -> None:
    outcomes = [outcome(*one) for one in results]
    right, asked, wrong = map(outcomes.count, ("right", "asked", "wrong"))
    share = f"{right / len(outcomes):.1%} ({right} of {len(outcomes)})"
    print(f"| {measure} | {target} | {share} | {asked} | {wrong} |")
    for (sample, rows), mark in zip(results, outcomes, strict=True):
        if part == "tuning" and mark != "right":
            print(f"  {mark}: {sample.text}: {rows}", file=sys.stderr)
    sys.stdout.flush()


def echo(model: str, part: str) -> None:
    """The pipeline in this process, since a recording has no loudspeaker."""
    recogniser = load_recogniser(model)
    recogniser.prime(replace(Conversation(Home.current()).vocabulary(), wake_word=OWN_NAME))
    some = [(one.text, one.audio) for one in synthetic(SENTENCES[part]["commands"], part)]
    for name, path, said in (
        ("wired", loops.wired, some[::4]),
        ("in the room", loops.in_the_room, some[2::4]),
    ):
        pipeline, results = Pipeline(recogniser), defaultdict(list)
        for cut in loops.cuts(said, "English (America)", path):
            admitted = [Attention().admit(one, 0) for block in cut.blocks for one in pipeline.hear(*block)]
            meanings = [(one, meaning_of(one.text)) for one in admitted if isinstance(one, Heard)]
            rows = [
                {"intent": None, "doubtful": True} if one.doubtful else {"intent": kind, "seconds": seconds}
                for one, (kind, seconds) in (pair for pair in meanings if pair[1])
            ]
            measure = (
                "Alone, it obeys nothing" if not cut.text else "Cutting in" if cut.is_over else "Just after"
            )
            results[measure].append((Sample(cut.text, cut.blocks[0][0], bool(cut.text)), rows))
        for (measure, found), target in zip(results.items(), ("100%", "85%", "98%"), strict=True):
            report(f"{measure}: speaker looped in, {name}", target, found, part)


def main() -> None:
    on_card = {
        "loop": live.looped_meal,
        "cut-in": live.cutting_in,
        "load": live.load,
        "latency": live.latency,
    }
    names = ["room", "others", "close", "talk", "wake", "echo", *on_card]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="PART", help=f"any of {', '.join(names)}; all by default")
    parser.add_argument("--recogniser", choices=RECOGNISERS, default="whisper")
    parser.add_argument("--tuning", action="store_true")
    arguments = parser.parse_args()
    part = "tuning" if arguments.tuning else "aside"
    if not is_installed(arguments.recogniser):
        print(f"Skipped: this benchmark needs `cookalong voice install {arguments.recogniser}`.")
        return
    print(f"| Measure, with {arguments.recogniser} | Target | Right | Asked | Wrong change |\n{'|---' * 5}|")
    for name in arguments.names or names:
        if name in on_card and (missing := missing_programs()):
            print(f"Skipped: the part {name} needs {', '.join(missing)}.")
            continue
        with tempfile.TemporaryDirectory() as folder:
            os.environ["COOKALONG_HOME"] = folder
            change_settings(Home.current(), recogniser=arguments.recogniser)
            for measure, target, samples in recordings(name, part):
                report(measure, target, list(zip(samples, hear(samples), strict=True)), part)
            if name == "echo":
                echo(arguments.recogniser, part)
            for row in on_card[name]() if name in on_card else ():
                print(f"| {' | '.join(row)} | | |", flush=True)


if __name__ == "__main__":
    main()
