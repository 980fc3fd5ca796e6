"""The base of the widgets that lay themselves out to fit their room."""

from __future__ import annotations

from typing import Generic, TypeVar

from textual.content import Content
from textual.widget import Widget

from assistant.ui.art.letters import large_text
from assistant.ui.terminal import Terminal

State = TypeVar("State")


class Drawn(Widget, Generic[State]):
    """A widget that is a picture of one value, and is painted again only when the value changes."""

    ALLOW_SELECT = False
    state: State | None = None

    def show(self, state: State | None) -> None:
        """Draw this from now on."""
        if state != self.state:
            self.state = state
            self.refresh()

    def render(self) -> Content:
        return Content() if self.state is None or not self.size.area else self.draw(self.state)

    def draw(self, state: State) -> Content:
        """The picture, at the widget's present size."""
        raise NotImplementedError

    @property
    def half_blocks(self) -> bool:
        """Whether the terminal's font can be trusted to have them."""
        return not getattr(self.app, "terminal", Terminal()).console


class Shown(Drawn[Content]):
    """Text that was laid out elsewhere. Unlike a Static, it changes without a new layout of the screen."""

    def draw(self, state: Content) -> Content:
        return state


class Banner(Drawn[tuple[str, ...]]):
    """A few words in large letters: the first wording that fits."""

    def draw(self, state: tuple[str, ...]) -> Content:
        return large_text(state, self.size, half_blocks=self.half_blocks) or Content(state[0].upper())
