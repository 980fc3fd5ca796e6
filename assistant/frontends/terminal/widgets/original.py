"""The text that a recipe was imported from."""

from __future__ import annotations

import re

from textual.content import Content

from assistant.frontends.terminal.drawing.words import hanging, heading, lines
from assistant.frontends.terminal.widgets.listing import Listing

_START = re.compile(r"(?:\d+\. |- | {3})?")
_SIGN = re.compile(r"^(?:#+|>|\*) ?")


class OriginalPane(Listing):
    """It scrolls to one instruction, which stands out. Without a text, it takes no room."""

    def __init__(self) -> None:
        super().__init__("The original")
        self._written, self._pointed = "", 0

    def point_at(self, text: str, instruction: int | None) -> None:
        """Instructions count from 1, and 0 is the list of ingredients. None leaves the place as it is."""
        self._written, self._pointed = text, self._pointed if instruction is None else instruction
        self.display = bool(text)
        self.on_resize()

    def on_resize(self) -> None:
        width = self.size.width - self.styles.scrollbar_size_vertical
        opening = f"{self._pointed}. " if self._pointed else "## Ingredients"
        rows: list[Content] = []
        top, style = 0, ""
        for line in self._written.split("\n"):
            if line.startswith(opening):
                top, style = len(rows), "$accent bold"
            elif not line.startswith("  "):
                style = ""
            if not line.startswith("  * Step"):
                start, words = _START.match(line), _SIGN.sub("", line.strip())
                lead = start[0] if start else ""
                words = words.removeprefix(lead)
                text = heading(words) if line.startswith("#") else Content.styled(words, style)
                rows += hanging(Content.styled(lead, style or "$quiet"), text, width)
        self.text.update(lines(rows))
        self.call_after_refresh(self.scroll_to, y=max(0, top - 1), animate=False)
