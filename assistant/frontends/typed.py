"""Values from what was typed into a form."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from recipes import limits
from recipes.errors import InputError, quoted
from recipes.lexicon.durations import parse_duration
from recipes.recipe import kind_of, label_of

_SAME = "same"


def whole_number(text: str, what: str, least: int, most: int) -> int:
    """A number in this range."""
    if not (text.removeprefix("-").isdecimal() and len(text) < 10 and least <= int(text) <= most):
        raise InputError(f"{quoted(text)} cannot be {what}", f"Give a whole number from {least} to {most}.")
    return int(text)


def duration_or_none(text: str) -> int:
    """Seconds; 0 where the line was left empty."""
    return parse_duration(text) if text not in ("", "0") else 0


def duration_or_nothing(text: str) -> int | None:
    """Seconds, where 0 is a time too; None where the line was left empty."""
    return duration_or_none(text) if text else None


def as_typed(seconds: int | None) -> str:
    """A time as a form offers it: "1 h 5 min", to the second."""
    if not seconds:
        return "" if seconds is None else "0"
    counts = (seconds // 86_400, seconds // 3600 % 24, seconds // 60 % 60, seconds % 60)
    units = ("day" if counts[0] == 1 else "days", "h", "min", "s")
    return " ".join(f"{count} {unit}" for count, unit in zip(counts, units, strict=True) if count)


def temperature(text: str) -> int | None:
    """In °C, from "180", "180 °C" or "350 F"."""
    if not text:
        return None
    found = re.fullmatch(r"(-?\d{1,3}) ?[°º]? ?([cf]?)", text.casefold())
    if found and found[2] == "f":
        return round((int(found[1]) - 32) / 1.8)
    return whole_number(found[1] if found else text, "a temperature", limits.COLDEST_C, limits.HOTTEST_C)


def tools(text: str) -> tuple[str, ...]:
    """As a recipe has them, from "knife, pot (soup)"."""
    named = (re.sub(r" ?\( ?(.*?) ?\)$", r":\1", tool).rstrip(":") for tool in listed(text.casefold()))
    return tuple(f"{kind_of(tool)}:{kind_of(tool)}" if label_of(tool) == _SAME else tool for tool in named)


def tools_as_typed(tools: Iterable[str]) -> str:
    """An import's "pot:pot" is "pot (same)"."""
    labelled = ((kind_of(tool), label_of(tool)) for tool in tools)
    return ", ".join(
        f"{kind} ({_SAME if label == kind else label})" if label else kind for kind, label in labelled
    )


def listed_numbers(text: str) -> list[str]:
    """The words of "1, 2 and 4" that should be numbers."""
    return [word for word in text.replace(",", " ").split() if word != "and"]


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
