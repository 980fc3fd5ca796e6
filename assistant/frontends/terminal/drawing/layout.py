"""Fitting a card into a pane. The words come first; large letters and the picture get the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import product

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.card import Card
from assistant.frontends.terminal.drawing.words import hanging, wrapped

_PICTURES = (Size(40, 14), Size(20, 7))
_HEADLINE_ROWS = (15, 7)
_TALL = 20
_WIDE = 110
_BOLD_ROWS, _BOLD_WIDTH = 9, 60
_LABEL_WIDTH = 7
_TEXT_WIDTHS = (28, 100)


@dataclass(frozen=True, slots=True)
class CardLayout:
    """A headline over a picture, which has the text beside it."""

    headline: tuple[Content, ...]
    """With a blank row beneath it, unless it is empty."""
    picture: Size | None
    gutter: int
    text: list[Content]
    """It may be longer than the room, where even the bare words do not fit."""


@lru_cache(maxsize=16)
def lay_out(card: Card, room: Size, *, half_blocks: bool, photographed: bool) -> CardLayout:
    """The richest layout that loses no word. A recipe's own picture counts for more than large letters."""
    plainer: list[CardLayout] = []
    for size in (*_picture_sizes(room, half_blocks, photographed), None):
        layout = _with(size, card, room, half_blocks)
        if layout and layout.headline and not (photographed and plainer and not size):
            return layout
        plainer += [layout] if layout else []
    return plainer[0]


def _picture_sizes(room: Size, half_blocks: bool, photographed: bool) -> Sequence[Size]:
    """A pictogram is large only in a wide pane, or where the small one cannot be drawn."""
    if photographed or (half_blocks and room.width >= _WIDE):
        return _PICTURES
    return _PICTURES[1:] if half_blocks else _PICTURES[:1]


def _with(picture: Size | None, card: Card, room: Size, half_blocks: bool) -> CardLayout | None:
    gutter = picture.width // 10 if picture else 0
    width = min(_TEXT_WIDTHS[1], room.width - gutter - (picture.width if picture else 0))
    if picture and (width < _TEXT_WIDTHS[0] or picture.height > room.height):
        return None
    text = list(_text(card, width, spaced=False))
    if len(text) > room.height:
        return None if picture else CardLayout((), None, 0, min(text, _run_together(card, width), key=len))
    spare = room.height - max(len(text), picture.height if picture else 0) - 1
    spaced = list(_text(card, width, spaced=True))
    headlines = [_headline(card, room.with_height(min(rows, spare)), half_blocks) for rows in _HEADLINE_ROWS]
    # The headline gives up its second line where that lets the amounts be large.
    for wording, headline in product(card.emphasis if room.height >= _TALL else (), filter(None, headlines)):
        above = Size(width, room.height - len(headline) - len(spaced) - 1)
        if emphasis := _emphasis(wording, above, half_blocks):
            return CardLayout(headline, picture, gutter, [*emphasis, Content(), *spaced])
    fits = len(headlines[0]) + len(spaced) <= room.height
    return CardLayout(headlines[0], picture, gutter, spaced if fits else text)


def _headline(card: Card, room: Size, half_blocks: bool) -> tuple[Content, ...]:
    letters = large_text(card.headline, room, half_blocks=half_blocks)
    return (*letters, Content()) if letters else ()


def _emphasis(wording: str, room: Size, half_blocks: bool) -> tuple[Content, ...]:
    """A few words may be bold, but more must not outweigh the headline."""
    draw = partial(large_text, (wording,), half_blocks=half_blocks)
    bold_rows = min(room.height, _BOLD_ROWS) if room.width >= _BOLD_WIDTH else 0
    return draw(room.with_height(bold_rows), tallest=4) or draw(room, tallest=3 if half_blocks else 5)


def _text(card: Card, width: int, *, spaced: bool) -> Iterator[Content]:
    yield from wrapped(Content.styled(card.sentence, "bold"), width)
    if spaced and card.facts:
        yield Content()
    for label, things in card.facts:
        listed = things if spaced and width < 2 * _TEXT_WIDTHS[0] else _packed(things, width - _LABEL_WIDTH)
        start = Content.styled(f"{label} ".ljust(_LABEL_WIDTH), card.badge.colour)
        yield from hanging(start, "\n".join(listed), width)


def _run_together(card: Card, width: int) -> list[Content]:
    facts = (
        Content.assemble((label, card.badge.colour), " ", " · ".join(things)) for label, things in card.facts
    )
    return wrapped(Content("  ").join([Content.styled(card.sentence, "bold"), *facts]), width)


def _packed(things: Sequence[str], width: int) -> list[str]:
    """Several to a line, so that no amount is parted from its food."""
    rows: list[str] = []
    for thing in things:
        if rows and Content(both := f"{rows[-1]} · {thing}").cell_length <= width:
            rows[-1] = both
        else:
            rows.append(thing)
    return rows
