"""How long each step and wash took. Writing joins the caller's transaction."""

from __future__ import annotations

from collections.abc import Sequence
from sqlite3 import Connection
from typing import NamedTuple

from assistant.home.store.users import USER, enrol, folded


class Timing(NamedTuple):
    """One cook's hands-on time at one step or wash."""

    user: str
    recipe: str
    step: str
    skill: str
    planned: float
    """The step's `work` as the recipe wrote it."""
    seconds: float
    scale: float = 1.0
    """What the number of servings multiplied `planned` by."""
    words: str = ""
    """The step's instruction, where it is known."""
    doubt: str = ""
    """What happened that makes `seconds` worthless, such as "paused"."""
    corrected: float | None = None
    """The time that the cook gave in place of `seconds`."""
    wait: int = 0
    """The step's `wait` in the recipe."""
    waited: float | None = None
    """How long the cook had that wait last."""
    meal: str = ""
    event: str = ""
    """What tells it from the meal's other timings."""
    at: float | None = None
    """When it ended, in seconds since 1970."""
    id: int = 0
    """Its number in the database, once it is there."""

    @property
    def took(self) -> float:
        """The time to learn from."""
        return self.corrected or self.seconds

    @property
    def expected(self) -> float:
        """The recipe's time for that many servings."""
        return self.planned if self.scale == 1 else round(self.planned * self.scale, 6)


_FIELDS = Timing._fields[1:-1]
_INSERT = f"INSERT INTO timings (user, {', '.join(_FIELDS)}) VALUES (?{', ?' * len(_FIELDS)})"
_SELECT = f"SELECT name, {', '.join(_FIELDS)}, timings.id FROM timings JOIN users ON users.id = user"


def record(connection: Connection, timing: Timing) -> None:
    """Store a meal's timing. The same meal and event again replace it, but for the cook's correction."""
    changes = ", ".join(f"{field} = excluded.{field}" for field in _FIELDS if field != "corrected")
    connection.execute(
        f"{_INSERT} ON CONFLICT (meal, event, user) WHERE meal <> '' DO UPDATE SET {changes}",
        (enrol(connection, timing.user), *timing[1:-1]),
    )


def retract(connection: Connection, meal: str, event: str) -> None:
    """Take back a meal's timing, if there is one."""
    connection.execute("DELETE FROM timings WHERE meal <> '' AND meal = ? AND event = ?", (meal, event))


def add(connection: Connection, timings: Sequence[Timing]) -> None:
    """Store new timings, oldest first."""
    ids = {user: enrol(connection, user) for user in dict.fromkeys(timing.user for timing in timings)}
    connection.executemany(_INSERT, ((ids[timing.user], *timing[1:-1]) for timing in timings))


def correct(connection: Connection, number: int, seconds: float) -> bool:
    """Put the cook's own figure to a timing, and say whether there is such a timing."""
    return connection.execute("UPDATE timings SET corrected = ? WHERE id = ?", (seconds, number)).rowcount > 0


def delete(connection: Connection, number: int) -> bool:
    """Delete a timing, and say whether there was one."""
    return connection.execute("DELETE FROM timings WHERE id = ?", (number,)).rowcount > 0


def latest(connection: Connection, user: str, count: int = -1, recipe: str | None = None) -> list[Timing]:
    """A user's last `count` timings, or all, oldest first; with `recipe`, only those of that recipe."""
    where, values = ("", ()) if recipe is None else ("AND recipe = ?", (recipe,))
    query = f"{_SELECT} WHERE user = {USER} {where} ORDER BY timings.id DESC LIMIT ?"
    return list(map(Timing._make, connection.execute(query, (folded(user), *values, count))))[::-1]


def recipes_in(connection: Connection, meal: str) -> list[str]:
    """The recipes that were timed in a meal, in the order in which they were begun."""
    query = "SELECT recipe FROM timings WHERE meal <> '' AND meal = ? GROUP BY recipe ORDER BY min(id)"
    return [recipe for (recipe,) in connection.execute(query, (meal,))]


def count(connection: Connection, user: str) -> int:
    """How many timings a user has."""
    query = f"SELECT count(*) FROM timings WHERE user = {USER}"
    return int(connection.execute(query, (folded(user),)).fetchone()[0])
