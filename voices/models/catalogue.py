"""The models that can be installed, and where they are kept."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

from voices.errors import VoiceError

STAMP = "installed-1"
"""The file that marks a whole model. Its number is the format of the folder."""

_VOSK_ARCHIVE = "vosk-model-small-en-us-0.15.zip"
_VOSK = ("COOKALONG_VOSK_URL", f"https://alphacephei.com/vosk/models/{_VOSK_ARCHIVE}")
_HUB = ("HF_ENDPOINT", "https://huggingface.co")


@dataclass(frozen=True, slots=True)
class Remote:
    """A file to download."""

    name: str
    source: tuple[str, str]
    """The environment variable that names a mirror, and the address to use without it."""
    path: str
    sha256: str

    @property
    def url(self) -> str:
        variable, default = self.source
        return (os.environ.get(variable) or default).rstrip("/") + self.path

    @property
    def is_known(self) -> bool:
        """Whether the checksum holds. The address of Vosk's archive may be set to that of another model."""
        return self.source != _VOSK or self.url.endswith(_VOSK_ARCHIVE)


@dataclass(frozen=True, slots=True)
class Model:
    title: str
    megabytes: int
    """The size of the download."""
    files: tuple[Remote, ...]


def _from_hub(repository: str, revision: str, files: dict[str, str]) -> tuple[Remote, ...]:
    """Each file is given by its path there, with its checksum."""
    return tuple(
        Remote(path.rpartition("/")[2], _HUB, f"/{repository}/resolve/{revision}/{path}", sha256)
        for path, sha256 in files.items()
    )


def _whisper(size: str, revision: str, weights: str) -> tuple[Remote, ...]:
    tokenizer = "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566"
    return _from_hub(
        f"openai/whisper-{size}", revision, {"tokenizer.json": tokenizer, "model.safetensors": weights}
    )


def _piper(voice: str, settings: str, weights: str) -> tuple[Remote, ...]:
    path = f"en/{voice.replace('-', '/')}/{voice}.onnx"
    revision = "787e2bde51f316fdd6727dbe37b765f37c766413"
    return _from_hub("rhasspy/piper-voices", revision, {f"{path}.json": settings, path: weights})


LANGUAGE = "language"
MODELS = {
    LANGUAGE: Model(
        "MiniLM",
        24,
        _from_hub(
            "Xenova/all-MiniLM-L6-v2",
            "751bff37182d3f1213fa05d7196b954e230abad9",
            {
                "tokenizer.json": "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
                "onnx/model_quantized.onnx": (
                    "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1"
                ),
            },
        ),
    ),
    # Vosk publishes no checksum. This is the one on which several projects that package the model agree.
    "vosk": Model(
        "Vosk",
        41,
        (Remote("model.zip", _VOSK, "", "30f26242c4eb449f948e42cb302dd7a686cb29a3423a8367f99ff41780942498"),),
    ),
    "whisper": Model(
        "Whisper",
        293,
        _whisper(
            "base",
            "e37978b90ca9030d5170a5c07aadb050351a65bb",
            "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b",
        ),
    ),
    "whisper-small": Model(
        "Whisper Small",
        970,
        _whisper(
            "small",
            "973afd24965f72e36ca33b3055d56a652f456b4d",
            "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b",
        ),
    ),
    "piper": Model(
        "Piper, an American woman's voice",
        64,
        _piper(
            "en_US-ljspeech-medium",
            "141d612cc0a95ed7efc1ca936b845c2364967f2e9217c5dbfcf69fc4d6c65860",
            "6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22",
        ),
    ),
    "piper-john": Model(
        "Piper, an American man's voice",
        64,
        _piper(
            "en_US-john-medium",
            "af60f177b6b550f3d7a302720c0fb89e7f94a82b5dca464775ef63b1c69ba09a",
            "789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988",
        ),
    ),
    "piper-cori": Model(
        "Piper, a British woman's voice",
        114,
        _piper(
            "en_GB-cori-high",
            "9e7fb5b5671612c22f3c81cbe46c1ae87b031a4632bcb509e499dad6f1e2adec",
            "470b4dd634c98f8a4850d7626ffc3dfc90774628eeef6605a6dd8f88f30a5903",
        ),
    ),
}
SECOND_OPINION = "whisper-small"
"""Where it is installed, Whisper asks it about what it is not sure of."""
RECOGNISERS = ("vosk", "whisper")
"""With none selected, the first of these that is installed listens."""
NATURAL_VOICES = tuple(name for name in MODELS if name.startswith("piper"))
NO_MODEL = VoiceError(
    "No speech model is installed",
    "Install a speech model: cookalong voice install whisper, or the lighter vosk",
)


def folder(name: str) -> Path:
    return user_cache_path("cookalong", appauthor=False) / "models" / name


def is_installed(name: str) -> bool:
    return (folder(name) / STAMP).is_file()


def choose_recogniser(wanted: str = "") -> str | None:
    """The wanted recogniser if it is installed, or else the first that is."""
    return next((name for name in (wanted, *RECOGNISERS) if name in RECOGNISERS and is_installed(name)), None)
