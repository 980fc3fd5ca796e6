"""Printing, such that a user's text stays text."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from rich.console import Console

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class StatusLine(Protocol):
    def __call__(self, text: str, /) -> None: ...


def harmless(text: str) -> str:
    """Text without the control characters that a terminal would obey."""
    return _CONTROLS.sub("", text)


def say(text: str = "") -> None:
    """Print to standard output."""
    print(harmless(text), flush=True)


def warn(text: str) -> None:
    """Print to standard error."""
    print(harmless(text), file=sys.stderr, flush=True)


def print_json(value: object) -> None:
    """Print one line of JSON, in ASCII, which every terminal and pipe carries."""
    print(json.dumps(value), flush=True)


def console(*, stderr: bool = False) -> Console:
    """A Rich console that reads no markup. Pass users' text through `harmless` first."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


@contextmanager
def live_status() -> Iterator[StatusLine]:
    """A line on standard error that each call rewrites, and that goes at the end. Only a terminal gets it."""
    import shutil

    if not sys.stderr.isatty():
        yield lambda _: None
        return

    def show(text: str) -> None:
        line = harmless(text)[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")
