"""Fitting a card into a pane. The words come first; large letters and the picture get the rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from textual.content import Content
from textual.geometry import Size

from assistant.ui.art.letters import large_text
from assistant.ui.card import Card
from assistant.ui.words import hanging, wrapped

_PICTURES = (Size(40, 14), Size(20, 7))
_TALLEST_HEADLINE = 15
_TALL = 20
_LABEL_WIDTH = 7
_TEXT_WIDTHS = (28, 100)


@dataclass(frozen=True, slots=True)
class Layout:
    """A headline over a picture, which has the text beside it."""

    headline: tuple[Content, ...]
    """With a blank row beneath it, unless it is empty."""
    picture: Size | None
    gutter: int
    text: list[Content]
    """It may be longer than the room, where even the bare words do not fit."""


@lru_cache(maxsize=16)
def lay_out(card: Card, room: Size, *, half_blocks: bool, photographed: bool) -> Layout:
    """The richest layout that loses no word. A recipe's own picture counts for more than large letters."""
    plainer: list[Layout] = []
    for size in (*(_PICTURES if half_blocks or photographed else _PICTURES[:1]), None):
        layout = _with(size, card, room, half_blocks)
        if layout and layout.headline and not (photographed and plainer and not size):
            return layout
        plainer += [layout] if layout else []
    return plainer[0]


def _with(picture: Size | None, card: Card, room: Size, half_blocks: bool) -> Layout | None:
    gutter = picture.width // 10 if picture else 0
    width = min(_TEXT_WIDTHS[1], room.width - gutter - (picture.width if picture else 0))
    if picture and (width < _TEXT_WIDTHS[0] or picture.height > room.height):
        return None
    text = list(_text(card, width, spaced=False))
    if picture and len(text) > room.height:
        return None
    spare = room.height - max(len(text), picture.height if picture else 0) - 1
    letters = large_text(
        card.headline, Size(room.width, min(_TALLEST_HEADLINE, spare)), half_blocks=half_blocks
    )
    headline = (*letters, Content()) if letters else ()
    left = room.height - len(headline)
    if len(spaced := list(_text(card, width, spaced=True))) <= left:
        emphasis = (
            _emphasis(card, Size(width, left - len(spaced)), half_blocks) if room.height >= _TALL else []
        )
        text = [*emphasis, *spaced]
    return Layout(headline, picture, gutter, text)


def _emphasis(card: Card, room: Size, half_blocks: bool) -> list[Content]:
    """The amounts in large letters, all of one size, with a blank row beneath. Either all of them or none."""
    gap = [] if half_blocks else [Content()]
    for height in (4, 3) if half_blocks else (5,):
        if 0 < len(card.emphasis) * (height + len(gap)) < room.height:
            drawn = [
                large_text((words,), Size(room.width, height), half_blocks=half_blocks)
                for words in card.emphasis
            ]
            if {len(rows) for rows in drawn} == {height}:
                return [*(row for rows in drawn for row in (*rows, *gap)), Content()]
    return []


def _text(card: Card, width: int, *, spaced: bool) -> Iterator[Content]:
    yield from wrapped(Content.styled(card.sentence, "bold"), width)
    if spaced and card.facts:
        yield Content()
    for label, things in card.facts:
        listed = spaced and width < 2 * _TEXT_WIDTHS[0]
        text = ("\n" if listed else " · ").join(things)
        yield from hanging(Content.styled(label.ljust(_LABEL_WIDTH), card.badge.colour), text, width)
