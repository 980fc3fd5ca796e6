"""Finds a recipe's pictures, and never a file outside its folder."""

from __future__ import annotations

from pathlib import Path

from recipes.recipe import Recipe, Step


def picture_path(recipe: Recipe, step: Step | None = None) -> Path | None:
    """The file of the step's picture, or else of the dish's.

    A recipe may come from anyone, so a name or a link that leads out of its folder counts as no picture.
    """
    if not recipe.path:
        return None
    names = filter(None, (step.picture if step else "", recipe.picture))
    return next(filter(None, (_inside(recipe.path.parent, name) for name in names)), None)


def _inside(folder: Path, name: str) -> Path | None:
    try:
        found = (folder / name).resolve()
        return found if found.is_relative_to(folder.resolve()) and found.is_file() else None
    except (OSError, ValueError, RuntimeError):
        return None
