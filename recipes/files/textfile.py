"""Text files as people really save them: read in any usual encoding, and replaced atomically."""

from __future__ import annotations

import codecs
import os
import shutil
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from recipes import limits
from recipes.errors import InputError
from recipes.files.codepages import code_page_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CHUNK_BYTES = 1 << 18
_SAVE_AS_UTF8 = "Save it as plain text in UTF-8."


def read_bytes(path: Path, limit: int = limits.TEXT_FILE_BYTES) -> bytes:
    """The content of a file of at most `limit` bytes."""
    data = bytearray()
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            # A pipe tells no size, and one read of the whole limit would reserve that much memory.
            while not too_large and (chunk := file.read(_CHUNK_BYTES)):
                data += chunk
                too_large = len(data) > limit
    except FileNotFoundError:
        raise InputError("there is no such file", "Check its name and folder.", file=path) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        cure = "Name a file that you may read."
        raise InputError(f"it cannot be read ({reason})", cure, file=path) from None
    if too_large:
        cure = "Check that it is the right file, or split it."
        raise InputError(f"it is larger than the limit of {limit / 1e6:g} MB", cure, file=path)
    return bytes(data)


def read_text(path: Path, limit: int = limits.TEXT_FILE_BYTES) -> str:
    """The text of a file of at most `limit` bytes."""
    return decode(read_bytes(path, limit), path)


def decode(data: bytes, file: Path | str | None = None) -> str:
    """Bytes as text, with no byte-order mark, composed accents, and every line ended by a line feed."""
    try:
        text = data.decode(_encoding(data))
    except InputError as error:
        raise error.at(file) from None
    except UnicodeError:
        raise InputError("its text encoding is damaged or unknown", _SAVE_AS_UTF8, file=file) from None
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("it is not a text file", _SAVE_AS_UTF8, file=file)
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace a file so that a power cut leaves either the old content or the new."""
    with replacing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file to write, which takes this one's place only once it is whole and on disk."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cure = "Check that the disk has room and that you may write there."
        raise InputError(f"it cannot be written ({error.strerror})", cure, file=path) from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Mostly Latin text in UTF-16 has a zero in every other byte.
    for zeros, encoding in ((data[1::2], "utf-16-le"), (data[::2], "utf-16-be")):
        if zeros.count(0) > len(data) / 4:
            return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        return code_page_of(data)
    return "utf-8"
