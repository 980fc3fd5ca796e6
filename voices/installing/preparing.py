"""From a model as it is published to a folder that is known to load. This runs in a child process."""

from __future__ import annotations

import errno
import os
import shutil
import tarfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from voices.errors import VoiceError
from voices.libraries import load_library
from voices.models import NATURAL_VOICES

_LARGEST = 8 << 30
"""Bytes, unpacked."""
_MOST_FILES = 10_000
_DEEPEST = 3
"""How many folders down a model is looked for."""


def try_libraries(name: str) -> None:
    """Load what runs this model, so that a fault of the machine is known before a download."""
    load_library("vosk" if name == "vosk" else "onnxruntime")
    if name in NATURAL_VOICES:
        from voices.speaking.speakers.phonemes import phonemes_of

        phonemes_of("Ready.", "en")


def prepare(name: str, source: Path, ready: Path) -> OSError | None:
    """Make the folder `ready` from a folder or archive, and try it. It may litter the folder above.

    A full disk is returned, and any other fault raised.
    """
    make = {"vosk": _vosk, "whisper": _whisper, "language": _language, "piper": _piper}[
        name.partition("-")[0]
    ]
    try:
        if source.is_file():
            source = (
                source.parent if source.suffix == ".onnx" else _unpack(source, ready.with_name("unpacked"))
            )
        make(source, ready)
    except OSError as error:
        # copytree wraps the faults of its files as text.
        if error.errno in (errno.ENOSPC, errno.EDQUOT) or os.strerror(errno.ENOSPC) in str(error):
            return OSError(errno.ENOSPC, str(error))
        raise
    # A power cut must not leave the stamp of a whole model on half of one.
    for path in filter(Path.is_file, ready.rglob("*")):
        with path.open("ab") as file:
            os.fsync(file.fileno())
    return None


def _vosk(source: Path, ready: Path) -> None:
    from voices.listening.recognisers.vosk import Vosk

    shutil.copytree(_find(source, "conf/mfcc.conf").parent.parent, ready, copy_function=shutil.copyfile)
    Vosk(ready)


def _whisper(source: Path, ready: Path) -> None:
    from voices.listening.recognisers.whisper import Whisper
    from voices.listening.recognisers.whisper.network import build

    found = _find(source, "tokenizer.json").parent
    if (found / "encoder.onnx").exists():
        shutil.copytree(found, ready, copy_function=shutil.copyfile)
    else:
        ready.mkdir()
        shutil.copyfile(found / "tokenizer.json", ready / "tokenizer.json")
        build(found, ready)
    Whisper(ready)


def _piper(source: Path, ready: Path) -> None:
    from voices.speaking.speakers.piper import Piper

    weights = _find(source, "*.onnx")
    ready.mkdir()
    shutil.copyfile(weights, ready / "voice.onnx")
    shutil.copyfile(f"{weights}.json", ready / "voice.onnx.json")
    Piper(ready)


def _language(source: Path, ready: Path) -> None:
    from voices.encoder import Encoder

    found = _find(source, "tokenizer.json").parent
    published = found / "onnx" / "model_quantized.onnx"
    ready.mkdir()
    shutil.copyfile(found / "tokenizer.json", ready / "tokenizer.json")
    shutil.copyfile(published if published.exists() else _find(found, "*.onnx"), ready / "model.onnx")
    Encoder(ready).encode("ready")


def _find(source: Path, pattern: str) -> Path:
    return next(path for depth in range(_DEEPEST + 1) for path in sorted(source.glob("*/" * depth + pattern)))


def _unpack(archive: Path, folder: Path) -> Path:
    """No entry can land outside the folder. zipfile sees to that, but tarfile only from Python 3.11.4."""
    if zipfile.is_zipfile(archive):
        with zipfile.ZipFile(archive) as zipped:
            _check_size(archive, (entry.file_size for entry in zipped.infolist()))
            zipped.extractall(folder)
    else:
        with tarfile.open(archive) as tarred:
            _check_size(archive, (entry.size for entry in tarred))
            for entry in tarred:
                path = (folder / entry.name).resolve()
                if (
                    entry.isfile()
                    and path.is_relative_to(folder.resolve())
                    and (content := tarred.extractfile(entry))
                ):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    with path.open("wb") as file:
                        shutil.copyfileobj(content, file)
    return folder


def _check_size(archive: Path, sizes: Iterable[int]) -> None:
    total = 0
    for count, size in enumerate(sizes, 1):
        total += size
        if total > _LARGEST or count > _MOST_FILES:
            raise VoiceError(
                f"{archive} unpacks to over {_LARGEST >> 30} GB or {_MOST_FILES} files",
                "Name an archive of one speech model.",
            )
