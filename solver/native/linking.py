"""Machine code, made callable. ctypes calls it, and lets go of the GIL while it runs."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm

from solver.native.cache import processor

Entry = Callable[[Any], int]
"""An engine's `run`, to be called with its record."""

_linkers: list[Any] = []


def entry_name(engine: str) -> str:
    """The symbol that the engine's code exports."""
    return f"cookalong_{engine}"


def target_machine() -> Any:
    """This processor, as LLVM describes it."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    name, features = processor()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(name, features, opt=3, codemodel="jitdefault", jit=True)


def link(engine: str, code: bytes) -> Entry:
    """Load an object file into this process, for good."""
    linker = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    linker.add_object_file(llvm.ObjectFileRef.from_data(code))
    linker.finalize_object()
    _linkers.append(linker)
    if not (address := linker.get_function_address(entry_name(engine))):
        raise RuntimeError(f"the code of the {engine} search has no entry")
    function = ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_void_p] * 3)(address)

    def run(record: Any) -> int:
        # numba's calling convention: where to put the result, and an exception; then the arguments.
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        if function(ctypes.byref(result), ctypes.byref(exception), ctypes.byref(record)):
            raise RuntimeError(f"a kernel of the {engine} search failed")
        return result.value

    return run
