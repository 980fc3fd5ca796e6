"""A table whose cells are never read as markup."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rich.text import Text
from textual.content import Content
from textual.widgets import DataTable


class RowTable(DataTable[Text]):
    """Rows to move through with the arrow keys. One column gives way when the room is short."""

    def __init__(self, title: str, columns: Sequence[str], *, elastic: int = 0) -> None:
        super().__init__(cursor_type="row", classes="box")
        self.border_title = Content(title)
        self._headings, self._elastic = columns, elastic
        self._cells: list[Sequence[str]] = []

    def show(self, rows: Iterable[Sequence[str]]) -> None:
        """Replace the rows, and keep the cursor where it was."""
        if (cells := list(rows)) != self._cells:
            self._cells = cells
            self.on_resize()

    def on_resize(self) -> None:
        cursor, scrolled = self.cursor_row, self.scroll_y
        self.clear(columns=True)
        for heading, width in zip(self._headings, self._widths(), strict=True):
            self.add_column(heading, width=width)
        self.add_rows([Text(cell, no_wrap=True, overflow="ellipsis") for cell in row] for row in self._cells)
        self.scroll_y = scrolled
        self.move_cursor(row=cursor)

    def _widths(self) -> list[int]:
        columns = zip(self._headings, *self._cells, strict=True)
        widths = [max(Text(cell).cell_len for cell in column) for column in columns]
        room = self.size.width - self.styles.scrollbar_size_vertical - 2 * self.cell_padding * len(widths)
        widths[self._elastic] = max(8, widths[self._elastic] + room - sum(widths))
        return widths
