"""Compile one engine to an object file.

This runs in a process of its own. numba leaves each function unoptimised; the whole engine is then optimised
once, which is several times quicker than optimising each function again inside every caller.
"""

from __future__ import annotations

import importlib
import inspect
import pkgutil
from functools import cache
from typing import Any

import llvmlite.binding as llvm
import numba
import numpy as np
from numba.extending import register_jitable

from solver.native.cache import PACKAGES
from solver.native.linking import entry_name, target_machine
from solver.native.records import structure

_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_AT_HAND = ("llvm.", "sqrt", "log")
"""What the code may call without defining it: LLVM's own, and the C library's."""
_CONVENTION = "i32 (ptr, ptr, ptr)"
"""How the loader calls the code. It is numba's own way, so it is checked rather than trusted."""


def object_code(engine: str) -> bytes:
    """Machine code that exports the engine's `run`, and needs nothing from numba or Python."""
    run, signature, _ = kernel_of(engine)
    entry = numba.cfunc(signature, **_OPTIONS)(run)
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


def kernel_of(engine: str) -> tuple[Any, Any, Any]:
    """The engine's `run`, its signature, and the layout of the one record that it takes."""
    for package in PACKAGES[engine]:
        _register(f"solver.{package}.kernels")
    run = importlib.import_module(f"solver.{engine}.kernels.search").run
    record, _ = inspect.get_annotations(run).values()
    layout = np.dtype(structure(record))
    return run, numba.int64(numba.from_dtype(layout)), layout


@cache
def _register(package: str) -> None:
    """Every function in the package is a kernel."""
    for found in pkgutil.iter_modules(importlib.import_module(package).__path__):
        module = importlib.import_module(f"{package}.{found.name}")
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(**_OPTIONS, no_cfunc_wrapper=True)(function)
