"""Recipes and amounts as JSON. Times are in seconds."""

from __future__ import annotations

from dataclasses import asdict

from recipes.amounts import Amount
from recipes.library.entry import cooking_time
from recipes.recipe import Recipe, Step

_RECIPE_KEYS = (
    *("id", "title", "description", "tags", "serves", "serve_within", "author", "source", "notes"),
    "course",
)
_STEP_KEYS = (
    *("id", "do", "ingredients", "until", "work", "wait", "timer", "remind", "remind_every", "after"),
    *("tools", "empties", "soil", "skill", "temperature", "source", "guessed"),
    *("keeps", "kept", "out_before", "preheat", "heat_up", "remarks", "part", "assumed", "divided"),
)


def recipe_json(recipe: Recipe) -> dict[str, object]:
    return {key: getattr(recipe, key) for key in _RECIPE_KEYS} | {
        "seconds": cooking_time(recipe),
        "file": recipe.path and str(recipe.path),
        "ingredients": recipe.all_ingredients,
        "parts": {name: lines for name, lines in recipe.ingredients_by_part.items() if name},
        "keep_warm": recipe.keep_warm and asdict(recipe.keep_warm),
        "borrows": dict(recipe.borrows),
        "holds": dict(recipe.holds),
        "questions": list(map(asdict, recipe.questions)),
        "steps": [_step_json(step) for step in recipe.steps],
    }


def amount_json(amount: Amount) -> dict[str, object]:
    return {
        "quantity": round(amount.quantity, 3),
        "up_to": amount.up_to and round(amount.up_to, 3),
        "unit": amount.unit and amount.unit.name,
    }


def _step_json(step: Step) -> dict[str, object]:
    return {key: getattr(step, key) for key in _STEP_KEYS} | {
        "within": dict(step.within),
        "needs": list(map(asdict, step.needs)),
        "calls": list(map(asdict, step.calls)),
        "reheat": step.reheat and asdict(step.reheat),
    }
