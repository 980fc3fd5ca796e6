"""Lines from a pipe or a terminal, as they come, in whatever encoding they were saved."""

from __future__ import annotations

import codecs
import os
from collections.abc import Iterator
from typing import BinaryIO

LONGEST_LINE = 8_000_000
"""Characters. The rest of a longer line is dropped."""

_CHUNK = 1 << 16
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def read_lines(stream: BinaryIO) -> Iterator[str]:
    """Each line without its ending. A mark tells UTF-16 from UTF-8, and stray bytes are Windows' own."""
    # The stream's own buffer has a lock, which a reader in a thread would still hold as the program ends.
    chunks = iter(lambda: os.read(stream.fileno(), _CHUNK), b"")
    chunk = next(chunks, b"")
    encoding = "utf-16" if chunk.startswith(_WIDE_MARKS) else "utf-8-sig"
    decoder = codecs.getincrementaldecoder(encoding)("replace" if encoding == "utf-16" else "as-windows")
    begun, after_return = "", False
    while chunk:
        text = decoder.decode(chunk)
        ends_in_return = text.endswith("\r")
        text = text.removeprefix("\n") if after_return else text
        *ended, rest = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for line in ended:
            yield (begun + line)[:LONGEST_LINE]
            begun = ""
        if len(begun) < LONGEST_LINE:
            begun += rest
        chunk, after_return = next(chunks, b""), ends_in_return
    if last := begun + decoder.decode(b"", final=True):
        yield last[:LONGEST_LINE]


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as-windows", _as_windows)
