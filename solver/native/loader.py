"""Load the engines' machine code, from the user's cache folder or by compiling it first.

Loading needs llvmlite alone, so a warm start pays for neither numba nor numpy. ctypes calls the code, and
lets go of the GIL while it runs.
"""

from __future__ import annotations

import atexit
import ctypes
import hashlib
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from typing import Any

import llvmlite
import llvmlite.binding as llvm
import platformdirs

ENGINES = ("beam", "clauses")
_HERE = Path(__file__).parent
_DIGEST_BYTES = hashlib.sha256().digest_size
_COMPILING = "Compiling the solver for this machine. This happens once, and takes under a minute."

_lock = threading.Lock()
_entries: dict[str, Callable[[object], int]] = {}
_linkers: list[Any] = []


def entry(engine: str) -> Callable[[object], int]:
    """The engine's `run`, to be called with its record."""
    load()
    return _entries[engine]


def load(on_progress: Callable[[str], None] | None = None) -> None:
    """Make every engine ready, if it is not yet."""
    with _lock:
        if _entries:
            return
        files = {engine: cache_file(engine) for engine in ENGINES}
        code = {engine: _read(file) for engine, file in files.items()}
        if missing := [engine for engine in ENGINES if not code[engine]]:
            if on_progress:
                on_progress(_COMPILING)
            with ExitStack() as stack:
                compilers = {engine: stack.enter_context(_compiler(engine)) for engine in missing}
                for engine, compiler in compilers.items():
                    code[engine] = _output(compiler)
                    _write(files[engine], code[engine])
        _entries.update({engine: _link(engine, code[engine]) for engine in ENGINES})


def is_cached() -> bool:
    """Whether `load` would find every engine compiled."""
    return all(_read(cache_file(engine)) for engine in ENGINES)


def cache_file(engine: str) -> Path:
    """Where the engine's code is kept. The name changes with the source, the compiler and the processor."""
    digest = hashlib.sha256(
        repr((llvmlite.__version__, _numba(), llvm.get_process_triple(), _processor())).encode()
    )
    kernels = _HERE.parent.glob(f"{engine}/kernels/*.py")
    for source in (_HERE.parent / "limits.py", *sorted([*_HERE.glob("*.py"), *kernels])):
        digest.update(source.read_bytes())
    return platformdirs.user_cache_path("cookalong") / "kernels" / f"{engine}-{digest.hexdigest()[:20]}.bin"


def entry_name(engine: str) -> str:
    """The symbol that the engine's code exports."""
    return f"cookalong_{engine}"


def target_machine() -> Any:
    """This processor, as LLVM describes it."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    name, features = _processor()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(name, features, opt=3, codemodel="jitdefault", jit=True)


def _processor() -> tuple[str, str]:
    try:
        return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    except RuntimeError:
        return llvm.get_host_cpu_name(), ""


def _numba() -> list[str]:
    """Its version, from the name of its installer's record. Asking `importlib.metadata` takes far longer."""
    spec = find_spec("numba")
    folders = (spec and spec.submodule_search_locations) or ()
    return sorted(found.name for folder in folders for found in Path(folder).parent.glob("numba-*-info"))


def _command(engine: str) -> list[str]:
    return [sys.executable, "-P", "-m", "solver.native.compiler", engine]


@contextmanager
def _compiler(engine: str) -> Iterator[Popen[bytes]]:
    """A process that does not outlive this one."""
    settings = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    settings |= {"NUMBA_OPT": "0", "PYTHONPATH": os.pathsep.join([str(_HERE.parents[1]), *sys.path[1:]])}
    with Popen(_command(engine), env=settings, stdin=DEVNULL, stdout=PIPE, stderr=PIPE) as process:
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


def _read(file: Path) -> bytes:
    """The code in a cache file; nothing if it is absent or damaged."""
    try:
        stored = file.read_bytes()
    except OSError:
        return b""
    digest, code = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
    return code if hashlib.sha256(code).digest() == digest else b""


def _write(file: Path, code: bytes) -> None:
    """Keep the code if the folder allows. If not, the next run compiles again."""
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            draft = Path(folder, file.name)
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(file)


def _link(engine: str, code: bytes) -> Callable[[object], int]:
    linker = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    linker.add_object_file(llvm.ObjectFileRef.from_data(code))
    linker.finalize_object()
    _linkers.append(linker)
    address = linker.get_function_address(entry_name(engine))
    function = ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_void_p] * 3)(address)

    def run(record: Any) -> int:
        # numba's calling convention: where to put the result, and an exception; then the arguments.
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        if function(ctypes.byref(result), ctypes.byref(exception), ctypes.byref(record)):
            raise RuntimeError(f"a kernel of the {engine} search failed")
        return result.value

    return run
