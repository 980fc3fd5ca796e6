"""A household's preferences, in a file that they may also edit."""

from __future__ import annotations

from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

from assistant.home.folders import Home
from recipes.files.editing import apply_changes, open_document
from recipes.files.tables import FORMAT, Table
from recipes.files.textfile import read_text, write_atomically

CHOICES = {"recogniser": ("vosk", "whisper"), "units": ("metric", "us"), "theme": ("dark", "light")}
RANGES = {"rate": (50, 200), "volume": (10, 100)}


@dataclass(frozen=True, slots=True)
class Settings:
    """Empty text leaves the choice to Cookalong or the system."""

    user: str = ""
    """Who cooks when no one is named."""
    units: str = ""
    theme: str = "dark"
    sound: bool = True
    """Whether to listen and speak at all."""
    recogniser: str = ""
    microphone: str = ""
    speaker: str = ""
    voice: str = ""
    rate: int = 100
    """Speaking speed, in per cent of normal."""
    volume: int = 80
    wake_word: str = ""


def load_settings(home: Home) -> Settings:
    """The saved settings, with defaults for the rest."""
    if not home.settings.exists():
        return Settings()
    return _parse(read_text(home.settings), home.settings)


def change_settings(home: Home, **changes: Any) -> Settings:
    """Save these settings, leaving the others and the user's comments as they are."""
    old = load_settings(home)
    document = open_document(home.settings, fallback=f"format = {FORMAT}\n")
    apply_changes(document, asdict(old), asdict(replace(old, **changes)))
    text = document.as_string()
    new = _parse(text, home.settings)
    write_atomically(home.settings, text)
    return new


def _parse(text: str, path: Path) -> Settings:
    table = Table.parse(text, path)
    table.allow(("format", *(field.name for field in fields(Settings))))
    return Settings(**{key: _value(table, key, default) for key, default in asdict(Settings()).items()})


def _value(table: Table, key: str, default: Any) -> Any:
    if key in CHOICES:
        return table.choice(key, default, CHOICES[key])
    if key in RANGES:
        return table.number(key, default, *RANGES[key])
    return table.flag(key, default) if isinstance(default, bool) else table.text(key, default)
