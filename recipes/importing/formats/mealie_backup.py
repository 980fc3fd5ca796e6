"""Mealie's backup of a whole site: `database.json` holds its tables, which are joined into recipes here."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from recipes.importing.formats.record import Fields

Row = dict[str, object]


def recipes_in(value: object) -> list[Row]:
    """Each recipe as Mealie would export it alone; none if this is no backup."""
    if not isinstance(value, dict) or not {"recipes", "recipe_instructions"} <= value.keys():
        return []
    units, foods, recipes = (
        _by_id(value, name) for name in ("ingredient_units", "ingredient_foods", "recipes")
    )
    ingredients, steps, notes = (
        _by_recipe(value, name) for name in ("recipes_ingredients", "recipe_instructions", "notes")
    )
    tags, categories = _names(value, "tags", "tag_id"), _names(value, "categories", "category_id")

    def joined(line: Row) -> Row:
        linked = recipes.get(str(line.get("referenced_recipe_id")), {})
        unit, food = units.get(str(line.get("unit_id"))), foods.get(str(line.get("food_id")))
        return line | {"unit": unit, "food": food, "referenced_recipe": linked.get("name")}

    return [
        {"slug": ""}
        | recipe
        | {
            "recipe_ingredient": list(map(joined, ingredients[key])),
            "recipe_instructions": steps[key],
            "notes": notes[key],
            "tags": tags[key],
            "recipe_category": categories[key],
        }
        for key, recipe in recipes.items()
    ]


def _rows(tables: Mapping[str, object], name: str) -> list[Row]:
    rows = tables.get(name)
    return [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []


def _by_id(tables: Mapping[str, object], name: str) -> dict[str, Row]:
    return {str(row["id"]): row for row in _rows(tables, name) if row.get("id") is not None}


def _by_recipe(tables: Mapping[str, object], name: str) -> defaultdict[str, list[Row]]:
    grouped: defaultdict[str, list[Row]] = defaultdict(list)
    for row in sorted(_rows(tables, name), key=lambda row: Fields({"n": row.get("position")}).number("n")):
        grouped[str(row.get("recipe_id"))].append(row)
    return grouped


def _names(tables: Mapping[str, object], name: str, key: str) -> defaultdict[str, list[object]]:
    named = _by_id(tables, name)
    links = _by_recipe(tables, f"recipes_to_{name}").items()
    return defaultdict(
        list,
        {recipe: [named.get(str(row.get(key)), {}).get("name") for row in rows] for recipe, rows in links},
    )
