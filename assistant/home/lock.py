"""One running meal to a home. The system frees the lock when its process ends, however that happens."""

from __future__ import annotations

import logging
import sqlite3

from assistant.home.folders import Home
from recipes.errors import InputError

_PATIENCE_SECONDS = 0.2
"""Longer than another instance holds the lock just to see whether it is free."""


class MealLock:
    """An exclusive transaction on an empty database: SQLite's locks work alike on every platform."""

    def __init__(self, home: Home) -> None:
        """Raises InputError where another instance is cooking."""
        self._connection: sqlite3.Connection | None = None
        try:
            home.data.mkdir(parents=True, exist_ok=True)
            path = home.data / "meal.lock"
            self._connection = sqlite3.connect(path, _PATIENCE_SECONDS, check_same_thread=False)
            self._connection.execute("PRAGMA journal_mode = OFF")
            self._connection.execute("BEGIN EXCLUSIVE")
        except (OSError, sqlite3.Error) as error:
            self.close()
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
                cure = "Go on there, or quit it and resume the meal here."
                raise InputError("another Cookalong is cooking a meal", cure) from None
            logging.getLogger(__name__).warning("Cooking without a lock: %s", error)

    def close(self) -> None:
        if self._connection:
            self._connection.close()


def is_locked(home: Home) -> bool:
    """Whether a meal is being cooked in this home."""
    try:
        MealLock(home).close()
    except InputError:
        return True
    return False
