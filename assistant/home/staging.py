"""The scratch home that a backup is unpacked into, and what a killed restore leaves of it."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.home.folders import Home
from assistant.home.lock import MealLock
from recipes.errors import InputError

_PREFIX = ".restoring-"


@contextmanager
def staging(home: Home) -> Iterator[Home]:
    """An empty home inside this one, which is locked for as long."""
    with closing(MealLock(home)), TemporaryDirectory(prefix=_PREFIX, dir=home.data) as scratch:
        yield Home.at(Path(scratch))


def clear_staging(home: Home) -> None:
    """Remove what killed restores left. One that is still running holds the lock, and is left alone."""
    with suppress(InputError, OSError):
        if left := list(home.data.glob(f"{_PREFIX}*")):
            with closing(MealLock(home)):
                for folder in left:
                    shutil.rmtree(folder)
