"""The library: our own dishes and ready menus, and the user's recipes."""

from recipes.library.entry import RecipeSummary
from recipes.library.library import Library
from recipes.library.menus import ReadyMenu

__all__ = ["Library", "ReadyMenu", "RecipeSummary"]
