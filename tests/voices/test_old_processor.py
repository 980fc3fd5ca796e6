"""Celeron and Atom boxes have no AVX. Each native library that listens is run on such a processor."""

import platform
import shutil
import subprocess
import sys

import numpy as np
import pytest

from tests.voices.samples import in_turn, korean_model, needs_espeak, spoken, toy_whisper

LISTEN = """
import sys
from pathlib import Path
import numpy as np
from voices.audio import RATE, Clip, silence
from voices.encoder import installed_encoder
from voices.listening.pipeline import Pipeline
from voices.listening.recognisers.vosk import Vosk
from voices.listening.recognisers.whisper.network import WhisperNetwork
from voices.listening.reference import Played

audio = Clip(np.load(sys.argv[1]), RATE).at(RATE + 1)
ear = Pipeline(Vosk(Path(sys.argv[2])))
ours = Played(silence(0.1) + 0.1)
print(*(one.text for one in [*ear.hear(silence(0.1), ours), *ear.hear(audio), *ear.finish()]))
print(np.isfinite(WhisperNetwork(Path(sys.argv[3])).listen(audio[:1600]).grow([1], [-1])).all())
if encoder := installed_encoder():
    encoder.encode("next step")
"""


@needs_espeak
@pytest.mark.skipif(
    platform.machine() != "x86_64" or not shutil.which("qemu-x86_64"), reason="needs qemu-user on x86-64"
)
def test_it_listens_without_avx(tmp_path):
    np.save(tmp_path / "stop.npy", in_turn(0.2, spoken("안녕", "ko")))
    emulated = ("qemu-x86_64", "-cpu", "Nehalem", sys.executable, "-c", LISTEN)
    files = (tmp_path / "stop.npy", korean_model(), toy_whisper(tmp_path))
    run = subprocess.run((*emulated, *files), capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    words, is_finite = run.stdout.splitlines()
    assert (bool(words), is_finite) == (True, "True")
