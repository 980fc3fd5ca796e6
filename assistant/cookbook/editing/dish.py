"""Changing what belongs to the whole dish: its title and servings, and its ingredients."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from assistant.cookbook.editing.mending import mended
from recipes.amounts import scale_recipe
from recipes.errors import InputError
from recipes.recipe import Recipe, Step


@dataclass(frozen=True, slots=True)
class IngredientUse:
    """An ingredient line, and the step in which it goes in, if any."""

    line: str
    step: str = ""


def change_dish(recipe: Recipe, *, serves: int, scale: bool = False, **values: Any) -> Recipe:
    """With these fields set. The amounts stay as they are written, unless they are to `scale`."""
    changed = replace(recipe, **values)
    if not changed.title:
        raise InputError("the dish needs a title", "Write one.")
    return mended(scale_recipe(changed, serves) if scale else replace(changed, serves=serves))


def ingredient_uses(recipe: Recipe) -> list[IngredientUse]:
    """In the order of `all_ingredients`, whose indices the changes below take."""
    used = [IngredientUse(line, step.id) for step in recipe.steps for line in step.all_ingredients]
    return used + [IngredientUse(line) for line in recipe.loose_ingredients]


def add_ingredient(recipe: Recipe, use: IngredientUse) -> Recipe:
    if not use.line:
        raise InputError("the ingredient is empty", 'Write one, such as "2 onions".')
    if not use.step:
        return replace(recipe, ingredients=(*recipe.ingredients, use.line))
    steps = (
        replace(step, ingredients=(*step.ingredients, use.line)) if step.id == use.step else step
        for step in recipe.steps
    )
    return mended(replace(recipe, steps=tuple(steps)))


def change_ingredient(recipe: Recipe, index: int, use: IngredientUse) -> Recipe:
    """A line that stays with its step keeps its place."""
    if use.line and use.step == ingredient_uses(recipe)[index].step:
        return _with_line(recipe, index, use.line)
    return add_ingredient(remove_ingredient(recipe, index), use)


def remove_ingredient(recipe: Recipe, index: int) -> Recipe:
    return _with_line(recipe, index, "")


def _with_line(recipe: Recipe, index: int, line: str) -> Recipe:
    lines = list(recipe.all_ingredients)
    lines[index] = line
    feed = iter(lines)
    steps = tuple(_refilled(step, feed) for step in recipe.steps)
    loose = _take(feed, recipe.ingredients)
    parts = tuple(replace(part, ingredients=_take(feed, part.ingredients)) for part in recipe.parts)
    return mended(replace(recipe, steps=steps, ingredients=loose, parts=parts))


def _refilled(step: Step, feed: Iterator[str]) -> Step:
    ingredients = _take(feed, step.ingredients)
    calls = tuple(replace(call, ingredients=_take(feed, call.ingredients)) for call in step.calls)
    return replace(step, ingredients=ingredients, calls=calls)


def _take(feed: Iterator[str], old: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(filter(None, [next(feed) for _ in old]))
