"""The one error for input that a user can mend."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

_QUOTED_LENGTH = 60


class InputError(Exception):
    """Bad input. Its message names the file and the place where there are any, the cause, and the cure."""

    def __init__(self, cause: str, cure: str, *, file: Path | str | None = None, place: str = "") -> None:
        super().__init__(cause)
        self.cause, self.cure, self.file, self.place = cause, cure, file, place

    def at(self, file: Path | str | None, place: str = "") -> InputError:
        """The same error, with the file and the place filled in where it had none."""
        return InputError(self.cause, self.cure, file=self.file or file, place=self.place or place)

    def __str__(self) -> str:
        where = ", ".join(str(part) for part in (self.file, self.place) if part)
        what = f"{self.cause.rstrip('.')}. {self.cure}"
        return f"{where}: {what}" if where else what[:1].upper() + what[1:]


def quoted(value: object) -> str:
    """A user's value, short enough and plain enough to stand in a one-line message."""
    text = "".join(char if char.isprintable() else " " for char in str(value)[: _QUOTED_LENGTH + 1])
    return f'"{text[:_QUOTED_LENGTH]}…"' if len(text) > _QUOTED_LENGTH else f'"{text}"'


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question that offers the nearest known word, or nothing where none is near."""
    nearest = get_close_matches(word.casefold()[:_QUOTED_LENGTH], list(known), n=1, cutoff=0.7)
    return f"Did you mean {quoted(nearest[0])}?" if nearest else ""
