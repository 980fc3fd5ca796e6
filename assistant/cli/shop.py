"""`cookalong shop`: one shopping list for a menu."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

from assistant.cli.options import JsonOption, MenuArgument, ServesOption, UnitsOption
from assistant.cli.recipes import named_recipes
from assistant.frontends.output import print_json, say

if TYPE_CHECKING:
    from recipes.amounts import Purchase

EXAMPLE = "cookalong shop curry-night --serves 4"


def command(
    menu: MenuArgument = None,
    serves: ServesOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Merge a menu's ingredients into one shopping list, aisle by aisle."""
    from assistant.home.folders import Home
    from assistant.home.settings import load_settings
    from recipes.amounts import shopping_list

    recipes = named_recipes(menu, serves, units)
    items = shopping_list(recipes, units or load_settings(Home.current()).units)
    if as_json:
        dishes = [{"id": recipe.id, "title": recipe.title, "serves": recipe.serves} for recipe in recipes]
        print_json({"format": 1, "recipes": dishes, "items": [_item_json(item) for item in items]})
        return
    say("Shopping for " + ", ".join(f"{recipe.title} (serves {recipe.serves})" for recipe in recipes))
    for aisle, in_aisle in groupby(items, key=lambda item: item.aisle):
        say("\n  ".join([f"\n{aisle}", *map(str, in_aisle)]))
    if not items:
        say("There is nothing to buy.")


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
