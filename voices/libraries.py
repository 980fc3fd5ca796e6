"""Loading the native libraries, whose faults must not be taken for a damaged model."""

from __future__ import annotations

import re
from importlib import import_module

from voices.errors import VoiceError

_MISSING = re.compile(r"(lib[\w+-]+)\.so[.\d]*: cannot open shared object")
_DEBIAN = {
    "libatomic": "libatomic1",
    "libstdc++": "libstdc++6",
    "libgomp": "libgomp1",
    "libgcc_s": "libgcc-s1",
}


def load_library(module: str) -> None:
    """Import it. Raises VoiceError."""
    try:
        import_module(module)
    except (ImportError, OSError) as error:
        names = [name for name in _MISSING.findall(str(error)) if name in _DEBIAN]
        if names:
            cure = (
                f"Install it: sudo apt install {_DEBIAN[names[0]]}, or on Fedora sudo dnf install {names[0]}"
            )
            raise VoiceError(f"The system's library {names[0]} is missing", cure) from error
        raise VoiceError(
            f"The library {module} does not load ({error})", "Install Cookalong again."
        ) from error
