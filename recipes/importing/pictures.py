"""Pictures that come with a recipe."""

from __future__ import annotations

import base64
import hashlib
import re
from dataclasses import dataclass, field

_SIGNATURES = {"jpg": rb"\xff\xd8\xff", "png": rb"\x89PNG", "gif": rb"GIF8", "webp": rb"RIFF....WEBP"}


@dataclass(frozen=True, slots=True)
class Picture:
    """An image file. It is named after its content, so saving one never replaces another."""

    name: str
    """Relative to the recipe's folder."""
    data: bytes = field(repr=False)


def picture_of(data: bytes) -> Picture | None:
    """These bytes as a picture, if they are one."""
    for suffix, signature in _SIGNATURES.items():
        if re.match(signature, data, re.DOTALL):
            return Picture(f"pictures/{hashlib.sha256(data).hexdigest()[:16]}.{suffix}", data)
    return None


def encoded_picture(text: str) -> Picture | None:
    """The picture in base64 text, or in a `data:` address."""
    try:
        return picture_of(base64.b64decode(text.rpartition(",")[2]))
    except ValueError:
        return None
