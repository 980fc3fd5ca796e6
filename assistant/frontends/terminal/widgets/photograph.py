"""A recipe's own picture: a true image where the terminal can show one, and blocks elsewhere."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PIL import Image, ImageOps
from rich.control import Control
from rich.segment import Segment
from rich.style import Style
from textual import work
from textual.app import ComposeResult
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget
from textual_image.renderable.halfcell import Image as Blocks
from textual_image.widget import Image as BestImage
from textual_image.widget import SixelImage, UnicodeImage

_log = logging.getLogger(__name__)
_LARGEST = (640, 640)
_MOST_PIXELS = 60_000_000
_NEW_SIXEL_COLOUR = re.compile(r"(#\d+);2;\d+;\d+;\d+")


class _Sixels(SixelImage, Renderable=Blocks):
    """textual-image's Sixels, with two faults mended on their way to the terminal."""

    def compose(self) -> ComposeResult:
        for painter in super().compose():
            painter.render_lines = partial(_mended, painter, painter.render_lines)  # type: ignore[method-assign]
            yield painter

    def render(self) -> str:
        """Nothing, as the painter covers it."""
        return ""


def _mended(painter: Widget, render_lines: Callable[[Region], list[Strip]], crop: Region) -> list[Strip]:
    if not (strips := render_lines(crop)):
        return strips
    # Defining a colour does not select it in xterm, which would draw stripes of the colour before.
    segments = [
        Segment(_NEW_SIXEL_COLOUR.sub(r"\g<0>\1", text), style, control)
        for text, style, control in strips[-1]
    ]
    # The cursor would be left a row too low for the rest of the picture's last row.
    back = Control.move_to(painter.region.right, painter.region.bottom - 1).segment
    return [*strips[:-1], Strip([*segments, Segment(back.text, Style())], strips[-1].cell_length)]


class Photograph(Widget):
    """It takes no room until a worker has read the file."""

    class Changed(Message):
        """The picture has come, or gone."""

    def __init__(self) -> None:
        super().__init__()
        best = _Sixels if BestImage is SixelImage else BestImage
        self._image = (UnicodeImage if self.app.no_color else best)(classes="image")
        self._file: Path | None = None
        self.display = False

    def compose(self) -> ComposeResult:
        yield self._image

    @property
    def is_loaded(self) -> bool:
        """Whether there is a picture to show."""
        return self._image.image is not None

    def load(self, file: Path | None) -> None:
        """Show this file from now on, if it can be read."""
        if file != self._file:
            self._file = file
            self._loaded(file, None)
            if file:
                self._load(file)

    def place(self, size: Size | None, row: int) -> None:
        """Take this much of the parent's left edge, from this row down."""
        if self.is_loaded:
            self.styles.width, self.styles.height = size or Size()
            self.styles.offset = (0, row)

    @work(thread=True, exclusive=True)
    def _load(self, file: Path) -> None:
        if image := _read(file):
            self.call_later(self._loaded, file, image)

    def _loaded(self, file: Path | None, image: Image.Image | None) -> None:
        if file == self._file:
            self._image.image = image
            self.display = image is not None
            self.post_message(self.Changed())


def _read(file: Path) -> Image.Image | None:
    try:
        if not file.is_file():
            return None
        with Image.open(file, formats=("JPEG", "PNG", "WEBP", "GIF", "BMP")) as image:
            if image.width * image.height > _MOST_PIXELS:
                return None
            image.thumbnail(_LARGEST)
            return ImageOps.exif_transpose(image).convert("RGB")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        _log.warning("The picture %s cannot be shown: %s", file, error)
        return None
