"""A recipe's own picture: a true image where the terminal can show one, and blocks elsewhere."""

from __future__ import annotations

import logging
from pathlib import Path

from PIL import Image, ImageOps
from textual import work
from textual.app import ComposeResult
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget
from textual_image.widget import Image as BestImage
from textual_image.widget import UnicodeImage

_log = logging.getLogger(__name__)
_LARGEST = (640, 640)
_MOST_PIXELS = 60_000_000


class Photograph(Widget):
    """It takes no room until a worker has read the file."""

    class Changed(Message):
        """The picture has come, or gone."""

    def __init__(self) -> None:
        super().__init__()
        self._image = (UnicodeImage if self.app.no_color else BestImage)(classes="image")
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
