"""One shopping list for several dishes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from recipes.amounts.amount import Amount
from recipes.amounts.ingredient import PREPARED, Ingredient, parse_ingredient
from recipes.amounts.rewriting import agreeing, suits
from recipes.amounts.scaling import counted_noun
from recipes.amounts.totals import add_up
from recipes.lexicon.foods import aisle_of, aisles, bought_as, is_on_tap, usual_name
from recipes.recipe import Recipe

# What is done at home, or says only how large: a shop sells no "finely chopped medium onion".
_DONE_AT_HOME = re.compile(
    rf"^(?:(?:{PREPARED}(?!\s(?:beef|pork|lamb|meat|tomato|almond|coconut|red\spepper))|freshly(?:\sground)?"
    r"|large|medium|small|big|(?:medium-)?sized?|ripe|cold|warm|lukewarm|soft(?=\sbutter)|and|or),?\s)+",
    re.IGNORECASE,
)
_TWO_AMOUNTS = re.compile(r"([^,(]{1,80}?),?\s(?:\+|plus|and)\s?([0-9¼-¾⅐-⅞].*)", re.IGNORECASE)
_MORE_OF_IT = re.compile(rf"(?:for|to)\s.*|more|extra|{PREPARED}", re.IGNORECASE)
_PART_OF_EGG = re.compile(r"(?:extra\s)?(?:(?:egg\s)?yolks?|egg\swhites?)", re.IGNORECASE)
_SEASONING = re.compile(r"(.*\bsalt)\s(?:and|&)\s(.*\bpepper)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Purchase:
    """One line of a shopping list."""

    food: str
    amounts: tuple[Amount, ...]
    """More than one where they do not add up, and none where no recipe says how much."""
    size: Amount | None
    """How large each can or piece is."""
    aisle: str
    dishes: tuple[str, ...]
    """The ids of the recipes that need it."""

    @property
    def how_much(self) -> str:
        text = " + ".join(map(str, self.amounts))
        return f"{text} ({self.size} each)" if self.size and text else text

    def __str__(self) -> str:
        return f"{self.food}: {self.how_much}" if self.amounts else self.food


def shopping_list(recipes: Iterable[Recipe], units: str = "") -> list[Purchase]:
    """Every food once, with its amounts added up, aisle by aisle. Tap water is left out.

    Of an amount that is given two ways, it takes the one in `units`.
    """
    needs: dict[tuple[str, Amount | None], list[tuple[str, Ingredient]]] = {}
    for recipe in recipes:
        for line in recipe.all_ingredients:
            for named in _named_in(line):
                for need in _to_buy(named, recipe.serves, units):
                    needs.setdefault((_name(need), need.size), []).append((recipe.id, need))
    order = aisles()
    return sorted(
        map(_item, needs.values()), key=lambda item: (order.index(item.aisle), item.food.casefold())
    )


def _named_in(line: str) -> list[Ingredient]:
    """One, or two for "2 eggs + 1 yolk" and "100 g butter, plus 1 tbsp for the tin"."""
    whole = parse_ingredient(line)
    if not (parts := _TWO_AMOUNTS.match(line)):
        return [whole]
    first, second = map(parse_ingredient, parts.groups())
    if not (first.amount and second.amount) or first.food == parts[1]:
        return [whole]  # The food of "1 cup plus 2 tbsp flour" comes last.
    if second.food[:1].isalpha() and not _MORE_OF_IT.fullmatch(second.food):
        return [first, second]
    more = replace(second.amount, unit=second.amount.unit or first.amount.unit)
    return [first, Ingredient(first.food, more)]


def _to_buy(ingredient: Ingredient, serves: int, units: str) -> Iterator[Ingredient]:
    if units and suits(ingredient.second, units) and not suits(ingredient.amount, units):
        ingredient = replace(ingredient, amount=ingredient.second)
    if ingredient.per_person and ingredient.amount:
        ingredient = replace(ingredient, amount=ingredient.amount.times(serves))
    food = _DONE_AT_HOME.sub("", ingredient.food) or ingredient.food
    if _PART_OF_EGG.fullmatch(food) and ingredient.amount and not ingredient.amount.unit:
        food = "eggs"
    if (both := _SEASONING.fullmatch(food)) and not ingredient.amount:
        yield from (Ingredient(_DONE_AT_HOME.sub("", part)) for part in both.groups())
    elif food and not is_on_tap(food):
        yield replace(ingredient, food=food)


def _name(ingredient: Ingredient) -> str:
    is_counted = ingredient.amount and not ingredient.amount.unit
    name = usual_name(ingredient.food).removeprefix("fresh ") if is_counted else bought_as(ingredient.food)
    return name or ingredient.food


def _item(needs: list[tuple[str, Ingredient]]) -> Purchase:
    first = needs[0][1]
    food = first.food.lower() if first.food.istitle() else first.food
    amounts = add_up((need.amount for _, need in needs if need.amount), food)
    if any(amount.unit and amount.unit.is_measure for amount in amounts):
        amounts = [amount for amount in amounts if not (amount.unit and amount.unit.is_pinch)]
    amounts = [_whole(amount) for amount in amounts]
    if amounts and not amounts[0].unit and (noun := counted_noun(food)):
        food = re.sub(rf"\b{noun}\b", agreeing(noun, amounts[0].most), food, count=1)
    dishes = tuple(dict.fromkeys(dish for dish, _ in needs))
    return Purchase(food, tuple(amounts), first.size, _aisle(food, amounts), dishes)


def _aisle(food: str, amounts: list[Amount]) -> str:
    """The unit may tell what the name does not: tomatoes by the can, or peppers by the piece."""
    units = {amount.unit.name if amount.unit else "" for amount in amounts}
    if units & {"can", "tin", "jar"}:
        return aisle_of(f"canned {food}")
    return aisle_of("sweet pepper" if "" in units and usual_name(food).endswith("pepper") else food)


def _whole(amount: Amount) -> Amount:
    """No shop sells half an onion or half a can."""
    if amount.unit and amount.unit.dimension not in ("piece", "package"):
        return amount.measurable() if amount.unit.name == "tsp" else amount
    least, most = (math.ceil(round(value, 2)) or 1 for value in (amount.quantity, amount.most))
    return Amount(least, amount.unit, most if most > least else None)
