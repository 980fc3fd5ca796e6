"""Each module measures one part against its targets: `python -m benchmarks.NAME`."""

import hashlib
import sys
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared(part: str) -> Path:
    """A file or folder of the outside data. Without it, the benchmark is skipped with the reason."""
    if not (SHARED / part).exists():
        print(f"Skipped: this benchmark needs ../shared/{part}, which is absent.")
        sys.exit(0)
    return SHARED / part


def is_set_aside(key: str) -> bool:
    """Whether the sample with this text, title or name is in the third that no one reads or tunes on."""
    return hashlib.sha256(key.casefold().encode()).digest()[0] % 3 == 0
