"""Widgets whose height follows what they show."""

from __future__ import annotations

from textual.visual import VisualType
from textual.widget import Widget
from textual.widgets import Static


def measure_again(widget: Widget) -> None:
    """Have a widget laid out once more, after the frame that is due.

    Where two changes come before a widget is idle, with a layout between them, Textual keeps the size that
    it measured for the first.
    """
    widget.call_after_refresh(widget.refresh, layout=True)


class Changing(Static):
    """Use it in place of any Static that is updated."""

    def update(self, content: VisualType = "", *, layout: bool = True) -> None:
        super().update(content, layout=layout)
        measure_again(self)
