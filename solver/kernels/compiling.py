"""A decorator for small kernels that numba itself compiles and caches, outside the engines."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar, cast

import numba
import platformdirs

_Function = TypeVar("_Function", bound=Callable[..., object])


def kernel(function: _Function) -> _Function:
    """Compile at the first call, run without the GIL, and keep the code in the user's cache folder."""
    folder = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(platformdirs.user_cache_path("cookalong") / "numba")  # type: ignore[attr-defined]
    try:
        return cast(_Function, numba.njit(cache=True, nogil=True)(function))
    finally:
        numba.config.CACHE_DIR = folder  # type: ignore[attr-defined]
