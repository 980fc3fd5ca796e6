"""A JSON object from another app, where any key may be missing, null or of an odd type."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction

_LARGEST_AMOUNT = 1e9
_NUMBER = re.compile(r"-?(?:[0-9]+\.?[0-9]*(?:e[-+]?[0-9]+)?|inf|nan)", re.IGNORECASE)


class Fields:
    """Keys match whatever their case and underscores: "recipe_yield" is "recipeYield"."""

    def __init__(self, values: Mapping[str, object]) -> None:
        self.values = values
        self._by_plain_key = {_plain(key): value for key, value in values.items()}

    def has(self, key: str) -> bool:
        return _plain(key) in self._by_plain_key

    def get(self, key: str) -> object:
        return self._by_plain_key.get(_plain(key))

    def text(self, *keys: str) -> str:
        """The first of these that holds any text. An object stands for its name."""
        return next(filter(None, (_as_text(self.get(key)) for key in keys)), "")

    def counted(self, key: str, quantity: str) -> str:
        """The name of a food or a unit, in the plural that it brings along if `quantity` is more than one."""
        is_many = self.number(quantity) > 1
        plurals = (named.text("plural_name") for named in self.records(key) if is_many)
        return next(plurals, "") or self.text(key)

    def texts(self, key: str) -> list[str]:
        """A list of names, or one text with commas between them."""
        value = self.get(key)
        items = value if isinstance(value, list) else _as_text(value).split(",")
        return list(filter(None, map(_as_text, items)))

    def records(self, key: str) -> list[Fields]:
        """A list of objects. Bare text becomes an object with the key "text"."""
        value = self.get(key)
        items = value if isinstance(value, list) else [value] if value else []
        return [Fields(item if isinstance(item, dict) else {"text": item}) for item in items]

    def number(self, key: str) -> float:
        """0 for what is no sensible number."""
        number = float(self.text(key)) if _NUMBER.fullmatch(self.text(key)) else 0
        return number if 0 < number < _LARGEST_AMOUNT else 0

    def amount(self, key: str) -> str:
        """A quantity as a cook writes it: "1 1/2" for 1.5, and nothing for 0."""
        if not (number := self.number(key)):
            return "" if _NUMBER.fullmatch(self.text(key)) else self.text(key)
        whole, part = divmod(Fraction(number).limit_denominator(8), 1)
        if part.denominator in (2, 3, 4, 8) and abs(whole + part - number) < 0.005:
            return f"{whole} {part}" if whole else str(part)
        return f"{number:g}"


def _plain(key: str) -> str:
    return key.replace("_", "").casefold()


def _as_text(value: object) -> str:
    if isinstance(value, list) and value:
        value = value[0]
    if isinstance(value, dict):
        value = value.get("name")
    return str(value).strip() if isinstance(value, str | int | float) and not isinstance(value, bool) else ""
