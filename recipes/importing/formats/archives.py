"""Zip, tar and gzip archives, read in memory. No entry's name is ever used as a path on disk."""

from __future__ import annotations

import gzip
import io
import lzma
import posixpath
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import IO

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.document import Document

_ZIP, _GZIP = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b"
_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError),
    *(OSError, EOFError, ValueError, OverflowError, RuntimeError),
)
_SPLIT_IT = "Export the recipes in several parts, or unpack it and import the folder."
_CHUNK_BYTES = 1 << 18
_ZIP_LISTING = b"PK\x01\x02"

Opener = Callable[[], IO[bytes] | None]


class LimitError(InputError):
    """An archive is past a limit, so the rest of it is not read."""


@dataclass(slots=True)
class Allowance:
    """What is left for one archive, and those inside it, to unpack."""

    size: int
    entries: int
    refusal: str

    @classmethod
    def for_archive(cls, packed: int) -> Allowance:
        """No export swells as a file of one byte repeated does."""
        size = limits.SMALL_ARCHIVE_BYTES + limits.SWELLING * packed
        if size < limits.ARCHIVE_BYTES:
            return cls(size, limits.ENTRIES, f"{limits.SWELLING} times its size")
        return cls(limits.ARCHIVE_BYTES, limits.ENTRIES, f"{limits.ARCHIVE_BYTES / 1e6:g} MB")

    def read(self, opener: Opener) -> bytes:
        """One entry's content, which counts against the allowance."""
        content = io.BytesIO()
        with _refusing_damage(), opener() or io.BytesIO() as entry:
            while chunk := entry.read(_CHUNK_BYTES):
                self.size -= content.write(chunk)
                if self.size < 0:
                    raise LimitError(f"it unpacks to more than {self.refusal}", _SPLIT_IT)
                if content.tell() > limits.JSON_BYTES:
                    most = f"{limits.JSON_BYTES / 1e6:g} MB"
                    raise LimitError(f"a file in it unpacks to more than {most}", _SPLIT_IT)
        return content.getvalue()

    def count_entry(self) -> None:
        self.entries -= 1
        if self.entries < 0:
            raise LimitError(f"it holds more than {limits.ENTRIES:,} files", _SPLIT_IT)


def is_archive(data: bytes) -> bool:
    return data.startswith((*_ZIP, _GZIP)) or _is_tar(data)


def entries(archive: Document, allowance: Allowance) -> Iterator[tuple[str, Callable[[], Document]]]:
    """The name of each file in an archive, and a function that unpacks it."""
    if archive.data.startswith(_GZIP) and not _is_tar(_gzip_head(archive.data)):
        name = archive.name.removesuffix(".gz")
        opener = partial(_open_gzip, archive.data)
        yield "", lambda: replace(archive, name=name, data=allowance.read(opener))
        return
    openers: dict[str, Opener] = {}
    with _refusing_damage():
        for name, entry in _listing(archive.data, allowance):
            allowance.count_entry()
            openers[posixpath.normpath(name.replace("\\", "/"))] = entry

    def beside(folder: str, name: str) -> bytes:
        found = openers.get(posixpath.normpath(posixpath.join(folder, name)))
        return allowance.read(found) if found else b""

    def unpack(path: str) -> Document:
        folder, name = posixpath.split(path)
        data = allowance.read(openers[path])
        return Document(f"{archive.origin}/{path}", name, data, partial(beside, folder))

    for path in openers:
        yield path, partial(unpack, path)


def _listing(data: bytes, allowance: Allowance) -> Iterator[tuple[str, Opener]]:
    if data.startswith(_ZIP):
        if data.count(_ZIP_LISTING) > 2 * limits.ENTRIES:  # Folders are listed too.
            raise LimitError(f"it holds more than {limits.ENTRIES:,} files", _SPLIT_IT)
        zipped = zipfile.ZipFile(io.BytesIO(data))
        # Only these two methods unpack piece by piece, so that a limit on size can hold.
        if any(
            info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for info in zipped.filelist
        ):
            raise InputError("it is packed in an unusual way", "Unpack it, and import the folder.")
        yield from ((i.filename, partial(zipped.open, i)) for i in zipped.infolist() if not i.is_dir())
        return
    if data.startswith(_GZIP):
        data = allowance.read(partial(_open_gzip, data))
    tarred = tarfile.TarFile(fileobj=io.BytesIO(data))
    for member in tarred:
        if member.isfile():
            yield member.name, partial(tarred.extractfile, member)
        else:
            allowance.count_entry()


def _open_gzip(data: bytes) -> IO[bytes]:
    return io.BufferedReader(gzip.GzipFile(fileobj=io.BytesIO(data)))


def _gzip_head(data: bytes) -> bytes:
    with _refusing_damage():
        return _open_gzip(data).read(tarfile.BLOCKSIZE)


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        cause = "the archive is damaged, or locked with a password"
        raise InputError(cause, "Export it again, or unpack it and import the folder.") from None
