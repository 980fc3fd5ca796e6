"""A recipe to read before choosing it."""

from __future__ import annotations

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from assistant.frontends.terminal.drawing.recipe import recipe_lines
from assistant.frontends.terminal.drawing.words import lines
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.photograph import Photograph
from recipes.files.picture_file import picture_path
from recipes.recipe import Recipe


class RecipePane(VerticalScroll):
    """The picture, the ingredients and the steps."""

    def __init__(self) -> None:
        super().__init__(classes="box")
        self._recipe: Recipe | None = None
        self._above: Sequence[Content] = ()

    def compose(self) -> ComposeResult:
        yield Photograph()
        yield Changing()

    def show(self, recipe: Recipe | None, above: Sequence[Content] = ()) -> None:
        """Show this recipe under these lines, or nothing."""
        if (recipe, above) != (self._recipe, self._above):
            self._recipe, self._above = recipe, above
            self.scroll_home(animate=False)
            self.on_resize()

    def on_resize(self) -> None:
        recipe = self._recipe
        self.border_title = Content(recipe.title if recipe else "")
        self.query_one(Changing).update(
            lines([*self._above, *recipe_lines(recipe, self.size.width - 2)]) if recipe else ""
        )
        self.query_one(Photograph).load(picture_path(recipe) if recipe else None)
