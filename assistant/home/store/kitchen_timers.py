"""The cook's own timers while there is no meal. Writing joins the caller's transaction."""

from __future__ import annotations

from collections.abc import Iterable
from sqlite3 import Connection
from typing import NamedTuple


class StoredTimer(NamedTuple):
    name: str
    length: int
    remains: int
    """Seconds, at the time `touched`; less than 0 once it has run out."""
    paused: bool
    touched: float


def store(connection: Connection, timers: Iterable[StoredTimer]) -> None:
    """Store these in place of any others."""
    connection.execute("DELETE FROM kitchen_timers")
    connection.executemany("INSERT INTO kitchen_timers VALUES (?, ?, ?, ?, ?)", timers)


def stored(connection: Connection) -> list[StoredTimer]:
    return [StoredTimer(*row) for row in connection.execute("SELECT * FROM kitchen_timers ORDER BY rowid")]
