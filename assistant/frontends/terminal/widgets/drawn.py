"""The base of the widgets that lay themselves out to fit their room."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import Generic, TypeVar

from rich.segment import Segment
from textual.content import Content
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.style import Style
from textual.widget import Widget

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.terminal import Terminal
from assistant.frontends.terminal.drawing.words import centred

State = TypeVar("State")


class Drawn(Widget, Generic[State]):
    """A picture of one value. When the value changes, only the rows that differ are painted again."""

    ALLOW_SELECT = False
    state: State | None = None
    _rows: tuple[Content, ...] = ()
    _drawn_at = Size()

    def draw(self, state: State) -> Iterable[Content]:
        """The rows of the picture, at the widget's present size."""
        raise NotImplementedError

    def show(self, state: State | None) -> None:
        """Draw this from now on."""
        if state != self.state:
            self.state = state
            self.redraw()

    def redraw(self) -> None:
        """Draw the same value again."""
        before, (width, _) = self._rows, self.size
        pairs = enumerate(zip_longest(before, self._draw_rows(), fillvalue=Content()))
        if changed := [Region(0, y, width, 1) for y, (old, new) in pairs if not old.is_same(new)]:
            self.refresh(*changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        if self._drawn_at != self.size:
            self._draw_rows()
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        row, base = self._rows[y] if y < len(self._rows) else Content(), self.visual_style
        segments = [Segment(text, style.rich_style) for text, style in row.render(base, "", _parsed)]
        return Strip(segments, row.cell_length).adjust_cell_length(self._drawn_at.width, base.rich_style)

    @property
    def half_blocks(self) -> bool:
        """Whether the terminal's font can be trusted to have them."""
        return not getattr(self.app, "terminal", Terminal()).console

    def _draw_rows(self) -> tuple[Content, ...]:
        self._drawn_at = self.size
        self._rows = tuple(self.draw(self.state)) if self.state is not None and self._drawn_at.area else ()
        return self._rows


def _parsed(style: str | Style) -> Style:
    return Style.parse(style) if isinstance(style, str) else style


class Lines(Drawn[list[Content]]):
    """Rows that were laid out elsewhere. Unlike a Static, they change without a new layout of the screen."""

    def draw(self, state: list[Content]) -> Iterable[Content]:
        return state


class Banner(Drawn[tuple[str, ...]]):
    """A few words in large letters, centred: the first wording that fits."""

    def draw(self, state: tuple[str, ...]) -> Iterable[Content]:
        large = large_text(state, self.size, half_blocks=self.half_blocks)
        return centred(large or [Content.styled(state[0], "bold")], self.size)
