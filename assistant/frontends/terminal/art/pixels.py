"""Pixel drawings: read from a sheet, and painted with block characters, two pixels to a cell."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path

from textual.content import Content

Drawing = Sequence[str]
"""Rows of pixels. A dot is blank, and any other character is an ink."""

BLANK = "."


@cache
def read_sheet(name: str) -> dict[str, Drawing]:
    """The drawings of a sheet. Each paragraph has a line of names, and their drawings side by side below."""
    drawings: dict[str, Drawing] = {}
    for paragraph in Path(__file__).with_name(name).read_text(encoding="utf-8").split("\n\n"):
        names, *rows = (line.split() for line in paragraph.splitlines())
        drawings.update(zip(names, zip(*rows, strict=True), strict=True))
    return drawings


def enlarge(drawing: Drawing, across: int, down: int) -> Drawing:
    """The drawing with each pixel repeated so many times in each direction."""
    return ["".join(pixel * across for pixel in row) for row in drawing for _ in range(down)]


def smooth(drawing: Drawing) -> Drawing:
    """The drawing at twice its size, with its corners rounded (the Scale2x rule)."""
    rows = [row[0] + row + row[-1] for row in (drawing[0], *drawing, drawing[-1])]

    def quarter(x: int, y: int, right: int, down: int) -> str:
        beside, over = rows[y][x + right], rows[y + down][x]
        corner = beside == over and rows[y][x - right] != over and rows[y - down][x] != beside
        return beside if corner else rows[y][x]

    return [
        "".join(quarter(x, y, right, down) for x in range(1, len(rows[0]) - 1) for right in (-1, 1))
        for y in range(1, len(rows) - 1)
        for down in (-1, 1)
    ]


def paint(drawing: Drawing, inks: Mapping[str, str] | None = None) -> tuple[Content, ...]:
    """The drawing as rows of text, each ink in its style."""
    rows = [*[BLANK * len(drawing[0])] * (len(drawing) % 2), *drawing]
    pairs = zip(rows[::2], rows[1::2], strict=True)
    return tuple(_row(*pair, inks) if inks else Content("".join(map(_block, *pair))) for pair in pairs)


def _row(upper: str, lower: str, inks: Mapping[str, str]) -> Content:
    """A cell gets one colour only, so that its shape stays where colour is off."""
    cells = zip(upper, lower, strict=True)
    runs = groupby(cells, key=lambda cell: inks.get(cell[0]) or inks.get(cell[1], ""))
    return Content.assemble(*(("".join(_block(*cell) for cell in run), style) for style, run in runs))


def _block(upper: str, lower: str) -> str:
    return " ▄▀█"[2 * (upper != BLANK) + (lower != BLANK)]
