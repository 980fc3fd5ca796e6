"""Text fitted to lines, columns and boxes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from textual.content import Content
from textual.geometry import Size


def lines(parts: Iterable[Content | str]) -> Content:
    """One part to a line. A string is never read as markup."""
    return Content("\n").join(Content.assemble(part) for part in parts)


def heading(text: str) -> Content:
    """The small title over a list."""
    return Content.styled(text.upper(), "$quiet bold")


def one_line(text: Content | str, width: int) -> Content:
    """Text cut or padded to exactly this width."""
    first = text if isinstance(text, Content) else Content(text)
    if "\n" in first.plain:
        first = first.split("\n")[0]
    return first.truncate(width, ellipsis=True, pad=True) if width > 0 else Content()


def spread(left: Content | str, right: Content | str, width: int) -> Content:
    """One line with a part at each end. The left one gives way."""
    end = Content.assemble(" ", right)
    return one_line(left, width - end.cell_length) + end


def meter(share: float, width: int, colour: str) -> Content:
    """A bar that is so far full."""
    full = round(min(1.0, max(0.0, share)) * width)
    return Content.assemble(("━" * full, f"{colour} bold"), ("─" * (width - full), "$line"))


def wrapped(text: Content | str, width: int) -> list[Content]:
    """Text broken into lines of at most this width."""
    return [row.rstrip() for row in Content.assemble(text).expand_tabs(1).wrap(max(2, width))]


def centred(rows: Sequence[Content], room: Size) -> list[Content]:
    """Rows in the middle of a room."""
    indented = (row.pad_left(max(0, room.width - row.cell_length) // 2) for row in rows)
    return [*[Content()] * ((room.height - len(rows)) // 2), *indented]


def boxed(title: str, rows: Sequence[Content], room: Size) -> list[Content]:
    """Rows in a frame like that of the stylesheet's `.box`."""
    name = Content.styled(f" {title} ", "$quiet bold").truncate(max(0, room.width - 4))
    top = Content.assemble(("╭─", "$line"), name, ("─" * (room.width - 3 - name.cell_length) + "╮", "$line"))
    inside = [*rows, *[Content()] * room.height][: max(0, room.height - 2)]
    sides = (
        Content.assemble(("│ ", "$line"), one_line(row, room.width - 4), (" │", "$line")) for row in inside
    )
    return [top, *sides, Content.styled(f"╰{'─' * (room.width - 2)}╯", "$line")]


def clipped(rows: list[Content], width: int, height: int) -> list[Content]:
    """At most so many rows. Where some are lost, the last one says so."""
    if len(rows) <= height or height < 1:
        return rows[: max(0, height)]
    return [*rows[: height - 1], rows[height - 1].truncate(width - 2) + " …"]


def hanging(start: Content | str, text: Content | str, width: int) -> list[Content]:
    """Wrapped text that stands clear of its first line's start."""
    lead = Content.assemble(start)
    rows = wrapped(text, width - lead.cell_length)
    return [(Content(" " * lead.cell_length) if index else lead) + row for index, row in enumerate(rows)]
