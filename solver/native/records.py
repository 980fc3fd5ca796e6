"""Records that Python and the kernels share: annotated classes, laid out as C structures.

A kernel takes a record as one pointer, allocates nothing and touches no Python object. Every table has its
largest size, in memory that the system only provides once it is written to.
"""

from __future__ import annotations

import ctypes
import mmap
import struct
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar, cast, get_args, get_type_hints

_Record = TypeVar("_Record")
_SCALARS: dict[object, Any] = {int: ctypes.c_int64, bool: ctypes.c_int64, float: ctypes.c_double}
_BRIEF_SECONDS = 3.0
"""A record that was in use for longer may have grown large, and goes back to the system."""
_spare: dict[type, list[Any]] = {}


@cache
def structure(record: type) -> type[ctypes.Structure]:
    """The C structure of a class whose fields are numbers, records, or `Annotated[list[...], length]`."""
    fields = [(name, _c_type(hint)) for name, hint in get_type_hints(record, include_extras=True).items()]
    return type(record.__name__, (ctypes.Structure,), {"_fields_": fields})


@contextmanager
def borrowed(record: type[_Record]) -> Iterator[_Record]:
    """A record to work in. It holds whatever its last user left, which spares the system clearing it."""
    spare = _spare.setdefault(record, [])
    try:
        made = spare.pop()
    except IndexError:
        layout = structure(cast(Any, record))
        made = layout.from_buffer(mmap.mmap(-1, ctypes.sizeof(layout), access=mmap.ACCESS_COPY))
    since = time.monotonic()
    try:
        yield cast(_Record, made)
    finally:
        if time.monotonic() - since < _BRIEF_SECONDS:
            spare.append(made)


def fill(table: Any, numbers: Sequence[int]) -> None:
    """Write whole numbers to the start of a table or record, row after row. Field by field is far slower."""
    struct.pack_into(f"{len(numbers)}q", table, 0, *numbers)


def numbers_in(table: Any, count: int) -> tuple[int, ...]:
    """The first so many numbers of a table or record."""
    return struct.unpack_from(f"{count}q", table)


def _c_type(hint: Any) -> Any:
    if arguments := get_args(hint):
        table, length = arguments
        return _c_type(get_args(table)[0]) * length
    return _SCALARS.get(hint) or structure(hint)
