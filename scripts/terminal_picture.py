"""A running app's screen as a picture, drawn cell by cell as a terminal draws it."""

from __future__ import annotations

from functools import cache
from typing import Any

from PIL import Image, ImageDraw, ImageFont
from rich.cells import cell_len
from rich.style import Style
from rich.terminal_theme import DEFAULT_TERMINAL_THEME
from textual.app import App
from textual.strip import Strip

WIDTH, HEIGHT, FONT_SIZE = 9, 18, 15
_BLOCKS = {"█": (0, HEIGHT), "▀": (0, HEIGHT // 2), "▄": (HEIGHT // 2, HEIGHT)}

Colour = tuple[int, int, int]


def screen_lines(app: App[Any]) -> list[Strip]:
    """What the terminal would be sent, line by line."""
    with app._context():
        update = app.screen._compositor.render_full_update()
    return [Strip.join(line) for line in update.strips]


def take_picture(app: App[Any]) -> Image.Image:
    """The screen as it stands. It needs the font DejaVu Sans Mono."""
    picture = Image.new("RGB", (app.size.width * WIDTH, app.size.height * HEIGHT))
    canvas = ImageDraw.Draw(picture)
    for row, line in enumerate(screen_lines(app)):
        column = 0
        for text, style, _ in line:
            for character in text:
                _draw_cell(canvas, column * WIDTH, row * HEIGHT, character, style or Style())
                column += cell_len(character)
    return picture


def _draw_cell(canvas: ImageDraw.ImageDraw, x: int, y: int, character: str, style: Style) -> None:
    ink, paper = _colours(style)
    canvas.rectangle((x, y, x + WIDTH * max(1, cell_len(character)) - 1, y + HEIGHT - 1), paper)
    if character in _BLOCKS:
        top, bottom = _BLOCKS[character]
        canvas.rectangle((x, y + top, x + WIDTH - 1, y + bottom - 1), ink)
    else:
        canvas.text((x, y), character, ink, _font(bold=bool(style.bold)))


def _colours(style: Style) -> tuple[Colour, Colour]:
    ink, paper = (
        default if colour is None or colour.is_default else colour.get_truecolor(DEFAULT_TERMINAL_THEME)
        for colour, default in ((style.color, (220, 220, 220)), (style.bgcolor, (0, 0, 0)))
    )
    return (paper, ink) if style.reverse else (ink, paper)


@cache
def _font(*, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype("DejaVuSansMono-Bold.ttf" if bold else "DejaVuSansMono.ttf", FONT_SIZE)
