"""Doubts about a sound recipe: what would still plan, but burn the food or spread germs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from recipes.amounts.ingredient import parse_ingredient
from recipes.amounts.mentions import mentions
from recipes.errors import quoted
from recipes.kitchen import Kitchen
from recipes.lexicon.families import contents_of
from recipes.lexicon.foods import usual_name
from recipes.lexicon.numbers import is_ambiguous
from recipes.recipe import SHARED_SOIL, Recipe, Step, kind_of, label_of

_NOT_RAW = re.compile(
    r"\b(?:cooked|boiled|smoked|cured|dried|canned|stock|bouillon|sauce|powder|paste|dashi|mayonnaise|noodle"
    r"|ham|salami|prosciutto|anchovy)\b"
)


def doubts(recipe: Recipe, kitchen: Kitchen) -> Iterator[str]:
    """A sentence or two for each doubt, with its cure."""
    has_deadline = {earlier for step in recipe.steps for earlier in step.within}
    is_followed = {earlier for step in recipe.steps for earlier in step.after}
    for line in recipe.all_ingredients:
        for found in mentions(line):
            if found.amount.unit and found.amount.unit.name in ("g", "ml") and is_ambiguous(found.numbers):
                yield f"{quoted(line)} is read as {found.amount}. If not, write it as 2 x 400 g or 1.1 g."
    for step in recipe.steps:
        place = f"step {quoted(step.id)}"
        if step.id in is_followed - has_deadline and step.wait and _is_on_heat(step, kitchen):
            yield f"{place} may be left on the heat for any time. Give the step after it a `within`."
        if (food := _raw_food(step)) and _leaves_vegetable_soil(step):
            yield (
                f"{place} leaves {quoted(food)} on a tool as vegetable soil, which spares it a wash. "
                "Give it another `soil` or label."
            )
        if step.remind and not 0 < step.remind_every < step.wait:
            yield f"{place} never gives its reminder. Give it a `remind_every` shorter than its `wait`."


def _is_on_heat(step: Step, kitchen: Kitchen) -> bool:
    """A microwave or a toaster stops by itself, and so is no heat to the kitchen."""
    return any(kind in kitchen.tools and kitchen.tools[kind].heat for kind in map(kind_of, step.tools))


def _raw_food(step: Step) -> str:
    for line in step.ingredients:
        food = parse_ingredient(line).food
        is_animal = contents_of(food).families & {"meat", "seafood", "egg"}
        if is_animal and not _NOT_RAW.search(usual_name(line)):
            return food
    return ""


def _leaves_vegetable_soil(step: Step) -> bool:
    return any((label_of(tool) or step.soil) == SHARED_SOIL for tool in step.tools)
