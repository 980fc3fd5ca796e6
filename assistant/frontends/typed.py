"""Values from what was typed into a form."""

from __future__ import annotations

from pathlib import Path

from recipes.errors import InputError, quoted
from recipes.lexicon.durations import parse_duration


def whole_number(text: str, what: str, least: int, most: int) -> int:
    """A number in this range."""
    if not (text.removeprefix("-").isdecimal() and len(text) < 10 and least <= int(text) <= most):
        raise InputError(f"{quoted(text)} cannot be {what}", f"Give a whole number from {least} to {most}.")
    return int(text)


def duration_or_none(text: str) -> int:
    """Seconds; 0 where the line was left empty."""
    return parse_duration(text) if text not in ("", "0") else 0


def listed(text: str) -> tuple[str, ...]:
    """The things between the commas."""
    return tuple(" ".join(part.split()) for part in text.split(",") if part.strip())


def typed_path(text: str) -> Path:
    """A file's path, in which "~" is the user's own folder."""
    try:
        path = Path(text).expanduser()
        path.exists()
    except (OSError, RuntimeError, ValueError):
        raise InputError(f"{quoted(text)} cannot be a file's name", "Check it.") from None
    return path


def new_path(text: str) -> Path:
    """The path of a file to write, where there is none yet."""
    if (path := typed_path(text)).exists():
        raise InputError("it is there already", "Name a new file.", file=path)
    return path
