"""Text in letters as large as the room allows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from textual.content import Content
from textual.geometry import Size

from assistant.ui.art.pixels import BLANK, Drawing, enlarge, paint, read_sheet

_SPELLINGS = str.maketrans({"’": "'", "–": "-", "⁄": "/", " ": "_"})


@dataclass(frozen=True, slots=True)
class _Face:
    """A font, and how many columns and half rows each of its pixels takes."""

    sheet: str
    across: int
    down: int

    def draw(self, text: str, room: Size) -> Drawing | None:
        lines: list[str] = []
        for word in text.split("_"):
            if lines and self._width(f"{lines[-1]}_{word}") <= room.width:
                lines[-1] += f"_{word}"
            else:
                lines.append(word)
        width = max(map(self._width, lines))
        gap = 2 + self.down % 2  # Each line then starts at the same place in its cell.
        rows = [row for line in lines for row in (*self._rows(line), *[""] * gap)][:-gap]
        if width > room.width or len(rows) > 2 * room.height:
            return None
        return [row.ljust(width, BLANK) for row in rows]

    def _rows(self, line: str) -> Drawing:
        glyphs = map(read_sheet(self.sheet).__getitem__, line)
        return enlarge([BLANK.join(row) for row in zip(*glyphs, strict=True)], self.across, self.down)

    def _width(self, line: str) -> int:
        font = read_sheet(self.sheet)
        return (sum(len(font[letter][0]) + 1 for letter in line) - 1) * self.across


_LARGE, _SMALL = "large-font.txt", "small-font.txt"
_FACES = (
    _Face(_LARGE, 2, 2),
    _Face(_LARGE, 1, 2),
    _Face(_LARGE, 1, 1),
    _Face(_SMALL, 1, 1),
    _Face(_SMALL, 2, 2),
    _Face(_SMALL, 1, 2),
)


@lru_cache(maxsize=64)
def large_text(wordings: Sequence[str], room: Size, *, half_blocks: bool = True) -> tuple[Content, ...]:
    """The rows of the first wording that fits, at its largest. None if none fits, or a letter is lacking."""
    for text in map(_spelling, wordings):
        if not text or not set(text) <= read_sheet(_LARGE).keys():
            continue
        for face in _FACES:
            if (half_blocks or face.down % 2 == 0) and (drawing := face.draw(text, room)):
                return paint(drawing, {})
    return ()


def _spelling(text: str) -> str:
    """Capitals without accents, with an underscore for each space."""
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.upper())
    letters = unicodedata.normalize("NFKD", " ".join(spaced.split()))
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).translate(_SPELLINGS)
