"""What a wait's timer is called."""

from __future__ import annotations

from recipes.amounts import parse_ingredient, plain_words
from recipes.recipe import SHARED_SOIL, Recipe, Step, kind_of, label_of

_SEASONING_UNITS = ("tsp", "tbsp", "pinch", "ml")
_SHORTEST_LABEL = 3


def food_of(recipe: Recipe, step: Step) -> str:
    """The recipe's own word for it; else the one food that is cooking, the vessel's label, or the dish."""
    if step.timer:
        return step.timer
    if step.temperature is not None and len(step.tools) == 1 and not (step.after or step.ingredients):
        return kind_of(step.tools[0])  # It is only heating up.
    vessels = [tool for tool in step.tools if label_of(tool)]
    earlier = [other for other in recipe.steps if other.id in step.after and set(other.tools) & set(vessels)]
    foods = _foods_named(recipe, step) or [food for other in earlier for food in _foods_named(recipe, other)]
    if len(foods) == 1:
        return foods[0]
    labels = [label.replace("-", " ") for label in map(label_of, vessels) if label != SHARED_SOIL]
    return next((label for label in labels if len(label) >= _SHORTEST_LABEL), recipe.title)


def _foods_named(recipe: Recipe, step: Step) -> list[str]:
    """The main ingredients that a step's words name: not what is measured by the spoon, or poured."""
    words, found = f" {plain_words(step.do)} ", []
    for ingredient in map(parse_ingredient, recipe.all_ingredients):
        amount = ingredient.amount
        main = amount is not None and not (amount.unit and amount.unit.name in _SEASONING_UNITS)
        if main and f" {plain_words(ingredient.food)} " in words:
            found.append(ingredient.food)
    return list(dict.fromkeys(found))
