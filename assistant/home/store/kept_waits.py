"""Each cook's answers to "shall I remember the longer wait?". Writing joins the caller's transaction."""

from __future__ import annotations

from sqlite3 import Connection
from typing import NamedTuple

from assistant.home.store.users import USER, enrol, folded


class KeptWait(NamedTuple):
    """The wait that a cook wants at a step, for as long as the recipe says `wait`."""

    recipe: str
    step: str
    wait: int
    seconds: int
    """The same as `wait` where the cook said no to a longer one."""


def record(connection: Connection, user: str, kept: KeptWait) -> None:
    """Store an answer in place of any earlier one."""
    connection.execute("REPLACE INTO kept_waits VALUES (?, ?, ?, ?, ?)", (enrol(connection, user), *kept))


def of(connection: Connection, user: str) -> list[KeptWait]:
    """A user's answers."""
    query = f"SELECT {', '.join(KeptWait._fields)} FROM kept_waits WHERE user = {USER} ORDER BY recipe, step"
    return list(map(KeptWait._make, connection.execute(query, (folded(user),))))
