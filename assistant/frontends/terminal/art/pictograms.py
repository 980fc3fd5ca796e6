"""A small picture for each kind of work."""

from __future__ import annotations

from functools import lru_cache

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.pixels import enlarge, paint, read_sheet, smooth

_SHEET = "pictograms.txt"


@lru_cache(maxsize=16)
def pictogram(kind: str, colour: str, room: Size, *, half_blocks: bool = True) -> tuple[Content, ...]:
    """The pictogram's rows at its largest, with the food in this colour. It has none if it does not fit."""
    drawing = read_sheet(_SHEET)[kind]
    scale = min(room.width // len(drawing[0]), 2 * room.height // len(drawing))
    if not half_blocks:
        scale -= scale % 2
    inks = {"#": "$steel", "o": colour, "*": "$warning", "~": "$water"}
    if half_blocks and scale == 2:
        return paint(smooth(drawing), inks)
    return paint(enlarge(drawing, scale, scale), inks) if scale else ()
