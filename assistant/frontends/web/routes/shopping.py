"""The shopping list."""

from __future__ import annotations

from contextlib import suppress

from assistant.cookbook import shopping
from assistant.cookbook.shopping import ShoppingList
from assistant.frontends.web.routes.asking import Asked
from assistant.home.settings import load_settings
from assistant.home.store.shopping import ShoppingLine
from assistant.planning.menu import load_recipes
from recipes.errors import InputError, quoted


def show(asked: Asked) -> object:
    """The stored list. `other` names the chosen dishes, where it is not their list."""
    stored, other = shopping.stored_list(asked.home), []
    with suppress(InputError):
        needed = _needed(asked)
        other = [] if stored.is_for(needed) else needed.dishes
    return {
        "dishes": stored.dishes,
        "other": other,
        "aisles": [{"name": name, "lines": list(map(_line, lines))} for name, lines in stored.by_aisle()],
        "staples": list(map(_line, stored.staples)),
        "text": stored.text(),
    }


def change(asked: Asked) -> object:
    home, number = asked.home, asked.number("id") or 0
    match what := asked.text("do"):
        case "make":
            shopping.shop_for(home, _needed(asked))
        case "add":
            shopping.add_line(home, asked.text("text"))
        case "tick":
            shopping.tick(home, number, asked.flag("ticked"))
        case "want":
            shopping.want_staple(home, number)
        case "remove":
            shopping.remove_lines(home, lambda line: line.id == number)
        case "clear":
            shopping.remove_lines(home, lambda _: True)
        case _:
            raise InputError(f"the list cannot {quoted(what)}", "Load the page again.")
    return None


def _needed(asked: Asked) -> ShoppingList:
    talk = asked.service.snapshot.talk
    units = talk.choice.units or load_settings(asked.home).units
    if talk.meal and not talk.meal.finished:
        return ShoppingList.needed_for(talk.meal.request.menu.recipes, units)
    dishes = () if talk.meal else talk.choice.dishes
    return ShoppingList.needed_for(
        load_recipes(dishes, asked.home, serves=talk.choice.serves, units=units), units
    )


def _line(line: ShoppingLine) -> dict[str, object]:
    return {key: getattr(line, key) for key in ("id", "food", "how_much", "dishes", "ticked")}
