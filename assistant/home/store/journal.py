"""The journal of the meal under way, as text. Writing joins the caller's transaction."""

from __future__ import annotations

import json
from collections.abc import Sequence
from sqlite3 import Connection
from typing import NamedTuple

from assistant.home.store.users import folded


class Head(NamedTuple):
    """What a meal began from, and how far it has come."""

    id: str
    format: int
    cooks: tuple[str, ...]
    opening: str
    second: float = 0.0
    """The latest time that the meal was told."""
    touched: float = 0.0
    """When that was, in seconds since 1970."""
    over: bool = False


def append(connection: Connection, head: Head, first: int, entries: Sequence[str]) -> None:
    """Store a meal's next entries, numbered from `first`. A new meal takes the place of any other."""
    cooks = json.dumps(head.cooks)
    progress = "UPDATE meals SET format = ?, cooks = ?, second = ?, touched = ?, over = ? WHERE id = ?"
    if not connection.execute(progress, (head.format, cooks, *head[4:], head.id)).rowcount:
        clear(connection)
        row = (head.id, head.format, cooks, *head[3:])
        connection.execute("INSERT INTO meals VALUES (?, ?, ?, ?, ?, ?, ?)", row)
    rows = ((head.id, number, entry) for number, entry in enumerate(entries, first))
    connection.executemany("REPLACE INTO entries VALUES (?, ?, ?)", rows)


def unfinished(connection: Connection) -> Head | None:
    """The meal that is neither finished nor abandoned, if any."""
    query = "SELECT id, format, cooks, opening, second, touched FROM meals WHERE NOT over"
    row = connection.execute(query).fetchone()
    return Head(row[0], row[1], tuple(json.loads(row[2])), *row[3:]) if row else None


def entries(connection: Connection, meal: str) -> list[str]:
    """A meal's entries, oldest first."""
    query = "SELECT entry FROM entries WHERE meal = ? ORDER BY number"
    return [entry for (entry,) in connection.execute(query, (meal,))]


def clear(connection: Connection) -> None:
    """Delete the journal. The profiles keep what it gave them."""
    connection.execute("DELETE FROM meals")


def cooks_under_way(connection: Connection) -> tuple[str, ...]:
    """The cooks of the unfinished meal."""
    head = unfinished(connection)
    return head.cooks if head else ()


def forget_cook(connection: Connection, name: str) -> None:
    """Delete what is left of a meal that is over, if this cook took part."""
    for meal, cooks in connection.execute("SELECT id, cooks FROM meals WHERE over").fetchall():
        if folded(name) in map(folded, json.loads(cooks)):
            connection.execute("DELETE FROM meals WHERE id = ?", (meal,))
