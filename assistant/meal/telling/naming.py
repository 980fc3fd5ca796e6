"""What a step's food is called: on its timer, and on the heat."""

from __future__ import annotations

from assistant.meal.parts import BURNERS, food_in, only_heats, steps_leading_to
from recipes.amounts import parse_ingredient, plain_words
from recipes.lexicon.foods import describing_words
from recipes.lexicon.tools import TOOLS
from recipes.recipe import Recipe, Step, kind_of, label_of

_SEASONING_UNITS = ("tsp", "tbsp", "pinch", "ml")


def food_of(recipe: Recipe, step: Step) -> str:
    """The recipe's own word for it; else the one food that is cooking, the vessel's label, or the dish."""
    if step.timer:
        return step.timer
    if only_heats(step):
        return kind_of(step.tools[0])
    if "tools" in step.assumed:
        return recipe.title
    vessels = [tool for tool in step.tools if label_of(tool)]
    earlier = [other for other in recipe.steps if other.id in step.after and set(other.tools) & set(vessels)]
    foods = _foods_named(recipe, step) or [food for other in earlier for food in _foods_named(recipe, other)]
    if len(foods) == 1:
        return foods[0]
    return next(filter(None, map(food_in, vessels)), recipe.title)


def vessel_on(step: Step, heat: str) -> str:
    """The tool of a step's that stands on its burner or in its oven, if it has one."""
    kind = kind_of(heat) if kind_of(heat) in TOOLS else "oven" if step.temperature else "stove"
    known = {tool: TOOLS[kind_of(tool)] for tool in step.tools if kind_of(tool) in TOOLS}
    vessels = [tool for tool, entry in known.items() if kind in entry.heat]
    vessels = vessels or [tool for tool, entry in known.items() if "oven" in entry.heat]
    return max(vessels, key=lambda tool: label_of(tool) == label_of(heat), default="")


def food_on(recipe: Recipe, step: Step, heat: str) -> str:
    """The food on a burner or in an oven, by a name that it keeps while there, if the recipe gives one."""
    if "tools" in step.assumed:
        return step.timer or recipe.title  # Nobody knows what else is in that pan by now.
    if label := food_in(heat):
        return label
    first = next((s for s in recipe.steps if label_of(heat) and heat in s.tools and not only_heats(s)), step)
    if first.timer:
        return first.timer
    vessel, words = vessel_on(step, heat), plain_words(first.do).split()
    label = food_in(vessel)
    so_far = [
        one
        for one in recipe.steps
        if vessel in one.tools and (one is step or one.id in steps_leading_to(recipe, step))
    ]
    if label and (
        vessel in recipe.borrows or any(plain_words(label) in plain_words(one.do) for one in so_far)
    ):
        return label
    foods = [parse_ingredient(line).food for line in recipe.all_ingredients]
    return next((food for word in words for food in foods if word in _nouns(food)), label or recipe.title)


def _nouns(food: str) -> list[str]:
    """The words by which a step may name an ingredient: "sesame" or "seed", but not "hot" or "oil"."""
    words = plain_words(food).split()
    return [] if words[-1:] == ["oil"] else [word for word in words if word not in describing_words()]


def _foods_named(recipe: Recipe, step: Step) -> list[str]:
    """The main ingredients that a step's words name: not what is measured by the spoon, or poured."""
    words, found = f" {plain_words(step.do)} ", []
    for ingredient in map(parse_ingredient, recipe.all_ingredients):
        amount = ingredient.amount
        main = amount is not None and not (amount.unit and amount.unit.name in _SEASONING_UNITS)
        if main and f" {plain_words(ingredient.food)} " in words:
            found.append(ingredient.food)
    return list(dict.fromkeys(found))


def product_of(recipe: Recipe, step: Step) -> str:
    """What a step leaves: the part of the dish that it finishes or works on, or else the dish."""
    last = not any(step.id in other.after for other in recipe.steps)
    while not step.tools and step.after:
        step = recipe.step(step.after[0])
    vessels = (tool for tool in step.tools if "tools" not in step.assumed and kind_of(tool) not in BURNERS)
    return recipe.title if last else next(filter(None, map(food_in, vessels)), step.timer or recipe.title)
