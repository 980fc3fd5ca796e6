"""A cook's correction to a step, kept only if the recipe can still be planned in their kitchen."""

from __future__ import annotations

from dataclasses import replace

from assistant.home.folders import Home
from assistant.planning.menu import check_tools, load_kitchen
from recipes.files.recipe_file import save_recipe
from recipes.recipe import Recipe, Step

_CHECKED = ("work", "wait", "tools", "temperature")
"""What a correction shows the cook, and so is no longer a guess."""


def is_own(recipe: Recipe, home: Home) -> bool:
    """Whether its file is among the user's own recipes."""
    return bool(recipe.path and recipe.path.parent == home.recipes)


def correct_step(recipe: Recipe, step: Step, home: Home) -> Recipe:
    """Save the recipe as the user's own, with this step in place of the one of its id. Raises InputError."""
    step = replace(
        step,
        within={earlier: limit for earlier, limit in step.within.items() if earlier in step.after},
        guessed=tuple(key for key in step.guessed if key not in _CHECKED),
    )
    if not step.wait:
        step = replace(step, remind="", remind_every=0)
    path = recipe.path if recipe.path and is_own(recipe, home) else home.recipes / f"{recipe.id}.toml"
    steps = tuple(step if other.id == step.id else other for other in recipe.steps)
    corrected = replace(recipe, steps=steps, path=path)
    check_tools(corrected, load_kitchen(home))
    save_recipe(corrected, path)
    return corrected
