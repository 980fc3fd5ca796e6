"""Text in letters as large as the room allows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.pixels import BLANK, Drawing, enlarge, paint, read_sheet, smooth

_SPELLINGS = str.maketrans({"’": "'", "–": "-", "⁄": "/", " ": "_"})


@dataclass(frozen=True, slots=True)
class _Face:
    """A font, and how many columns and half rows each of its pixels takes."""

    sheet: str
    across: int
    down: int
    rounded: bool = False

    @property
    def rows(self) -> int:
        return (len(_glyph(self, "A")) + 1) // 2

    @property
    def needs_half_blocks(self) -> bool:
        return self.rounded or self.down % 2 == 1

    def draw(self, lines: Sequence[str], room: Size) -> Drawing | None:
        """Lines are broken between words. In a list, what runs over is indented."""
        indent = "___" if len(lines) > 1 else ""
        lines = [part for line in lines for part in self._broken(line, room.width, indent)]
        width = max(map(self._width, lines))
        if width > room.width or len(lines) * (self.rows + 1) - 1 > room.height:
            return None
        gap = 2 + self.down % 2  # Each line then starts at the same place in its cell.
        rows = [row for line in lines for row in (*self._line(line), *[""] * gap)][:-gap]
        return [row.ljust(width, BLANK) for row in rows]

    def _broken(self, text: str, width: int, indent: str) -> list[str]:
        lines: list[str] = []
        for word in text.split("_"):
            if lines and self._width(f"{lines[-1]}_{word}") <= width:
                lines[-1] += f"_{word}"
            else:
                lines.append(indent + word if lines else word)
        return lines

    def _line(self, line: str) -> Drawing:
        glyphs = (_glyph(self, letter) for letter in line)
        return [(BLANK * self.across).join(row) for row in zip(*glyphs, strict=True)]

    def _width(self, line: str) -> int:
        font = read_sheet(self.sheet)
        return (sum(len(font[letter][0]) + 1 for letter in line) - 1) * self.across


@cache
def _glyph(face: _Face, letter: str) -> Drawing:
    drawing = read_sheet(face.sheet)[letter]
    return smooth(drawing) if face.rounded else enlarge(drawing, face.across, face.down)


_LARGE, _SMALL = "large-font.txt", "small-font.txt"
_FACES = (
    _Face(_LARGE, 2, 2, rounded=True),
    _Face(_LARGE, 2, 2),
    _Face(_LARGE, 1, 2),
    _Face(_LARGE, 1, 1),
    _Face(_SMALL, 1, 1),
    _Face(_SMALL, 2, 2),
    _Face(_SMALL, 1, 2),
)


@lru_cache(maxsize=64)
def large_text(
    wordings: Sequence[str], room: Size, *, half_blocks: bool = True, tallest: int = 7
) -> tuple[Content, ...]:
    """The rows of the first wording that fits, in the largest letters of at most `tallest` rows.

    There are none if no wording fits, or the fonts lack a letter of each.
    """
    faces = [face for face in _FACES if face.rows <= tallest and (half_blocks or not face.needs_half_blocks)]
    for wording in wordings:
        lines = list(filter(None, map(_spelling, wording.splitlines())))
        if lines and set("".join(lines)) <= read_sheet(_LARGE).keys():
            for face in faces:
                if drawing := face.draw(lines, room):
                    return paint(drawing)
    return ()


def _spelling(text: str) -> str:
    """Capitals without accents, with an underscore for each space."""
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.upper())
    letters = unicodedata.normalize("NFKD", " ".join(spaced.split()))
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).translate(_SPELLINGS)
