"""The models that can be installed, and where they are kept."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

from voices.errors import VoiceError

STAMP = "installed-1"
"""The file that marks a whole model. Its number is the format of the folder."""

_VOSK = ("COOKALONG_VOSK_URL", "https://alphacephei.com/vosk/models/vosk-model-small-en-us-0.15.zip")
_HUB = ("HF_ENDPOINT", "https://huggingface.co")


@dataclass(frozen=True, slots=True)
class Remote:
    """A file to download."""

    name: str
    source: tuple[str, str]
    """The environment variable that names a mirror, and the address to use without it."""
    path: str = ""
    sha256: str = ""
    """Given for weights, where damage would not show when they are loaded."""

    @property
    def url(self) -> str:
        variable, default = self.source
        return (os.environ.get(variable) or default).rstrip("/") + self.path


@dataclass(frozen=True, slots=True)
class Model:
    title: str
    megabytes: int
    """The size of the download."""
    files: tuple[Remote, ...]


def _whisper_file(name: str, sha256: str = "") -> Remote:
    return Remote(name, _HUB, f"/openai/whisper-base/resolve/main/{name}", sha256)


def _piper(title: str, megabytes: int, voice: str, sha256: str) -> Model:
    path = f"/rhasspy/piper-voices/resolve/main/en/{voice.replace('-', '/')}/{voice}.onnx"
    files = (Remote("voice.onnx.json", _HUB, f"{path}.json"), Remote("voice.onnx", _HUB, path, sha256))
    return Model(title, megabytes, files)


def _language_file(name: str, path: str, sha256: str) -> Remote:
    revision = "751bff37182d3f1213fa05d7196b954e230abad9"
    return Remote(name, _HUB, f"/Xenova/all-MiniLM-L6-v2/resolve/{revision}/{path}", sha256)


LANGUAGE = "language"
MODELS = {
    LANGUAGE: Model(
        "MiniLM",
        24,
        (
            _language_file(
                "tokenizer.json",
                "tokenizer.json",
                "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
            ),
            _language_file(
                "model.onnx",
                "onnx/model_quantized.onnx",
                "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
            ),
        ),
    ),
    "vosk": Model("Vosk", 41, (Remote("model.zip", _VOSK),)),
    "whisper": Model(
        "Whisper",
        293,
        (
            *map(_whisper_file, ("config.json", "generation_config.json", "tokenizer.json")),
            _whisper_file(
                "model.safetensors", "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b"
            ),
        ),
    ),
    "piper": _piper(
        "Piper, an American woman's voice",
        64,
        "en_US-ljspeech-medium",
        "6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22",
    ),
    "piper-john": _piper(
        "Piper, an American man's voice",
        64,
        "en_US-john-medium",
        "789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988",
    ),
    "piper-cori": _piper(
        "Piper, a British woman's voice",
        114,
        "en_GB-cori-high",
        "470b4dd634c98f8a4850d7626ffc3dfc90774628eeef6605a6dd8f88f30a5903",
    ),
}
RECOGNISERS = ("vosk", "whisper")
"""In order of preference."""
NATURAL_VOICES = tuple(name for name in MODELS if name.startswith("piper"))
NO_MODEL = VoiceError(
    "No speech model is installed",
    "Install a speech model: cookalong voice install vosk, or the larger whisper",
)


def folder(name: str) -> Path:
    return user_cache_path("cookalong", appauthor=False) / "models" / name


def is_installed(name: str) -> bool:
    return (folder(name) / STAMP).is_file()


def choose_recogniser(wanted: str = "") -> str | None:
    """The wanted recogniser if it is installed, or else the first that is."""
    return next((name for name in (wanted, *RECOGNISERS) if name in RECOGNISERS and is_installed(name)), None)
