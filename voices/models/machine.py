"""What this machine can afford to run."""

from __future__ import annotations

import os
import platform
from contextlib import suppress
from pathlib import Path

_LEAST_MEMORY = 6 * 10**9


def affords_second_opinion() -> bool:
    """Whether Whisper Small takes about a second here, and leaves room for the rest."""
    is_fast = platform.system() == "Darwin"
    with suppress(OSError):
        is_fast = "avx2" in Path("/proc/cpuinfo").read_text().split()
    return is_fast and os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >= _LEAST_MEMORY
