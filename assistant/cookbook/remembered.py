"""What a household has Cookalong remember: menus, notes on dishes, and the usual cooks and servings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from assistant.home.folders import Home
from assistant.home.store import dishes, habits
from assistant.home.store.database import reading, writing
from assistant.home.store.habits import Habit
from assistant.home.store.users import checked_names, folded
from recipes import limits
from recipes.errors import InputError, did_you_mean, quoted
from recipes.library import Library, ReadyMenu
from recipes.library.naming import slug

LONGEST_TITLE = 60
LONGEST_NOTE = 300


@dataclass(frozen=True, slots=True)
class Remembered:
    """All of it, at one moment. Dishes go by their ids."""

    menus: tuple[ReadyMenu, ...] = ()
    notes: Mapping[str, str] = field(default_factory=dict)
    last_cooked: Mapping[str, float] = field(default_factory=dict)
    """In seconds since 1970, the latest first."""
    usual: Habit = field(default_factory=Habit)

    def menu(self, name: str) -> ReadyMenu | None:
        """The saved menu with this id or title."""
        return next((menu for menu in self.menus if menu.id == slug(name)), None)


def recall(home: Home) -> Remembered:
    with reading(home) as connection:
        return Remembered(
            tuple(dishes.menus(connection)),
            dishes.notes(connection),
            dishes.last_cooked(connection),
            habits.of(connection, "usual"),
        )


def save_menu(home: Home, title: str, names: Sequence[str]) -> ReadyMenu:
    """Keep some of the library's dishes under one name, in place of any saved menu that has it."""
    title, library, known = (
        one_line(title, "a menu's name", LONGEST_TITLE),
        Library(home.recipes),
        recall(home),
    )
    if not (menu_id := slug(title)):
        raise InputError(f"{quoted(title)} cannot be a menu's name", "Use some letters or digits.")
    if menu_id in {one.id.casefold() for one in library.search()} | {one.id for one in library.menus()}:
        raise InputError(f"the library already has {quoted(menu_id)}", "Give the menu another name.")
    if not names:
        raise InputError("the menu has no dish", "Choose one or more first.")
    ids: list[str] = []
    for name in names:
        saved = known.menu(name)
        ids += saved.dishes if saved else [recipe.id for recipe in library.recipes_named(name)]
    menu = ReadyMenu(menu_id, title, tuple(dict.fromkeys(ids)))
    with writing(home) as connection:
        dishes.save_menu(connection, menu)
    return menu


def forget_menu(home: Home, name: str) -> None:
    with writing(home) as connection:
        if not dishes.delete_menu(connection, slug(name)):
            offer = did_you_mean(name, [menu.id for menu in dishes.menus(connection)])
            raise InputError(
                f"no menu is saved as {quoted(name)}", offer or "`cookalong remember` lists them."
            )


def set_note(home: Home, recipe_id: str, note: str) -> None:
    """Keep a dish's one note, to be said when it is next cooked. An empty note removes it."""
    note = one_line(note, "a note", LONGEST_NOTE)
    with writing(home) as connection:
        dishes.set_note(connection, recipe_id, note)


def set_usual(home: Home, usual: Habit) -> None:
    """Say who usually cooks, and for how many. `Habit()` forgets both."""
    cooks = checked_names(usual.cooks)
    if usual.serves is not None and not 1 <= usual.serves <= limits.SERVINGS:
        raise InputError(f"{usual.serves} cannot be the servings", f"Give 1 to {limits.SERVINGS}.")
    with writing(home) as connection:
        habits.record(connection, "usual", Habit(cooks, usual.serves))
        habits.record(connection, "last", Habit())


def notice_habit(home: Home, chosen: Habit) -> None:
    """Take note of a meal as it starts. Cooks or servings that are chosen twice running become the usual."""
    with writing(home) as connection:
        usual, last = habits.of(connection, "usual"), habits.of(connection, "last")
        if chosen.cooks and set(map(folded, chosen.cooks)) == set(map(folded, last.cooks)):
            usual = usual._replace(cooks=chosen.cooks)
        if chosen.serves and chosen.serves == last.serves:
            usual = usual._replace(serves=chosen.serves)
        habits.record(connection, "usual", usual)
        habits.record(connection, "last", chosen)


def days_ago(moment: float, now: float) -> str:
    """When a dish was cooked, to follow that word: "yesterday", "3 weeks ago", "in March 2029"."""
    day = date.fromtimestamp(moment)
    days = max(0, (date.fromtimestamp(now) - day).days)
    if days < 14:
        return {0: "today", 1: "yesterday"}.get(days, f"{days} days ago")
    return f"{days // 7} weeks ago" if days < 63 else f"in {day:%B %Y}"


def one_line(text: str, what: str, longest: int) -> str:
    """A user's words on one line, without what a terminal would obey."""
    printable = "".join(char if char.isprintable() or char == "\u200d" else " " for char in text)
    if len(line := " ".join(printable.split())) > longest:
        raise InputError(f"{quoted(line)} is too long for {what}", f"Keep it to {longest} characters.")
    return line
