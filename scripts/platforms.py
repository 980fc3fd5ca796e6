"""Where every compiled dependency has a wheel. Elsewhere pip fails late, or compiles for an hour."""

from __future__ import annotations

import os
import platform
import sys
import sysconfig
from typing import NamedTuple

OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)
_OLDEST_GLIBC = (2, 28)
_OLDEST_MACOS = (14,)
_A_SYSTEM = "Use a 64-bit Linux from 2019 or later, such as Debian, Ubuntu or Raspberry Pi OS."


class Platform(NamedTuple):
    python: tuple[int, ...]
    is_plain_cpython: bool
    system: str
    processor: str
    bits: int
    release: tuple[int, ...]
    """Of glibc on Linux, and of macOS there. Empty where there is neither."""


def this_platform() -> Platform:
    is_plain = sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED")
    try:
        release = platform.mac_ver()[0] or (os.confstr("CS_GNU_LIBC_VERSION") or "").split()[-1]
    except (AttributeError, IndexError, OSError, ValueError):
        release = ""
    return Platform(
        sys.version_info[:2],
        is_plain,
        platform.system(),
        platform.machine(),
        64 if sys.maxsize > 2**32 else 32,
        tuple(int(part) for part in release.split(".") if part.isdigit()),
    )


def why_unsupported(here: Platform) -> str:
    """The cause and the cure, or nothing where Cookalong can be installed."""
    if cause := _system_fault(here):
        return f"Cookalong cannot be set up {cause}. {_A_SYSTEM}"
    if here.is_plain_cpython and OLDEST_PYTHON <= here.python <= NEWEST_PYTHON:
        return ""
    kind = "" if here.is_plain_cpython else " in another build than the usual one"
    return (
        f"Cookalong needs Python {_dotted(OLDEST_PYTHON)} to {_dotted(NEWEST_PYTHON)}, and this is "
        f"{_dotted(here.python)}{kind}. Install one of those, and run this with it: python3.13 scripts/run.py"
    )


def _system_fault(here: Platform) -> str:
    if here.system == "Darwin":
        is_recent = here.processor == "arm64" and here.release >= _OLDEST_MACOS
        return "" if is_recent else "on an Intel Mac, or before macOS 14"
    if here.system != "Linux":
        return f"by this script on {here.system}"
    if here.bits != 64:
        return "on a 32-bit system"
    if here.processor not in ("x86_64", "aarch64"):
        return f"on this processor ({here.processor})"
    return "" if here.release >= _OLDEST_GLIBC else f"without glibc {_dotted(_OLDEST_GLIBC)} or later"


def _dotted(version: tuple[int, ...]) -> str:
    return ".".join(map(str, version))
