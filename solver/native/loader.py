"""Make the engines ready: from the user's cache folder, or by compiling them first.

Loading needs llvmlite alone, so a warm start pays for neither numba nor numpy.
"""

from __future__ import annotations

import atexit
import importlib
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from subprocess import DEVNULL, PIPE, Popen

from solver.native import building, cache, linking
from solver.native.linking import Entry

ENGINES = cache.ENGINES
cache_file = cache.file_of

_COMPILING = "Compiling the solver for this machine. This happens once, and takes about a minute."

_lock = threading.Lock()
_entries: dict[str, Entry] = {}
_background: dict[str, Popen[bytes]] = {}


def entry(engine: str) -> Entry:
    """The engine's `run`. Until its code is loaded, that is the same kernels as plain Python."""
    return _entries.get(engine) or importlib.import_module(f"solver.{engine}.kernels.search").run


def is_loaded(*engines: str) -> bool:
    """Whether these engines, or else all, run as machine code."""
    return all(engine in _entries for engine in engines or ENGINES)


def is_cached() -> bool:
    """Whether `load` would find every engine compiled."""
    return all(map(cache.read, ENGINES))


def load(on_progress: Callable[[str], None] | None = None) -> None:
    """Make every engine ready, however long that takes."""
    if is_loaded() or not (missing := _load_cached()):
        return
    if on_progress:
        on_progress(_COMPILING)
    with ExitStack() as stack:
        compilers = {engine: stack.enter_context(_compiler(engine)) for engine in missing}
        for engine, compiler in compilers.items():
            code = _output(compiler)
            with _lock:
                _link(engine, code)


def load_or_start() -> bool:
    """Load what is compiled, and have the rest compiled by processes that outlive this one.

    False if that would be in vain, since they could not keep their code.
    """
    missing = _load_cached()
    if missing and not cache.is_writable():
        return False
    with _lock:
        for engine in missing:
            if engine not in _background:
                _background[engine] = Popen(
                    building.command(engine, "background"),
                    env=building.environment(),
                    stdin=DEVNULL,
                    stdout=DEVNULL,
                    stderr=DEVNULL,
                    process_group=0,  # Beyond Ctrl-C. In a session of its own, its niceness would not count.
                )
            _background[engine].poll()
    return True


def _load_cached() -> list[str]:
    """Returns the engines that are still missing."""
    with _lock:
        for engine in ENGINES:
            if engine not in _entries and (code := cache.read(engine)):
                _link(engine, code)
        return [engine for engine in ENGINES if engine not in _entries]


def _link(engine: str, code: bytes) -> None:
    if engine in _entries:
        return
    try:
        if code != cache.BY_NUMBA:
            _entries[engine] = linking.link(engine, code)
            return
    except (RuntimeError, AttributeError, TypeError):
        cache.write(engine, cache.BY_NUMBA)
    from solver.native import fallback

    _entries[engine] = fallback.by_numba(engine)


@contextmanager
def _compiler(engine: str) -> Iterator[Popen[bytes]]:
    """A process that does not outlive this one."""
    command, settings = building.command(engine, "wait"), building.environment()
    with Popen(command, env=settings, stdin=DEVNULL, stdout=PIPE, stderr=PIPE) as process:
        atexit.register(process.kill)
        try:
            yield process
        finally:
            process.kill()


def _output(compiler: Popen[bytes]) -> bytes:
    code, complaint = compiler.communicate()
    if compiler.returncode == -signal.SIGINT:
        raise KeyboardInterrupt
    if compiler.returncode:
        raise RuntimeError(f"the solver could not be compiled:\n{complaint.decode(errors='replace')}")
    return code
