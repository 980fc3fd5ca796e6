"""The ingredients of a recipe that has no list, as its method words them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes.amounts import parse_ingredient
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import Food
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.dishes import GROUPS
from recipes.lexicon.numbers import NUMBER_WORDS

_AMOUNT = re.compile(
    r"(?<![\w/.-])(?:(?:\d{1,3} )?[\d¼-¾⅐-⅞][\w/.,–-]{0,12}"
    rf"|half an?|{NUMBER_WORDS})"
    r"(?: (?!(?:and|or|in|into|on|to|with|for|the|until|then|pot|pan|bowl|min|minutes?|hours?)\b)"
    r"[\w()-]+){0,4} $",
    re.IGNORECASE,
)
_LONGEST_AMOUNT = 60


def list_ingredients(actions: Sequence[Action]) -> None:
    """Give each food to the step that first names it, so that it can be scaled and shopped for."""
    named: list[Food] = []
    for action in actions:
        for part in action.doings:
            for food in part.foods:
                is_used = food.role in (WordRole.OBJECT, WordRole.WITH) or (
                    food.role is WordRole.PLACE and (food.is_staple or part.verb.covers)
                )
                if is_used and _is_bought(food) and not any(_means(food, earlier) for earlier in named):
                    named.append(food)
                    action.ingredients.append(_with_amount(food, part.clause.text))


def _is_bought(food: Food) -> bool:
    return not food.is_made and not food.is_group


def _means(food: Food, earlier: Food) -> bool:
    """Whether it is the same food, or "the pasta" after spaghetti."""
    return food.key == earlier.key or earlier.kind in GROUPS.get(food.words[0], ())


def _with_amount(food: Food, text: str) -> str:
    """Such as "2 cups of stock", or just "stock"."""
    name = re.search(rf"\b{re.escape(food.said)}\b", text, re.IGNORECASE)
    amount = name and _AMOUNT.search(text, max(0, name.start() - _LONGEST_AMOUNT), name.start())
    line = f"{amount[0]}{food.said}" if amount else ""
    is_variety = bool(food.before) and food.key.split()[-1] not in food.words  # "Spring onions".
    return (
        line
        if parse_ingredient(line).amount
        else f"{food.before[-1]} {food.said}"
        if is_variety
        else food.said
    )
