"""A recipe's id, made from its title."""

from __future__ import annotations

import re
import unicodedata

_LONGEST_ID = 60
# A kitchen's file, and the names that Windows keeps for devices.
_RESERVED = re.compile(r"kitchen|con|prn|aux|nul|com[0-9]|lpt[0-9]")


def id_for(title: str) -> str:
    """A name that is easy to type and safe for a file: "Crème brûlée!" is "creme-brulee"."""
    letters = unicodedata.normalize("NFKD", title.casefold())
    plain = unicodedata.normalize("NFC", re.sub(r"(?<=[a-z])[\u0300-\u036f]+|['’]", "", letters))
    words = "".join(char if unicodedata.category(char)[0] in "LMN" else " " for char in plain).split()
    name = "-".join(words)[:_LONGEST_ID].strip("-") or "recipe"
    return f"{name}-recipe" if _RESERVED.fullmatch(name) else name
