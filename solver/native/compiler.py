"""Compile one engine to an object file: `python -m solver.native.compiler ENGINE > FILE`.

This is the only module that imports numba, and it runs in a process of its own. numba leaves each function
unoptimised; the whole engine is then optimised once, which is several times quicker than optimising each
function again inside every caller.
"""

from __future__ import annotations

import gc
import importlib
import inspect
import pkgutil
import sys
from typing import Any

import llvmlite.binding as llvm
import numba
import numpy as np
from numba.extending import register_jitable

from solver.native.loader import entry_name, target_machine
from solver.native.records import structure

_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_AT_HAND = ("llvm.", "sqrt")
"""What the code may call without defining it: LLVM's own, and the C library's."""
_CONVENTION = "i32 (ptr, ptr, ptr)"
"""How the loader calls the code. It is numba's own way, so it is checked rather than trusted."""


def object_code(engine: str) -> bytes:
    """Machine code that exports the engine's `run`, and needs nothing from numba or Python."""
    entry = _entry(engine)
    module = llvm.parse_assembly(entry.inspect_llvm())
    _export_only(module, entry.native_name.removeprefix("cfunc."), entry_name(engine))
    machine = target_machine()
    passes = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    passes.getModulePassManager().run(module, passes)
    if needs := [f.name for f in module.functions if f.is_declaration and not f.name.startswith(_AT_HAND)]:
        raise RuntimeError(f"a kernel is not self-contained: it needs {needs}")
    return bytes(machine.emit_object(module))


def _export_only(module: Any, name: str, new_name: str) -> None:
    function = module.get_function(name)
    if str(function.global_value_type) != _CONVENTION:
        raise RuntimeError(f"numba {numba.__version__} calls its functions in a way that is new to us")
    function.name = new_name
    for symbol in (*module.functions, *module.global_variables):
        if not symbol.is_declaration and symbol.name != new_name:
            symbol.linkage = "internal"


def _entry(engine: str) -> Any:
    """Every function in the engine's folder is a kernel. Its `run` takes the engine's one record."""
    package = importlib.import_module(f"solver.{engine}.kernels")
    for found in pkgutil.iter_modules(package.__path__):
        module = importlib.import_module(f"{package.__name__}.{found.name}")
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(**_OPTIONS, no_cfunc_wrapper=True)(function)
    run = importlib.import_module(f"{package.__name__}.search").run
    record, _ = inspect.get_annotations(run).values()
    signature = numba.int64(numba.from_dtype(np.dtype(structure(record))))
    return numba.cfunc(signature, **_OPTIONS)(run)


if __name__ == "__main__":
    gc.disable()
    sys.stdout.buffer.write(object_code(sys.argv[1]))
