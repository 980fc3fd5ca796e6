"""Fitting a card into a pane. The words come first; large letters and the picture get the rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from textual.content import Content
from textual.geometry import Size

from assistant.ui.art.letters import large_text
from assistant.ui.card import Card
from assistant.ui.words import clipped, hanging, wrapped

_PICTURES = (Size(40, 14), Size(20, 7))
_TALLEST_HEADLINE = 15
_TALL = 20
_LABEL_WIDTH = 7
_TEXT_WIDTHS = (28, 100)


@dataclass(frozen=True, slots=True)
class Layout:
    """A headline over a picture, which has the text beside it."""

    headline: Content | None
    picture: Size | None
    gutter: int
    text: list[Content]

    @property
    def headline_rows(self) -> int:
        """With the blank row beneath it."""
        return _rows(self.headline)


def lay_out(card: Card, room: Size, *, half_blocks: bool) -> Layout:
    """The richest layout that loses no word. A recipe's own picture counts for more than large letters."""
    sizes = _PICTURES if half_blocks or card.subject.file else _PICTURES[:1]
    layouts = [layout for size in (*sizes, None) if (layout := _with(size, card, room, half_blocks))]
    photographed = [layout for layout in layouts if layout.picture and card.subject.file]
    best = photographed or layouts
    return next((layout for layout in best if layout.headline), best[0])


def _with(picture: Size | None, card: Card, room: Size, half_blocks: bool) -> Layout | None:
    gutter = picture.width // 10 if picture else 0
    width = min(_TEXT_WIDTHS[1], room.width - gutter - (picture.width if picture else 0))
    text = list(_text(card, width, spaced=False))
    needed = max(len(text), picture.height if picture else 0)
    if picture and (width < _TEXT_WIDTHS[0] or needed > room.height):
        return None
    spare = Size(room.width, min(_TALLEST_HEADLINE, room.height - needed - 1))
    headline = large_text(card.headline, spare, half_blocks=half_blocks)
    left = room.height - _rows(headline)
    richer = [list(_text(card, width, spaced=True))]
    if room.height >= _TALL:
        richer[:0] = (_emphasised(card, Size(width, rows), half_blocks) for rows in (4, 3, 5))
    text = next((rows for rows in richer if 0 < len(rows) <= left), clipped(text, width, left))
    return Layout(headline, picture, gutter, text)


def _rows(headline: Content | None) -> int:
    return headline.plain.count("\n") + 2 if headline else 0


def _emphasised(card: Card, line: Size, half_blocks: bool) -> list[Content]:
    """The text, with the amounts in large letters too. Empty if one of them cannot be drawn."""
    rows = list(_text(card, line.width, spaced=True))
    drawn = [large_text((words,), line, half_blocks=half_blocks) for words in card.emphasis]
    if not drawn or not all(drawn) or len({_rows(each) for each in drawn}) > 1:
        return []
    gap = [] if half_blocks else [Content()]
    return [*(row for each in drawn if each for row in (*each.split("\n"), *gap)), Content(), *rows]


def _text(card: Card, width: int, *, spaced: bool) -> Iterator[Content]:
    yield from wrapped(Content.styled(card.sentence, "bold"), width)
    if spaced and card.facts:
        yield Content()
    for label, things in card.facts:
        listed = spaced and width < 2 * _TEXT_WIDTHS[0]
        text = ("\n" if listed else " · ").join(things)
        yield from hanging(Content.styled(label.ljust(_LABEL_WIDTH), card.badge.colour), text, width)
