"""Where each engine's machine code is kept, and under which name."""

from __future__ import annotations

import hashlib
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import llvmlite
import llvmlite.binding as llvm
import platformdirs

PACKAGES = {
    "scheduling": ("scheduling",),
    "annealing": ("scheduling", "annealing"),
    "clauses": ("clauses",),
    "beam": ("beam",),
}
"""For each engine, the packages whose kernels it is made of."""
ENGINES = tuple(PACKAGES)
BY_NUMBA = b"in numba's own cache"
"""Stands for the code of an engine that our compiler could not make."""

_HERE = Path(__file__).parent
_DIGEST_BYTES = hashlib.sha256().digest_size


def file_of(engine: str) -> Path:
    """The name changes with the engine's source, the compiler and the processor."""
    return platformdirs.user_cache_path("cookalong") / "kernels" / f"{engine}-{_key(engine)}.bin"


def read(engine: str) -> bytes:
    """The engine's code; nothing if it is absent or damaged."""
    try:
        stored = file_of(engine).read_bytes()
    except OSError:
        return b""
    digest, code = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
    return code if hashlib.sha256(code).digest() == digest else b""


def write(engine: str, code: bytes) -> None:
    """Keep the code if the folder allows. If not, the next run compiles again."""
    file = file_of(engine)
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            draft = Path(folder, file.name)
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(file)


def is_writable() -> bool:
    """Whether code that another process compiles can reach this one."""
    folder = file_of("beam").parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


@contextmanager
def turn_to_compile(engine: str, *, wait: bool) -> Iterator[bool]:
    """Whether no other process is compiling the engine. Where nothing can be locked, it is our turn."""
    with ExitStack() as stack:
        is_ours = True
        try:
            import fcntl

            lock = file_of(engine).with_suffix(".lock")
            lock.parent.mkdir(parents=True, exist_ok=True)
            fcntl.flock(stack.enter_context(lock.open("w")), fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
        except (ImportError, OSError) as error:
            is_ours = not isinstance(error, BlockingIOError)
        yield is_ours


def processor() -> tuple[str, str]:
    """Its name and features, as LLVM has them."""
    try:
        return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    except RuntimeError:
        return llvm.get_host_cpu_name(), ""


@cache
def _key(engine: str) -> str:
    sources = [_HERE.parent / "limits.py", _HERE / "compiler.py", _HERE / "records.py"]
    for package in PACKAGES[engine]:
        sources += sorted(_HERE.parent.glob(f"{package}/kernels/*.py"))
    return hashlib.sha256(_machine() + b"".join(source.read_bytes() for source in sources)).hexdigest()[:20]


@cache
def _machine() -> bytes:
    """numba's version is read from its installer's record. Asking `importlib.metadata` takes far longer."""
    spec = find_spec("numba")
    folders = (spec and spec.submodule_search_locations) or ()
    numba = sorted(found.name for folder in folders for found in Path(folder).parent.glob("numba-*-info"))
    return repr((llvmlite.__version__, numba, llvm.get_process_triple(), processor())).encode()
