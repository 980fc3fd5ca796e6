"""The lines of the household's shopping list. Writing joins the caller's transaction."""

from __future__ import annotations

import json
from sqlite3 import Connection
from typing import NamedTuple


class ShoppingLine(NamedTuple):
    """Something to buy."""

    food: str
    how_much: str
    aisle: str
    dishes: tuple[str, ...] = ()
    """The titles of those that need it; none for a line of one's own."""
    staple: bool = False
    """Whether most kitchens have it in."""
    ticked_at: float | None = None
    """In seconds since 1970."""
    id: int = 0
    """Its number in the database, once it is there."""

    @property
    def ticked(self) -> bool:
        return self.ticked_at is not None

    def __str__(self) -> str:
        return f"{self.food}: {self.how_much}" if self.how_much else self.food


def put(connection: Connection, line: ShoppingLine) -> None:
    """Add a line, or replace the one that has its id."""
    row = (line.id or None, *line[:3], json.dumps(line.dishes), line.staple, line.ticked_at)
    connection.execute("REPLACE INTO shopping_lines VALUES (?, ?, ?, ?, ?, ?, ?)", row)


def delete(connection: Connection, number: int) -> None:
    connection.execute("DELETE FROM shopping_lines WHERE id = ?", (number,))


def lines(connection: Connection) -> list[ShoppingLine]:
    """Every line, oldest first."""
    rows = connection.execute(f"SELECT {', '.join(ShoppingLine._fields)} FROM shopping_lines ORDER BY id")
    return [
        ShoppingLine(food, how_much, aisle, tuple(json.loads(dishes)), bool(staple), *rest)
        for food, how_much, aisle, dishes, staple, *rest in rows
    ]
