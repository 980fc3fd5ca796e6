"""A titled box of lines that scrolls."""

from __future__ import annotations

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from assistant.frontends.terminal.drawing.words import hanging, lines
from assistant.frontends.terminal.widgets.changing import Changing


class Listing(VerticalScroll):
    """Lines that wrap, and may hang under their own start."""

    def __init__(self, title: str, *, id: str | None = None) -> None:
        super().__init__(id=id, classes="box")
        self.border_title = title
        self.text = Changing()
        self._lines: Sequence[Content | str] = ()
        self._indent = 0

    def compose(self) -> ComposeResult:
        yield self.text

    def show(self, text: Sequence[Content | str], *, indent: int = 0) -> None:
        """Show these lines. The first `indent` characters of each stand in a column of their own."""
        if text != self._lines:
            self._lines, self._indent = text, indent
            self.on_resize()

    def on_resize(self) -> None:
        width, cut = self.size.width - self.styles.scrollbar_size_vertical, self._indent
        text = map(Content.assemble, self._lines)
        self.text.update(lines(row for line in text for row in hanging(line[:cut], line[cut:], width)))
