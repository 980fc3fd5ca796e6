"""A JSON object from another app, where any key may be missing, null or of an odd type."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from recipes.importing import limits
from recipes.importing.tidying import too_long
from recipes.lexicon.durations import durations_in, plain_text

_LARGEST_AMOUNT = 1e9
_NUMBER = re.compile(r"-?(?:[0-9]+\.?[0-9]*(?:e[-+]?[0-9]+)?|inf|nan)", re.IGNORECASE)
_ISO_DURATION = re.compile(
    r"p(?:0+y)?(?:0+m)?(?:([\d.]+)w)?(?:([\d.]+)d)?(?:t(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?)?"
)
_ISO_UNITS = (7 * 86_400, 86_400, 3600, 60, 1)
_LONGEST_TIME = 366 * 86_400
_WRITTEN = re.compile("instruction|ingredient|direction|steps|notes|description|yield")
_CHARACTERS_FOR_VALUE = 4


class Fields:
    """Keys match whatever their case and spacing: "prep_time" is "prepTime" and "Prep time"."""

    def __init__(self, values: Mapping[str, object]) -> None:
        self.values = values
        self._by_plain_key = {_plain(key): value for key, value in values.items()}

    def has(self, key: str) -> bool:
        return _plain(key) in self._by_plain_key

    def refuse_overlong(self) -> None:
        """Raise if it is a recipe past the limits, before any time is spent on its words."""
        waiting = [value for key, value in self._by_plain_key.items() if _WRITTEN.search(key)]
        room = limits.WRITTEN_CHARACTERS
        while waiting:
            value = waiting.pop()
            if isinstance(value, dict | list):
                waiting += value.values() if isinstance(value, dict) else value
            is_words = isinstance(value, str) and not value.startswith("data:")
            room -= _CHARACTERS_FOR_VALUE + (len(str(value)) if is_words else 0)
            if room < 0 or (isinstance(value, list) and len(value) > limits.ITEMS):
                raise too_long()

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
        items = value if isinstance(value, list) else _as_text(value).split(",", limits.ITEMS)
        return list(filter(None, map(_as_text, items[: limits.ITEMS])))

    def records(self, key: str) -> list[Fields]:
        """A list of objects. Bare text becomes an object with the key "text"."""
        value = self.get(key)
        items = value if isinstance(value, list) else [value] if value else []
        return [Fields(item if isinstance(item, dict) else {"text": item}) for item in items[: limits.ITEMS]]

    def number(self, key: str) -> float:
        """0 for what is no sensible number."""
        number = float(self.text(key)) if _NUMBER.fullmatch(self.text(key)) else 0
        return number if 0 < number < _LARGEST_AMOUNT else 0

    def seconds(self, *keys: str) -> int:
        """The first of these that holds a time: "PT1H30M", "1 hr 30 min", or a bare number of minutes."""
        return next(filter(None, (_seconds(self.text(key)[:100]) for key in keys)), 0)

    def amount(self, key: str) -> str:
        """A quantity as a cook writes it: "1 1/2" for 1.5, and nothing for 0."""
        if not (number := self.number(key)):
            return "" if _NUMBER.fullmatch(self.text(key)) else self.text(key)
        whole, part = divmod(Fraction(number).limit_denominator(8), 1)
        if part.denominator in (2, 3, 4, 8) and abs(whole + part - number) < 0.005:
            return f"{whole} {part}" if whole else str(part)
        return f"{number:g}"


def has_any(values: Mapping[str, object], plain_keys: frozenset[str]) -> bool:
    """A quick look at an object, which is one of very many and probably of no interest."""
    return len(values) <= limits.ITEMS and not plain_keys.isdisjoint(map(_plain, values))


@lru_cache(maxsize=4096)
def _plain(key: str) -> str:
    return re.sub(r"[_ .-]", "", key[:100]).casefold()


def _seconds(text: str) -> int:
    plain = plain_text(text)
    try:
        if iso := _ISO_DURATION.fullmatch(plain):
            seconds = sum(
                float(count) * unit for count, unit in zip(iso.groups("0"), _ISO_UNITS, strict=True)
            )
        else:
            unit = " hours" if ":" in plain else " minutes"
            found = durations_in(
                plain + unit if re.fullmatch(r"[\d.: –-]+", plain) else plain.removeprefix("pt")
            )
            seconds = found[0].seconds if found else 0
    except ValueError:
        return 0
    return round(seconds) if seconds <= _LONGEST_TIME else 0


def _as_text(value: object) -> str:
    if isinstance(value, list) and value:
        value = value[0]
    if isinstance(value, dict):
        value = value.get("name") or value.get("@value")
    return str(value).strip() if isinstance(value, str | int | float) and not isinstance(value, bool) else ""
