"""The moment before a meal that was named on the command line."""

from __future__ import annotations

from collections.abc import Iterable

from textual.widget import Widget
from textual.widgets import Static

from assistant.ui.planner import PLANNING
from assistant.ui.scene import Scene
from assistant.ui.screens.page import Page
from assistant.ui.widgets.drawn import Banner


class StartingPage(Page):
    """Says what it is waiting for."""

    def parts(self) -> Iterable[Widget]:
        return Banner(), Static(id="progress", markup=False)

    def draw(self, scene: Scene) -> None:
        self.query_one(Banner).show(("one moment",))
        self.query_one("#progress", Static).update(scene.preview.progress or PLANNING)
