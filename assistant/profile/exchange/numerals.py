"""Numbers as spreadsheets write them around the world: 1,234.5 and 1.234,5 and 1 234,5."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from recipes.errors import InputError, quoted

_FORM = r"[-+]?(?:(?:[1-9]\d{0,2}(?:[G '’]\d{3})+|\d+)(?:[D]\d*)?|[D]\d+)(?:[eE][-+]?\d+)?"
"""G stands for the mark between groups of thousands, and D for the decimal mark."""
_FORMS = {mark: re.compile(_FORM.replace("D", mark).replace("G", groups)) for mark, groups in (".,", ",.")}


def decimal_marks(texts: Iterable[str]) -> str:
    """The decimal marks that some of these numbers cannot be read without."""
    readings = (_readings(text) for text in texts if not text.isdecimal())
    return "".join({mark for reading in readings if len(reading) == 1 for mark in reading})


def parse_number(text: str, marks: str) -> float | None:
    """The number that a text is, if any. `marks`, those of its file, settle one such as 1,234."""
    readings = _readings(text)
    if len({*readings.values()}) < 2:
        return next(iter(readings.values()), None)
    if len(marks) == 1:
        return readings[marks]
    small, large = sorted(readings.values())
    cure = f"Write {large:.0f}, or else {small:.4f}."
    raise InputError(f"{quoted(text)} could have a decimal mark or a thousands mark", cure)


def number_text(number: float | None) -> str:
    """The shortest text that reads back as the same number; none for None."""
    return "" if number is None else repr(float(number)).removesuffix(".0")


def _readings(text: str) -> dict[str, float]:
    plain = unicodedata.normalize("NFKC", text).replace("−", "-")
    return {
        mark: float(re.sub(rf"[^-+\deE{mark}]", "", plain).replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(plain)
    }
