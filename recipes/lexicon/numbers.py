"""Numbers as recipes write them: "1 1/2", "1½", "0,5", "two"."""

from __future__ import annotations

import re
import unicodedata

_GLYPHS = "¼-¾⅐-⅞"
_FRACTION = rf"(?:[0-9]{{1,2}} ?[/⁄] ?[1-9][0-9]?(?![0-9])|[{_GLYPHS}])"
_THOUSANDS = r"[1-9][0-9]?,[0-9]{3}(?![0-9])"
NUMBER = (
    rf"(?:[0-9]{{1,3}}(?:\s|-|\s(?:and|&|\+)\s|(?=[{_GLYPHS}])){_FRACTION}|{_FRACTION}|{_THOUSANDS}"
    r"|[0-9]{1,6}(?:[.,][0-9]{1,4})?|\.[0-9]{1,3})(?![0-9])"
)
_COUNTS = "one two three four five six seven eight nine ten eleven twelve"
_PARTS = {"half": 1 / 2, "third": 1 / 3, "quarter": 1 / 4, "fourth": 1 / 4}
_WHOLES = {"a": 1, "an": 1} | {word: count for count, word in enumerate(_COUNTS.split(), 1)}
_WHOLE = "|".join(_WHOLES)
NUMBER_WORDS = (
    rf"(?:(?:{_WHOLE}) and a half|(?:a|one|two|three)[ -](?:{'|'.join(_PARTS)})s?|half|{_WHOLE})\b(?!['’])"
)
_FRACTIONS = ((0, 1), (1, 1), (1, 2), (1, 4), (3, 4), (1, 3), (2, 3))
_EIGHTHS = ((1, 8), (3, 8), (5, 8), (7, 8))


def read_number(text: str) -> float:
    """The value of a match of `NUMBER` or `NUMBER_WORDS`."""
    if text[0].isalpha():
        return _read_words(re.split(r"[ -]", text.lower().replace("and a ", "and ")))
    if re.fullmatch(_THOUSANDS, text):
        return float(text.replace(",", ""))
    if not (part := re.search(f"{_FRACTION}$", text)):
        return float(text.replace(",", "."))
    whole = re.match("[0-9]+", text[: part.start()])
    above, *below = re.split("[/⁄]", part[0])
    return (int(whole[0]) if whole else 0) + (
        int(above) / int(below[0]) if below else unicodedata.numeric(above)
    )


def _read_words(words: list[str]) -> float:
    whole, part = _WHOLES.get(words[0], 1), _PARTS.get(words[-1].removesuffix("s"), 1)
    return whole + part if "and" in words else whole * part


def as_fraction(value: float, *, eighths: bool = True) -> str:
    """The nearest fraction that a cook can measure: "1 1/3". It is never 0 for a value that is not."""
    if value >= 20 or not value:
        return str(round(value))
    if value < 3 / 32:
        return f"1/{min(round(1 / value), 64)}"
    whole = int(value)
    exact = any(abs(above / below - value % 1) < 0.001 for above, below in _EIGHTHS)
    choices = _FRACTIONS + _EIGHTHS if value < 3 / 16 or (eighths and (exact or not whole)) else _FRACTIONS
    above, below = min(choices, key=lambda choice: abs(choice[0] / choice[1] - value % 1))
    if below == 1:
        return str(whole + above)
    return f"{whole} {above}/{below}" if whole else f"{above}/{below}"


def as_decimal(value: float) -> str:
    """A decimal with no more digits than kitchen scales show: "1.25", "38", "335"."""
    if value < 0:
        return f"-{as_decimal(-value)}"
    if abs(value - round(value)) < 1e-6 and value >= 1:
        return str(round(value))
    if value >= 10:
        return str(round(value / 5) * 5 if value >= 100 else round(value))
    digits = 2 if value >= 0.1 else 4
    return f"{round(value, digits if value < 3 else 1):g}"
