"""The moment before a meal that was named on the command line."""

from __future__ import annotations

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from assistant.ui.scene import Scene
from assistant.ui.screens.page import Page
from assistant.ui.widgets.drawn import Banner, Shown


class StartingPage(Page):
    """Says what it is waiting for."""

    def parts(self) -> Iterable[Widget]:
        return Banner(), Shown()

    def draw(self, scene: Scene) -> None:
        self.query_one(Banner).show(("one moment",))
        self.query_one(Shown).show(Content(scene.preview.progress or "Planning…"))
