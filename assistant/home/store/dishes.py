"""Saved menus, notes on dishes, and when each was cooked. Writing joins the caller's transaction."""

from __future__ import annotations

import json
from collections.abc import Iterable
from sqlite3 import Connection

from recipes.library.menus import ReadyMenu


def save_menu(connection: Connection, menu: ReadyMenu) -> None:
    """Store a menu in place of any that has its id."""
    connection.execute(
        "REPLACE INTO saved_menus VALUES (?, ?, ?)", (menu.id, menu.title, json.dumps(menu.dishes))
    )


def delete_menu(connection: Connection, menu_id: str) -> bool:
    """Delete a menu, and say whether there was one."""
    return connection.execute("DELETE FROM saved_menus WHERE id = ?", (menu_id,)).rowcount > 0


def menus(connection: Connection) -> list[ReadyMenu]:
    rows = connection.execute("SELECT id, title, dishes FROM saved_menus ORDER BY id")
    return [ReadyMenu(menu_id, title, tuple(json.loads(dishes))) for menu_id, title, dishes in rows]


def set_note(connection: Connection, recipe: str, note: str) -> None:
    """Store a dish's note in place of any other. An empty one is none."""
    connection.execute("DELETE FROM dish_notes WHERE recipe = ?", (recipe,))
    if note:
        connection.execute("INSERT INTO dish_notes VALUES (?, ?)", (recipe, note))


def notes(connection: Connection) -> dict[str, str]:
    return dict(connection.execute("SELECT recipe, note FROM dish_notes ORDER BY recipe"))


def record_cooked(connection: Connection, meal: str, recipes: Iterable[str], at: float) -> None:
    """Store the dishes of a finished meal. With none, take that back, as when its last "done" is undone."""
    connection.execute("DELETE FROM cooked WHERE meal = ?", (meal,))
    connection.executemany("REPLACE INTO cooked VALUES (?, ?, ?)", ((meal, one, at) for one in recipes))


def last_cooked(connection: Connection) -> dict[str, float]:
    """When each dish was last cooked, in seconds since 1970, the latest first."""
    return dict(connection.execute("SELECT recipe, max(at) FROM cooked GROUP BY recipe ORDER BY 2 DESC, 1"))
