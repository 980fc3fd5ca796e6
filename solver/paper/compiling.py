"""How the paper's kernels are compiled: by numba on first use, apart from the default solver's."""

from __future__ import annotations

from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

_Function = TypeVar("_Function", bound=Callable[..., Any])

# The kernels allocate nothing, and counting references to their arrays would take most of their time.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False}
# numba notices a change to a kernel's own file only, so the folder is named after all of ours.
_SOURCE = b"".join(file.read_bytes() for file in sorted(Path(__file__).parent.glob("*.py")))
_CACHE = user_cache_path("cookalong") / "kernels" / f"paper-{sha256(_SOURCE).hexdigest()[:20]}"


def kernel(function: _Function) -> _Function:
    """Compile a function to run without the GIL, and keep its code in the user's cache folder."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(_CACHE)
    try:
        return cast("_Function", numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # There is nowhere to write.
        return cast("_Function", numba.njit(**_OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


def is_cached() -> bool:
    """Whether the kernels have been compiled before."""
    return any(_CACHE.rglob("*.nbc"))
