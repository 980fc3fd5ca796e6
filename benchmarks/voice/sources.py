"""Dry speech and noise: real recordings, synthetic voices and synthetic appliances."""

import hashlib
import shutil
import subprocess
import tempfile
import tomllib
import zlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from scipy.signal import butter, sosfilt

from benchmarks import shared
from voices.audio import RATE, Audio, read_recording, with_peak
from voices.speaking.speakers import load_speaker, natural_voices

SENTENCES = tomllib.loads(Path(__file__).with_name("sentences.toml").read_text())
CLIPS = Path(tempfile.gettempdir(), "cookalong-benchmark-clips")
"""Piper never says a thing the same way twice, so runs that are compared share what was rendered."""

_VOICES = {"tuning": ("piper", "flite-rms", "flite-slt"), "aside": ("piper-john", "piper-cori", "flite-awb")}
_speaker = cache(load_speaker)


def read(path: Path) -> Audio:
    return np.concatenate(list(read_recording(path)))


def voices(part: str) -> list[str]:
    """Those of this part that are installed, or else eSpeak."""
    found = [
        voice
        for voice in _VOICES[part]
        if voice in natural_voices() or (voice.startswith("flite") and shutil.which("flite"))
    ]
    return found or ["English (America)"]


def spoken(text: str, voice: str) -> Audio:
    path = CLIPS / f"{hashlib.sha256(f'{voice} {text}'.encode()).hexdigest()[:16]}.wav"
    if not path.exists():
        CLIPS.mkdir(exist_ok=True)
        sentence = text if text[-1] in ".?!" else f"{text}{'?' if text.startswith(('how', 'wh')) else '.'}"
        if voice.startswith("flite"):
            subprocess.run(("flite", "-voice", voice[-3:], "-t", sentence, "-o", path), check=True)
        else:
            soundfile.write(path, with_peak(_speaker(voice).render(sentence, 1).at(RATE), 0.5), RATE)
    return with_peak(read(path), 0.3)


def recorded(folder: str, part: str) -> Iterator[tuple[str, Audio]]:
    """Real voices, with their words. A hash of the speaker puts a third aside, but none of the commands."""
    for path in sorted(shared(f"data/audio/{folder}").glob("*.wav")):
        is_aside = folder != "commands" and zlib.crc32(path.name.split("_")[0].encode()) % 3 == 0
        if is_aside == (part == "aside"):
            yield path.stem if folder == "commands" else folder, read(path)


@cache
def noise(name: str, part: str) -> Audio:
    """Half of the real kitchen's clatter, or an appliance."""
    if name == "clatter":
        return np.array_split(read(shared("data/audio/kitchen-noise.wav")), 2)[part == "aside"]
    random = np.random.default_rng(7)
    white = random.normal(size=30 * RATE)
    if name == "fan":
        hum = sum(np.sin(2 * np.pi * 100 * note * np.arange(len(white)) / RATE) / note for note in (1, 2, 3))
        return (sosfilt(butter(1, 500, fs=RATE, output="sos"), white) + hum / 20).astype(np.float32)
    spits = np.convolve(random.pareto(2, len(white)) * (random.random(len(white)) < 0.004), np.hanning(40))
    sizzle = white * (1 + 3 * spits[: len(white)].clip(max=10))
    return sosfilt(butter(1, 1500, "highpass", fs=RATE, output="sos"), sizzle).astype(np.float32)
