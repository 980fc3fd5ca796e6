"""Numbers and lengths of time, in words or digits. Each reader yields (end, value) for every reading."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from assistant.talk.language import Language
from assistant.talk.understanding.words import Separator, Word

Readings = Iterator[tuple[int, Fraction]]

_DIGITS = re.compile(r"[0-9]{1,7}(?:[.,][0-9]{1,2}|/[1-9][0-9]?)?|\.[0-9]{1,2}")
_THOUSANDS = re.compile(r"[0-9]{1,3},[0-9]{3}")


class Numbers:
    """Reads the numbers among some words."""

    def __init__(self, words: Sequence[Word], language: Language) -> None:
        self._words, self._language = words, language
        self._spelt = [word.readings for word in words]
        self._quantities: dict[int, list[tuple[int, Fraction]]] = {}

    def whole(self, at: int) -> Readings:
        """A plain number: "12", "2.5", "twenty five", "a hundred and eighty"."""
        text = self._words[at].text if at < len(self._words) else ""
        if _THOUSANDS.fullmatch(text):
            yield at + 1, Fraction(text.replace(",", ""))
        elif _DIGITS.fullmatch(text):
            yield at + 1, Fraction(text.replace(",", "."))
        for end, value in self._below_hundred(at):
            yield end, value
            yield from self._scaled(end, value)
            if self._is(end, "points") and (digit := self._value(end + 1, "numbers")) is not None:
                yield end + 2, value + digit / 10
        if self._is(at, "ones"):
            yield from self._scaled(at + 1, Fraction(1))

    def quantity(self, at: int) -> Readings:
        """A number of something: also "a", "a couple of", "half an", "one and a half"."""
        if at not in self._quantities:
            self._quantities[at] = list(self._quantity(at))
        return iter(self._quantities[at])

    def duration(self, at: int, below: Fraction | None = None) -> Readings:
        """Seconds: "an hour and a half", "about three more minutes", "2 hours 30"."""
        if self._is(at, "hedges"):
            yield from self.duration(at + 1, below)
        for end, count in self.quantity(at):
            end = self._past(end, "mores")
            unit = self._value(end, "time_units")
            if unit is not None and (below is None or unit < below):
                yield end + 1, count * unit
                for last, rest in self._rest_of_duration(end + 1, unit):
                    yield last, count * unit + rest

    def _quantity(self, at: int) -> Readings:
        yield from self._fraction(at)
        if self._is(at, "ones"):
            yield at + 1, Fraction(1)
        start = self._past(at, "ones")
        if (count := self._value(start, "counts")) is not None:
            yield self._past(start + 1, "ofs"), count
        for end, value in self.whole(at):
            yield end, value
            for last, part in self._fraction(self._past(end, "ands")):
                yield last, value + part

    def _rest_of_duration(self, at: int, unit: Fraction) -> Readings:
        if at >= len(self._words) or self._words[at].gap is Separator.STOP:
            return
        start = self._past(at, "ands")
        yield from self.duration(start, unit)
        if start > at:
            yield from ((end, part * unit) for end, part in self._fraction(start))
        if unit > 1:
            yield from ((end, count * unit / 60) for end, count in self.whole(start) if 5 <= count < 60)

    def _below_hundred(self, at: int) -> Readings:
        if (value := self._value(at, "numbers")) is not None:
            yield at + 1, value
            if value >= 20 and 0 < (units := self._value(at + 1, "numbers") or 0) < 10:
                yield at + 2, value + units

    def _scaled(self, at: int, count: Fraction) -> Readings:
        if (scale := self._value(at, "scales")) is not None:
            yield at + 1, count * scale
            for end, rest in self._below_hundred(self._past(at + 1, "ands")):
                yield end, count * scale + rest
                if (self._value(end, "scales") or scale) < scale:
                    yield from ((last, count * scale + more) for last, more in self._scaled(end, rest))

    def _fraction(self, at: int) -> Readings:
        parts = [(at + 1, value) for _, value in self.whole(at) if value < 1 and value.denominator > 1]
        for end, count in [(self._past(at, "ones"), Fraction(1)), *self._below_hundred(at)]:
            if (part := self._value(end, "fractions")) is not None and count * part < 1:
                parts.append((end + 1, count * part))
        for end, value in parts:
            yield end, value
            if self._is(article := self._past(end, "ofs"), "ones"):
                yield article + 1, value

    def _value(self, at: int, table: str) -> Fraction | None:
        values: Mapping[str, int | str] = self._language.table(table)
        for word in self._readings(at):
            if word in values:
                return Fraction(values[word])
        return None

    def _is(self, at: int, kind: str) -> bool:
        return not self._language.lists[kind].isdisjoint(self._readings(at))

    def _past(self, at: int, kind: str) -> int:
        return at + self._is(at, kind)

    def _readings(self, at: int) -> tuple[str, ...]:
        return self._spelt[at] if at < len(self._words) else ()
