"""A recipe's photograph, at a size for a screen."""

from __future__ import annotations

from functools import lru_cache
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

_LONGEST_SIDE = 960
_MOST_PIXELS = 50_000_000
_FORMATS = ("JPEG", "PNG", "WEBP", "GIF")


def for_a_screen(path: Path) -> bytes | None:
    """The picture as a new JPEG, so that nothing else in its file is served. None where it is no picture."""
    try:
        return _jpeg(path, path.stat().st_mtime_ns)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None


@lru_cache(maxsize=64)
def _jpeg(path: Path, _changed_at: int) -> bytes | None:
    with Image.open(path, formats=_FORMATS) as image:
        if image.width * image.height > _MOST_PIXELS:
            return None
        image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        upright = ImageOps.exif_transpose(image).convert("RGBA")
    flat = Image.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    flat.save(file := BytesIO(), "JPEG", quality=82)
    return file.getvalue()
