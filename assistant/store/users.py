"""The cooks who have a profile. A name is the same in any letter case."""

from __future__ import annotations

import unicodedata
from sqlite3 import Connection

USER = "(SELECT id FROM users WHERE folded = ?)"
"""SQL for the id of the user whose `folded` name is given."""


def folded(name: str) -> str:
    """What all spellings of a name have in common."""
    return unicodedata.normalize("NFC", name.strip().casefold())


def enrol(connection: Connection, name: str) -> int:
    """The id of a user, who is added if new."""
    connection.execute("INSERT OR IGNORE INTO users (name, folded) VALUES (?, ?)", (name, folded(name)))
    return int(connection.execute(f"SELECT {USER}", (folded(name),)).fetchone()[0])


def names(connection: Connection) -> list[str]:
    """Every user, in alphabetical order."""
    return [name for (name,) in connection.execute("SELECT name FROM users ORDER BY folded")]


def rename(connection: Connection, old: str, new: str) -> None:
    """Give a user a name that no other has."""
    connection.execute(
        "UPDATE users SET name = ?, folded = ? WHERE folded = ?", (new, folded(new), folded(old))
    )


def remove(connection: Connection, name: str) -> None:
    """Delete a user with their timings, past meals and kept waits."""
    connection.execute("DELETE FROM users WHERE folded = ?", (folded(name),))
