"""Who cooks, and for how many. Writing joins the caller's transaction."""

from __future__ import annotations

from sqlite3 import Connection
from typing import Literal, NamedTuple

from assistant.home.store.users import enrol

Which = Literal["usual", "last"]


class Habit(NamedTuple):
    """Either part may be left open."""

    cooks: tuple[str, ...] = ()
    serves: int | None = None


def record(connection: Connection, which: Which, habit: Habit) -> None:
    for table in ("habit_cooks", "habit_servings"):
        connection.execute(f"DELETE FROM {table} WHERE habit = ?", (which,))
    cooks = [(which, place, enrol(connection, name)) for place, name in enumerate(habit.cooks)]
    connection.executemany("INSERT INTO habit_cooks VALUES (?, ?, ?)", cooks)
    if habit.serves:
        connection.execute("INSERT INTO habit_servings VALUES (?, ?)", (which, habit.serves))


def of(connection: Connection, which: Which) -> Habit:
    query = "SELECT name FROM habit_cooks JOIN users ON users.id = user WHERE habit = ? ORDER BY place"
    cooks = tuple(name for (name,) in connection.execute(query, (which,)))
    serves = connection.execute("SELECT serves FROM habit_servings WHERE habit = ?", (which,)).fetchone()
    return Habit(cooks, serves[0] if serves else None)
