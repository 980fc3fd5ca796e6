"""The process that compiles one engine: `python -m solver.native.building ENGINE wait|background|numba`.

It keeps the code in the cache, and also prints it, for a caller whose cache cannot be written.
"""

from __future__ import annotations

import gc
import os
import subprocess
import sys
from pathlib import Path

from solver.native import cache

_NICENESS = 5


def command(engine: str, manner: str) -> list[str]:
    """What starts this process."""
    return [sys.executable, "-P", "-m", "solver.native.building", engine, manner]


def environment() -> dict[str, str]:
    """Ours, with this same solver on the path, and without the user's settings for numba."""
    settings = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    return settings | {"PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[2]), *sys.path[1:]])}


def build(engine: str) -> bytes:
    """The engine's code. If this numba is not as our compiler expects, it goes to numba's own cache."""
    os.environ["NUMBA_OPT"] = "0"
    try:
        from solver.native import compiler

        code = compiler.object_code(engine)
    except Exception:  # Another numba or llvmlite may fail in any way.
        subprocess.run(command(engine, "numba"), env=environment(), check=True)
        code = cache.BY_NUMBA
    cache.write(engine, code)
    return code


def main(engine: str, manner: str) -> None:
    """Compile the engine, unless another process has or does."""
    gc.disable()
    if manner == "numba":
        from solver.native import fallback

        fallback.by_numba(engine)
        return
    if manner == "background" and hasattr(os, "nice"):
        # The plain plan comes first, and then the two small engines, which better it.
        os.nice(_NICENESS if "scheduling" in cache.PACKAGES[engine] else 2 * _NICENESS)
    with cache.turn_to_compile(engine, wait=manner == "wait") as is_ours:
        if is_ours:
            sys.stdout.buffer.write(cache.read(engine) or build(engine))


if __name__ == "__main__":
    main(*sys.argv[1:])
