"""Amounts: read from ingredient lines, scaled, converted, and merged into a shopping list."""

from recipes.amounts.amount import Amount
from recipes.amounts.conversion import convert
from recipes.amounts.ingredient import Ingredient, as_fixed, parse_ingredient
from recipes.amounts.scaling import scale_line, scale_recipe
from recipes.amounts.shopping import Purchase, shopping_list
from recipes.amounts.totals import add_up
from recipes.lexicon.units import Unit, find_unit
from recipes.lexicon.words import plain_words

__all__ = [
    "Amount",
    "Ingredient",
    "Purchase",
    "Unit",
    "add_up",
    "as_fixed",
    "convert",
    "find_unit",
    "parse_ingredient",
    "plain_words",
    "scale_line",
    "scale_recipe",
    "shopping_list",
]
