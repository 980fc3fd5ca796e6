"""Whether this machine is ready to cook with, and the cure for each fault."""

from __future__ import annotations

import locale
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryFile

import solver
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.home.store.database import connect
from assistant.planning.menu import load_kitchen
from assistant.service.awake import means_to_stay_awake, on_linux_console
from assistant.upkeep.sound_checks import Check, check_sound
from recipes.errors import InputError
from recipes.library import Library
from solver.native import loader

_SMALLEST_SCREEN = (80, 24)
_LEAST_FREE_BYTES = 50_000_000


def examine(home: Home, on_progress: Callable[[str], None]) -> Iterator[Check]:
    """Each check as it finishes. Compiling the solver is the only change that it makes."""
    yield _checked("Data folder", lambda: _data_folder(home))
    yield _checked("Database", lambda: _database(home))
    yield _checked("Kitchen", lambda: str(load_kitchen(home).path or "the built-in one"))
    yield (settings := _checked("Settings", lambda: _settings(home)))
    yield _checked("Recipes", lambda: _recipes(home))
    yield _checked("Solver", lambda: _kernels(on_progress))
    if settings.ok:
        yield from check_sound(home)
    yield _checked("Terminal", _terminal)
    yield _checked("Staying awake", _staying_awake)


def _checked(name: str, trial: Callable[[], str]) -> Check:
    try:
        return Check(name, True, trial())
    except InputError as error:
        where = ", ".join(str(part) for part in (error.file, error.place) if part)
        return Check(name, False, f"{where}: {error.cause}" if where else error.cause, error.cure)


def _data_folder(home: Home) -> str:
    for folder in (home.data, home.config):
        existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not _writable(existing):
            cure = "Give your user write access, or set COOKALONG_HOME to another folder."
            raise InputError("it cannot be written", cure, file=existing)
        if (free := shutil.disk_usage(existing).free) < _LEAST_FREE_BYTES:
            raise InputError(f"only {free / 1e6:.0f} MB are free", "Make room on that disk.", file=existing)
    return str(home.data)


def _writable(folder: Path) -> bool:
    try:
        TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def _database(home: Home) -> str:
    if not home.database.exists():
        return "none yet; the first meal makes it"
    connect(home).close()
    return "whole"


def _settings(home: Home) -> str:
    load_settings(home)
    return str(home.settings) if home.settings.exists() else "the defaults"


def _recipes(home: Home) -> str:
    library = Library(home.recipes)
    if faults := library.faults():
        cause = f"{len(faults)} of yours cannot be read, such as {faults[0].file}"
        raise InputError(cause, "`cookalong recipes check` says how to mend each.")
    return f"{len(library.search())} in the library"


def _kernels(on_progress: Callable[[str], None]) -> str:
    try:
        solver.prepare(on_progress)
    except RuntimeError as error:
        raise InputError(str(error).strip().splitlines()[-1], "Install Cookalong again.") from None
    folder = loader.cache_file(loader.ENGINES[0]).parent
    if not loader.is_cached():
        cure = "Give your user write access, or set XDG_CACHE_HOME to another folder."
        raise InputError("it cannot be written, so the solver is compiled at every start", cure, file=folder)
    return f"compiled, in {folder}"


def _terminal() -> str:
    if not sys.stdout.isatty():
        return "not checked, since the output is not a terminal"
    if os.environ.get("TERM", "dumb") == "dumb":
        raise InputError("it cannot draw a screen", "Set TERM, or use `cookalong chat`.")
    if "utf" not in locale.getpreferredencoding().casefold():
        raise InputError("it is not set to UTF-8", "Set LANG=C.UTF-8.")
    columns, rows = shutil.get_terminal_size()
    if columns < _SMALLEST_SCREEN[0] or rows < _SMALLEST_SCREEN[1]:
        cure = "Enlarge the window or shrink the font, to at least {}x{}.".format(*_SMALLEST_SCREEN)
        raise InputError(f"it is only {columns}x{rows}", cure)
    return f"{os.environ['TERM']}, {columns}x{rows}"


def _staying_awake() -> str:
    means = means_to_stay_awake() + ["the console"] * on_linux_console()
    return (
        f"through {', '.join(means)}"
        if means
        else "nothing here can hold off sleep; turn sleep off if it is on"
    )
