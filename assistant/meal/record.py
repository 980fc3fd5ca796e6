"""A meal on disk."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from assistant.home import Home


@dataclass(frozen=True, slots=True)
class Unfinished:
    """A meal that can be offered back."""

    titles: tuple[str, ...]
    cooks: tuple[str, ...]
    touched: datetime
    running: bool
    """Whether another instance is cooking it now."""


def find_unfinished(home: Home) -> Unfinished | None:
    """The meal that was left unfinished, if any."""
    raise NotImplementedError


def discard_unfinished(home: Home) -> None:
    """Forget the unfinished meal, but not its timings. Raises InputError while it is being cooked."""
    raise NotImplementedError
