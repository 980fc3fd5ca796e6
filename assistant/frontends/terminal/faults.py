"""Bad input is shown as a notice, and the app goes on. A fault of our own is left to the caller."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO

from rich.console import Console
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
    except (InputError, NoPlanError, OSError) as error:
        tell_fault(by, str(error))


@contextmanager
def faults_raised(app: App[None]) -> Iterator[None]:
    """Have a fault that ends the app raised, with its traceback as a note. Textual would print that."""
    report = StringIO()
    app.error_console = Console(file=report, width=1000)
    yield
    if app.return_code:
        fault = RuntimeError("the screen stopped")
        fault.add_note(report.getvalue())
        raise fault


def tell_fault(by: Widget | App[None], fault: str) -> None:
    """Show a notice for long enough to read."""
    by.notify(fault, severity="error", timeout=_SECONDS_TO_READ, markup=False)
