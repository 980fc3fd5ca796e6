"""A recipe's own picture where it has one, and otherwise a pictogram."""

from __future__ import annotations

import logging
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageOps
from textual import work
from textual.app import ComposeResult
from textual.content import Content
from textual.widget import Widget
from textual_image.widget import Image as BestImage
from textual_image.widget import UnicodeImage

from assistant.ui.art.pictograms import kind_of_work, pictogram
from assistant.ui.widgets.drawn import Drawn
from recipes.recipe import Recipe, Step

_log = logging.getLogger(__name__)
_LARGEST = (640, 640)
_MOST_PIXELS = 60_000_000


@dataclass(frozen=True, slots=True)
class Subject:
    """What to picture: the file if it can be read, else this kind of work."""

    kind: str
    colour: str
    file: Path | None = None

    @classmethod
    def of(cls, recipe: Recipe, step: Step | None, colour: str) -> Subject:
        """A step, or with None the finished dish."""
        name = (step and step.picture) or recipe.picture
        file = recipe.path.parent / name if name and recipe.path else None
        return cls(kind_of_work(step) if step else "serve", colour, file)


class Pictogram(Drawn[Subject]):
    """The kind of work, as large as fits."""

    def draw(self, state: Subject) -> Content:
        return pictogram(state.kind, state.colour, self.size, half_blocks=self.half_blocks) or Content()


class Picture(Widget):
    """Shows the pictogram at once, and the photograph when a worker has read it."""

    def __init__(self) -> None:
        super().__init__()
        self._pictogram = Pictogram()
        self._photograph = (UnicodeImage if self.app.no_color else BestImage)(classes="photograph")
        self._file: Path | None = None

    def compose(self) -> ComposeResult:
        yield self._pictogram
        yield self._photograph

    def show(self, subject: Subject) -> None:
        """Picture this from now on."""
        self._pictogram.show(subject)
        if subject.file != self._file:
            self._file = subject.file
            self._loaded(subject.file, None)
            if subject.file:
                self._load(subject.file)

    @work(thread=True, exclusive=True)
    def _load(self, file: Path) -> None:
        if image := _read(file):
            self.call_later(self._loaded, file, image)

    def _loaded(self, file: Path | None, image: Image.Image | None) -> None:
        if file == self._file:
            self._photograph.image = image
            self.set_class(image is not None, "-photograph")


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
