"""The household's one shopping list: a menu's lines and one's own, with ticks that every screen shares."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from assistant.cookbook.remembered import one_line
from assistant.home.folders import Home
from assistant.home.store import shopping
from assistant.home.store.database import reading, writing
from assistant.home.store.shopping import ShoppingLine
from recipes.amounts import parse_ingredient, shopping_list
from recipes.errors import InputError
from recipes.lexicon.foods import aisle_of, aisles, is_staple
from recipes.recipe import Recipe

LONGEST_LINE = 120
MOST_LINES = 1000
_TICK_LASTS = 3 * 24 * 3600
"""Seconds. Onions that were ticked for last week's curry say nothing of this week's."""


@dataclass(frozen=True, slots=True)
class ShoppingList:
    lines: tuple[ShoppingLine, ...]
    """In the order of the shop."""

    @classmethod
    def of(cls, lines: Iterable[ShoppingLine]) -> ShoppingList:
        places = {aisle: place for place, aisle in enumerate(aisles())}
        ordered = sorted(lines, key=lambda line: (places.get(line.aisle, len(places)), line.food.casefold()))
        return cls(tuple(ordered))

    @classmethod
    def needed_for(cls, recipes: Sequence[Recipe], units: str = "") -> ShoppingList:
        """The list for these dishes, which is not stored."""
        titles = {recipe.id: recipe.title for recipe in recipes}
        return cls.of(
            ShoppingLine(
                one.food,
                one.how_much,
                one.aisle,
                tuple(titles[dish] for dish in one.dishes),
                is_staple(one.food),
            )
            for one in shopping_list(recipes, units)
        )

    @property
    def dishes(self) -> list[str]:
        """The titles of the dishes that it is for."""
        return sorted({title for line in self.lines for title in line.dishes})

    @property
    def staples(self) -> list[ShoppingLine]:
        """What the dishes need, but is left out since most kitchens have it."""
        return [line for line in self.lines if line.staple]

    def by_aisle(self) -> list[tuple[str, list[ShoppingLine]]]:
        """What to buy, ticked or not."""
        wanted = (line for line in self.lines if not line.staple)
        return [(aisle, list(lines)) for aisle, lines in groupby(wanted, lambda line: line.aisle)]

    def is_for(self, needed: ShoppingList) -> bool:
        """Whether making it again for the same dishes as `needed` would change nothing."""
        mine = [line for line in self.lines if line.dishes]
        return {line[:4] for line in mine} == {line[:4] for line in needed.lines} and not any(
            map(_lapsed, mine)
        )

    def text(self) -> str:
        """What is still to buy, to take out of the house."""
        left = ShoppingList(tuple(line for line in self.lines if not line.ticked))
        parts = [f"Shopping for {', '.join(self.dishes)}" if self.dishes else "Shopping"]
        parts += ["\n- ".join([aisle, *map(str, lines)]) for aisle, lines in left.by_aisle()]
        if left.staples:
            parts.append(
                f"Left out, as you probably have them: {', '.join(line.food for line in left.staples)}"
            )
        return "\n\n".join(parts)


def stored_list(home: Home) -> ShoppingList:
    with reading(home) as connection:
        return ShoppingList.of(shopping.lines(connection))


def shop_for(home: Home, needed: ShoppingList) -> None:
    """Put these lines in place of the last menu's. Own lines stay, as does a fresh tick on the same line."""
    with writing(home) as connection:
        old = {line[:2]: line for line in shopping.lines(connection) if line.dishes}
        for line in old.values():
            shopping.delete(connection, line.id)
        for line in needed.lines:
            same = old.pop(line[:2], None)
            shopping.put(
                connection, same._replace(dishes=line.dishes) if same and not _lapsed(same) else line
            )


def add_line(home: Home, text: str) -> None:
    """Add a line of one's own, such as "2 l milk", in its aisle."""
    if not (text := one_line(text, "a line of the list", LONGEST_LINE)):
        raise InputError("the line is empty", 'Name something to buy, such as "milk".')
    with writing(home) as connection:
        lines = shopping.lines(connection)
        if len(lines) >= MOST_LINES:
            raise InputError(f"the list has {MOST_LINES} lines", "Clear some first.")
        same = (line.id for line in lines if not line.dishes and line.food.casefold() == text.casefold())
        shopping.put(
            connection, ShoppingLine(text, "", aisle_of(parse_ingredient(text).food), id=next(same, 0))
        )


def tick(home: Home, number: int, ticked: bool) -> None:
    _change(home, number, lambda line: line._replace(ticked_at=time.time() if ticked else None))


def want_staple(home: Home, number: int) -> None:
    """Put a staple that has run out on the list after all."""
    _change(home, number, lambda line: line._replace(staple=False))


def remove_lines(home: Home, unwanted: Callable[[ShoppingLine], bool]) -> None:
    with writing(home) as connection:
        for line in filter(unwanted, shopping.lines(connection)):
            shopping.delete(connection, line.id)


def _change(home: Home, number: int, change: Callable[[ShoppingLine], ShoppingLine]) -> None:
    with writing(home) as connection:
        if not (found := [line for line in shopping.lines(connection) if line.id == number]):
            raise InputError("that line is no longer on the list", "Look at the list again.")
        shopping.put(connection, change(found[0]))


def _lapsed(line: ShoppingLine) -> bool:
    return line.ticked_at is not None and time.time() - line.ticked_at > _TICK_LASTS
