"""The cooks who have a profile. A name is the same in any letter case."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from sqlite3 import Connection

from recipes import limits
from recipes.errors import InputError, quoted

_LONGEST_NAME = 60

USER = "(SELECT id FROM users WHERE folded = ?)"
"""SQL for the id of the user whose `folded` name is given."""


def checked_name(name: str) -> str:
    """A name that a cook may have, without the spaces around it."""
    if not name.strip() or not name.isprintable() or len(name) > _LONGEST_NAME:
        cure = f"Use 1 to {_LONGEST_NAME} ordinary characters."
        raise InputError(f"{quoted(name)} cannot be a cook's name", cure)
    return name.strip()


def checked_names(names: Iterable[str]) -> tuple[str, ...]:
    """The names of those who may cook together, each once."""
    cooks = tuple({folded(name): checked_name(name) for name in names}.values())
    if len(cooks) > limits.COOKS:
        raise InputError(f"{len(cooks)} cooks are named", f"Name at most {limits.COOKS}.")
    return cooks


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
