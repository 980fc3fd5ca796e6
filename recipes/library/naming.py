"""Ids, made from titles and other words."""

from __future__ import annotations

import re
import sys
import unicodedata

_LONGEST_ID = 60
_SPELT_OUT = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
# A kitchen's file, and the names that Windows keeps for devices.
_RESERVED = re.compile(r"kitchen|con|prn|aux|nul|com[0-9]|lpt[0-9]")


def id_for(title: str) -> str:
    """A name that is easy to type and safe for a file: "Crème brûlée!" is "creme-brulee"."""
    encoding = sys.getfilesystemencoding()
    name = slug(slug(title).encode(encoding, "replace").decode(encoding)) or "recipe"
    return f"{name}-recipe" if _RESERVED.fullmatch(name) else name


def slug(text: str) -> str:
    """Letters and digits joined by hyphens, fit for an id or a label."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_SPELT_OUT))
    plain = unicodedata.normalize("NFC", re.sub(r"(?<=[a-z])[\u0300-\u036f]+|['’]", "", letters))
    words = "".join(char if unicodedata.category(char)[0] in "LMN" else " " for char in plain).split()
    return "-".join(words)[:_LONGEST_ID].strip("-")
