"""Offering models, installing them and putting them to use, for any front end."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import filterfalse
from pathlib import Path
from threading import Event

from assistant.home.folders import Home
from assistant.home.settings import change_settings, load_settings
from voices.installing import installer
from voices.models import LANGUAGE, MODELS, NATURAL_VOICES, RECOGNISERS, SECOND_OPINION, is_installed
from voices.models.machine import affords_second_opinion

_MEGABYTE = 1_000_000


@dataclass(frozen=True, slots=True)
class Offer:
    """One step for the user."""

    label: str
    names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Download:
    """How far an offer has come, in megabytes."""

    title: str
    """Of the model that is on its way."""
    done: int
    total: int


def offers(*, only_to_listen: bool = False) -> list[Offer]:
    """What is not installed yet, the best first. The language model comes along with any that listens."""
    found = [
        ("Whisper, to listen: the measured one", with_second_opinion("whisper")),
        ("Whisper, to listen: a light install, worse in noise", ["whisper"]),
        ("Vosk, to listen: lightest, not measured", ["vosk"]),
    ]
    found = [(label, [*names, LANGUAGE]) for label, names in found if not all(map(is_installed, names))]
    if not only_to_listen:
        found += [(MODELS[name].title, [name]) for name in NATURAL_VOICES]
        found += [("The language model, for better answers", [LANGUAGE])]
    labels: dict[tuple[str, ...], str] = {}
    for label, names in found:
        labels.setdefault(tuple(filterfalse(is_installed, names)), label)
    return [Offer(f"{label} ({_megabytes(names)} MB)", names) for names, label in labels.items() if names]


def with_second_opinion(name: str) -> list[str]:
    """A model, and what should come with it on this machine."""
    return [name, SECOND_OPINION] if name == "whisper" and affords_second_opinion() else [name]


def install_models(
    home: Home,
    names: Sequence[str],
    on_progress: Callable[[Download], object],
    source: Path | None = None,
    stop: Event | None = None,
) -> None:
    """Install and select each in turn, which takes minutes. Raises VoiceError and InputError."""
    load_settings(home)  # A broken file had better show before the download.
    for place, name in enumerate(names):

        def report(done: int, size: int, place: int = place) -> None:
            before, after = _megabytes(names[:place]), _megabytes(names[place + 1 :])
            title = MODELS[names[place]].title
            on_progress(Download(title, before + done // _MEGABYTE, before + size // _MEGABYTE + after))

        report(0, MODELS[name].megabytes * _MEGABYTE)
        installer.install(name, source, report, stop)
        select_model(home, name)


def select_model(home: Home, name: str) -> None:
    """Listen or speak with this one from here on."""
    if name in RECOGNISERS:
        change_settings(home, recogniser=name)
    elif name in NATURAL_VOICES:
        change_settings(home, voice=name)


def _megabytes(names: Sequence[str]) -> int:
    return sum(MODELS[name].megabytes for name in names)
