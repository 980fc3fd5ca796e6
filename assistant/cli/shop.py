"""`cookalong shop`: the shopping for a menu, and the household's own list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import JsonOption, MenuArgument, ServesOption, UnitsOption
from assistant.cli.recipes import named_recipes
from assistant.frontends.output import print_json, say
from assistant.home.folders import Home
from recipes.errors import InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from assistant.cookbook.shopping import ShoppingList
    from recipes.amounts import Purchase

EXAMPLE = "cookalong shop curry-night --serves 4 --save"


def command(
    menu: MenuArgument = None,
    serves: ServesOption = None,
    units: UnitsOption = None,
    save: Annotated[bool, typer.Option("--save", help="Make this the list that every screen shows.")] = False,
    added: Annotated[list[str] | None, typer.Option("--add", metavar="LINE", help="Add a line.")] = None,
    ticked: Annotated[list[str] | None, typer.Option("--tick", metavar="FOOD", help="Tick a line.")] = None,
    unticked: Annotated[
        list[str] | None, typer.Option("--untick", metavar="FOOD", help="Untick one.")
    ] = None,
    clear: Annotated[bool, typer.Option("--clear", help="Empty the list first.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Merge a menu's ingredients into one shopping list, aisle by aisle. With no MENU, show the saved one."""
    from assistant.cookbook import shopping
    from assistant.cookbook.remembered import recall
    from assistant.home.settings import load_settings
    from assistant.planning.menu import needed_beside
    from recipes.amounts import shopping_list

    home, edits = Home.current(), bool(added or ticked or unticked or clear)
    if menu or save:
        if not as_json and (beside := needed_beside(menu or (), home)):
            menu = [*(menu or ()), *(name for name, _ in beside)]
        recipes = named_recipes(menu, serves if as_json else serves or recall(home).usual.serves, units)
        measures = units or load_settings(home).units
        needed = shopping.ShoppingList.needed_for(recipes, measures)
        if not (save or edits):
            if as_json:
                dishes = [{"id": one.id, "title": one.title, "serves": one.serves} for one in recipes]
                items = [_item_json(item) for item in shopping_list(recipes, measures)]
                print_json({"format": 1, "recipes": dishes, "items": items})
            else:
                _print(needed, [f"{recipe.title} (serves {recipe.serves})" for recipe in recipes])
            return
    if clear:
        shopping.remove_lines(home, lambda _: True)
    if menu:
        shopping.shop_for(home, needed)
    for text in added or ():
        shopping.add_line(home, text)
    for foods, is_ticked in ((ticked, True), (unticked, False)):
        for food in foods or ():
            shopping.tick(home, _line_named(food, shopping.stored_list(home)), is_ticked)
    stored = shopping.stored_list(home)
    if not (stored.lines or edits or menu):
        cure = "Name one or more; `cookalong recipes` lists them."
        raise InputError("no dish is named, and no list is saved", cure)
    if as_json:
        keys = ("food", "how_much", "aisle", "dishes", "staple", "ticked")
        print_json(
            {"format": 1, "lines": [{key: getattr(line, key) for key in keys} for line in stored.lines]}
        )
    else:
        _print(stored, stored.dishes, boxes=True)


def _print(shown: ShoppingList, dishes: Sequence[str], *, boxes: bool = False) -> None:
    say(f"Shopping for {', '.join(dishes)}" if dishes else "Shopping")
    for aisle, lines in shown.by_aisle():
        say("\n  ".join([f"\n{aisle}", *(f"[{' x'[line.ticked]}] " * boxes + str(line) for line in lines)]))
    if shown.staples:
        say("\n  ".join(["\nYou probably have", *map(str, shown.staples)]))
    if not shown.lines:
        say("There is nothing to buy.")


def _line_named(food: str, stored: ShoppingList) -> int:
    """The id of the one line that has this name, or else these words."""
    words = food.casefold().strip()
    found = [line for line in stored.lines if words in (line.food.casefold(), str(line).casefold())]
    found = found or [line for line in stored.lines if words in line.food.casefold()]
    if not found:
        offer = did_you_mean(food, [line.food for line in stored.lines])
        raise InputError(f"the list has no {quoted(food)}", offer or "`cookalong shop` shows it.")
    if found[1:]:
        raise InputError(f"{quoted(food)} fits several lines", f"Name one: {'; '.join(map(str, found))}.")
    return found[0].id


def _item_json(item: Purchase) -> dict[str, object]:
    from assistant.cli.recipe_json import amount_json

    return {
        "food": item.food,
        "text": str(item),
        "amounts": [amount_json(amount) for amount in item.amounts],
        "size": item.size and amount_json(item.size),
        "aisle": item.aisle,
        "recipes": item.dishes,
    }
