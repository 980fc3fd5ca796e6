"""One file to import, wherever it came from."""

from __future__ import annotations

import codecs
import posixpath
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from urllib.parse import unquote

import webencodings  # type: ignore[import-untyped]

from recipes import limits
from recipes.errors import InputError
from recipes.files.textfile import decode
from recipes.importing.pictures import Picture, encoded_picture, picture_of

_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}[A-Za-z]")


def _nothing(_name: str) -> bytes:
    return b""


@dataclass(frozen=True, slots=True)
class Document:
    """The content of a file, an archive's entry, a page or standard input."""

    origin: str
    """Where it is, for messages."""
    name: str
    """Its file name, if it has one."""
    data: bytes = field(repr=False)
    beside: Callable[[str], bytes] = _nothing
    """Reads a file in or below its folder, and gives no bytes where there is none."""
    url: str = ""
    linked_titles: Callable[[], Mapping[str, str]] = dict
    """The titles of the other recipes of its export, by the ids that links have for them."""

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.casefold()

    @property
    def title(self) -> str:
        """A title for a recipe that states none."""
        words = re.sub(r"[-_\s]+", " ", self.stem).strip() or "Untitled recipe"
        return words[0].upper() + words[1:]

    def text(self, limit: int = limits.TEXT_FILE_BYTES) -> str:
        """Its text, if it has at most `limit` bytes."""
        if len(self.data) > limit:
            raise too_large(limit)
        return _COLOUR_CODE.sub("", decode(self.data))

    def below(self, folder: str, name: str) -> Document:
        """Another file, in or below its folder."""

        def beside(path: str) -> bytes:
            return self.beside(posixpath.join(folder, path))

        return Document(self.origin, name, beside(name), beside)

    def picture(self, *addresses: str) -> Picture | None:
        """The first of these pictures that is at hand. Nothing is fetched."""
        for address in filter(None, addresses):
            if address.startswith("data:"):
                picture = encoded_picture(address)
            else:
                picture = picture_of(self.beside(unquote(address).lstrip("/")))
            if picture:
                return picture
        return None

    def namesake_picture(self) -> Picture | None:
        """The picture that has the same stem: "Soup.jpg" beside "Soup.cook"."""
        return self.picture(*image_names(self.stem))


def as_utf8(data: bytes, label: str) -> bytes:
    """Text that a page or its server says is in an encoding, named as browsers name them.

    To them "ISO-8859-1" is Windows-1252. A byte-order mark, or good UTF-8, outweighs what is said.
    """
    encoding = webencodings.lookup(label)
    if not encoding or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data
    if encoding.name != "iso-2022-jp":
        with suppress(UnicodeError):
            data.decode()
            return data
    if encoding.name.startswith("utf-") or b"\0" in data[:1024]:
        return data
    text: str = encoding.codec_info.decode(data, "replace")[0]
    return text.encode()


def image_names(stem: str) -> list[str]:
    """The names that an image with this stem may have."""
    return [f"{stem}.{suffix}" for suffix in ("jpg", "jpeg", "png", "webp", "gif")]


def too_large(limit: int) -> InputError:
    """The refusal of a source with more than `limit` bytes."""
    cause = f"it is larger than the limit of {limit / 1e6:g} MB"
    return InputError(cause, "Check that it is the right one, or split it.")


def no_recipe() -> InputError:
    """The refusal of a source that holds no recipe."""
    cure = "Name a recipe's web page, Markdown, text or Cooklang file, or a recipe app's export."
    return InputError("no recipe was found in it", cure)
