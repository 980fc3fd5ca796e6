"""An engine by numba's public means alone, for a numba on which our compiler or loader fails."""

from __future__ import annotations

from typing import Any

import numba
import numpy as np

from solver.native.cache import file_of
from solver.native.compiler import kernel_of
from solver.native.linking import Entry


def by_numba(engine: str) -> Entry:
    """Compile the engine, or load it from numba's own cache. Both are slower than our way."""
    run, signature, layout = kernel_of(engine)
    config: Any = numba.config
    # numba would notice a change to the file of `run` alone. The folder's name covers every kernel.
    usual, config.CACHE_DIR = config.CACHE_DIR, str(file_of(engine).with_suffix(""))
    try:
        compiled = numba.njit(signature, cache=True, nogil=True, error_model="numpy")(run)
    finally:
        config.CACHE_DIR = usual
    return lambda record: int(compiled(np.frombuffer(record, layout)[0]))
