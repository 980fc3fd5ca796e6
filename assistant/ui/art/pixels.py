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


def paint(drawing: Drawing, inks: Mapping[str, str]) -> tuple[Content, ...]:
    """The drawing as rows of text, each ink in its style."""
    rows = [*[BLANK * len(drawing[0])] * (len(drawing) % 2), *drawing]
    return tuple(_row(upper, lower, inks) for upper, lower in zip(rows[::2], rows[1::2], strict=True))


def _row(upper: str, lower: str, inks: Mapping[str, str]) -> Content:
    runs = groupby(map(_cell, upper, lower), key=lambda cell: inks.get(cell[1], ""))
    return Content.assemble(*(("".join(block for block, _ in run), style) for style, run in runs))


def _cell(upper: str, lower: str) -> tuple[str, str]:
    """A block and its ink. A cell gets one colour only, so that its shape stays where colour is off."""
    if upper == BLANK:
        return (" ", BLANK) if lower == BLANK else ("▄", lower)
    return ("▀" if lower == BLANK else "█", upper)
