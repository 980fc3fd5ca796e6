"""How long each finished meal took, beside its first plan. Writing joins the caller's transaction."""

from __future__ import annotations

from sqlite3 import Connection
from typing import NamedTuple

from assistant.home.store.users import USER, enrol, folded


class PastMeal(NamedTuple):
    """A finished meal."""

    meal: str
    """The id that its timings carry."""
    at: float
    """When it began, in seconds since 1970."""
    dishes: str
    """Their titles."""
    planned: float
    """The first plan's total."""
    seconds: float


def record(connection: Connection, user: str, meal: PastMeal) -> None:
    """Put a meal in the history of one of its cooks. Doing so again replaces it."""
    connection.execute("REPLACE INTO past_meals VALUES (?, ?, ?, ?, ?, ?)", (enrol(connection, user), *meal))


def retract(connection: Connection, meal: str) -> None:
    """Take a meal out of every history, as when its last "done" is undone."""
    connection.execute("DELETE FROM past_meals WHERE meal = ?", (meal,))


def of(connection: Connection, user: str) -> list[PastMeal]:
    """A user's meals, oldest first."""
    query = f"SELECT {', '.join(PastMeal._fields)} FROM past_meals WHERE user = {USER} ORDER BY at, meal"
    return list(map(PastMeal._make, connection.execute(query, (folded(user),))))


def latest(connection: Connection, count: int) -> list[tuple[PastMeal, str]]:
    """The household's last meals, newest first, once with the name of each of their cooks."""
    query = f"SELECT {', '.join(PastMeal._fields)}, name FROM past_meals JOIN users ON users.id = user"
    rows = connection.execute(f"{query} ORDER BY at DESC, past_meals.rowid LIMIT ?", (count,))
    return [(PastMeal._make(row[:-1]), row[-1]) for row in rows]
