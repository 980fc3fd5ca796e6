"""The moment before a meal that was named on the command line."""

from __future__ import annotations

from collections.abc import Iterable

from textual.widget import Widget

from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.page import Page
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.drawn import Banner
from assistant.frontends.wording.times import countdown
from assistant.service.preview import PLANNING


class StartingPage(Page):
    """Says what it is waiting for, and for how long it has."""

    _since = 0.0

    def parts(self) -> Iterable[Widget]:
        return Banner(), Changing(id="progress", markup=False)

    def draw(self, scene: Scene) -> None:
        self.query_one(Banner).show(("one moment",))
        self._since = self._since or scene.now
        waited = f"\n{countdown(scene.now - self._since)}" if scene.preview.progress else ""
        self.query_one("#progress", Changing).update((scene.preview.progress or PLANNING) + waited)
