"""Bad input shown as a notice, so that the app goes on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from textual.app import App
from textual.widget import Widget

from recipes.errors import InputError
from solver import NoPlanError

_SECONDS_TO_READ = 12


@contextmanager
def reported(by: Widget | App[None]) -> Iterator[None]:
    """Turn a fault that the user can mend into a notice. It may be used in any thread."""
    try:
        yield
    except (InputError, NoPlanError) as error:
        tell_fault(by, str(error))


def tell_fault(by: Widget | App[None], fault: str) -> None:
    """Show a notice for long enough to read."""
    by.notify(fault, severity="error", timeout=_SECONDS_TO_READ, markup=False)
