"""A recipe to read before choosing it."""

from __future__ import annotations

from collections.abc import Iterator

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from assistant.frontends.terminal.drawing.words import hanging, heading, lines
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.photograph import Photograph
from assistant.frontends.wording.times import step_times
from recipes.files.picture_file import picture_path
from recipes.recipe import Recipe


class RecipePane(VerticalScroll):
    """The picture, the ingredients and the steps."""

    def __init__(self) -> None:
        super().__init__(classes="box")
        self._recipe: Recipe | None = None

    def compose(self) -> ComposeResult:
        yield Photograph()
        yield Changing()

    def show(self, recipe: Recipe | None) -> None:
        """Show this recipe, or nothing."""
        if recipe != self._recipe:
            self._recipe = recipe
            self.scroll_home(animate=False)
            self.on_resize()

    def on_resize(self) -> None:
        recipe = self._recipe
        self.border_title = Content(recipe.title if recipe else "")
        self.query_one(Changing).update(lines(_text(recipe, self.size.width - 2)) if recipe else "")
        self.query_one(Photograph).load(picture_path(recipe) if recipe else None)


def _text(recipe: Recipe, width: int) -> Iterator[Content | str]:
    if recipe.description:
        yield recipe.description
    yield Content.styled(" · ".join([f"Serves {recipe.serves}", *recipe.tags]), "$quiet")
    yield from ("", heading("Ingredients"))
    yield from recipe.all_ingredients
    yield from ("", heading("Steps"))
    for number, step in enumerate(recipe.steps, 1):
        text = Content.assemble(step.do, (f" ({step_times(step)})", "$quiet"))
        yield from hanging(Content.styled(f"{number:<3}", "$accent"), text, width)
    for extra in filter(None, (recipe.notes, recipe.author, recipe.source)):
        yield from ("", Content.styled(extra, "$quiet"))
