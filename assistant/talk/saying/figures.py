"""Amounts and times as people say them: "half a teaspoon", "an hour and a half"."""

from __future__ import annotations

import re
from datetime import datetime

from assistant.talk.language import Language
from recipes.amounts import Amount, Unit, find_unit, parse_ingredient
from recipes.lexicon.durations import TIME_UNITS
from recipes.lexicon.numbers import CARDINALS, NUMBER

_MEASURE = re.compile(
    rf"(?<![\w/.])((?:{NUMBER})(?:\s?[-–]\s?(?:{NUMBER}))?)\s?(°\s?[CF]|[a-zA-Z]+)\b(\.(?= [a-z\d(]))?"
)
_EXACT_BELOW = 300
_LEAST_DEGREES = 50
"""Below this, a bare "C" may be cups."""
# From so many seconds up, a forecast is rounded to this many.
_ROUNDING = ((3 * 3600, 300), (100, 60), (50, 30), (20, 10), (0, 1))


class Figures:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.say = language.say
        self._speech = language.file("speech")

    def length(self, seconds: float) -> str:
        """An exact length of time."""
        whole = abs(round(seconds))
        if named := self._speech["lengths"].get(str(whole)):
            return str(named)
        parts = [f"{count} {names[count != 1]}" for count, names in self._parts(whole)]
        return self.language.join(parts)

    def about(self, seconds: float) -> str:
        """A length of time that is only a forecast."""
        step = next(step for least, step in _ROUNDING if abs(seconds) >= least)
        return self.length(max(1, round(abs(seconds) / step)) * step)

    def left(self, seconds: int) -> str:
        """What a timer has left: to the second only where that matters."""
        return self.length(seconds) if seconds < _EXACT_BELOW else self.about(seconds)

    def length_before_noun(self, seconds: int) -> str:
        """The "10 minute" of "the 10 minute timer"."""
        return " ".join(f"{count} {names[0]}" for count, names in self._parts(seconds))

    def clock(self, moment: datetime, now: datetime) -> str:
        """A time of day, with its day unless that is today."""
        clock = self._speech["clock"]
        hour = moment.hour if clock["hours"] == 24 else moment.hour % 12 or 12
        form = clock["other" if moment.minute else "whole"]
        time = form.format(hour=hour, minute=moment.minute, half=clock["halves"][moment.hour // 12])
        days = (moment.date() - now.date()).days
        form = "{time}" if days < 1 else clock["tomorrow" if days == 1 else "other_day"]
        return str(form.format(time=time, day=clock["weekdays"][moment.weekday()]))

    def amount(
        self, amount: Amount, food: str = "", size: Amount | None = None, *, counted: bool = True
    ) -> str:
        """An amount, of a food if one is given. It is "one egg" if `counted`, or else "an egg"."""
        unit, form = amount.unit, self._speech["amount"]
        sized = f"{self._number(size.numbers())} {size.unit.word} " if size and size.unit else ""
        one, several = (sized + unit.word, sized + unit.words) if unit else (sized + food,) * 2
        low, _, high = amount.numbers().partition("-")
        if high:
            said = self._count(amount, several)
        elif low in self._speech["fractions"]:
            said = self._speech["fractions"][low][1].format(self.language.one(one))
        elif low == "1":
            said = self.language.one(one) if unit or sized or not counted else f"{self._word(low)} {one}"
        else:
            said = f"{self._word(low) if sized else self._number(low)} {several}"
        return str(form["of"].format(amount=said, food=food) if unit and food else said).strip()

    def ingredient(self, line: str, *, counted: bool = True) -> str:
        """A recipe's ingredient line."""
        item, form = parse_ingredient(line), self._speech["amount"]
        if not item.amount or not item.food:
            return self.uncapitalised(self.prose(line))
        said = self.amount(item.amount, self.uncapitalised(self.prose(item.food)), item.size, counted=counted)
        said = form["each"].format(food=said) if item.per_person else said
        return str(form["noted"].format(food=said, note=self.prose(item.note)) if item.note else said)

    def uncapitalised(self, text: str) -> str:
        """Words as they stand inside a sentence, where only a proper name keeps its capital."""
        propers = self.language.lists["propers"]
        return " ".join(
            word.lower() if word == word.capitalize() and word.lower() not in propers else word
            for word in text.split()
        )

    def prose(self, text: str) -> str:
        """A recipe's own sentence, with its short units and its fractions spelt out."""
        return _MEASURE.sub(self._measure, " ".join(text.split()))

    def _measure(self, found: re.Match[str]) -> str:
        word, rest = found[2].replace(" ", ""), found.string[found.end() :]
        amount = parse_ingredient(f"{found[1]} {word if word in ('g', 'ml', 'kg', 'l') else ''} x").amount
        amount = amount and Amount(amount.quantity, None, amount.up_to)
        if amount and word in ("C", "F") and amount.most >= _LEAST_DEGREES:
            word = f"°{word}"
        if not amount or (len(word) == 1 and word not in ("g", "l")):
            return found[0]
        if word in self.language.lists["time_units"]:
            one, several = self._speech["time_units"][str(TIME_UNITS[word])]
            as_written = word in (one, several)
            return self._count(amount, word if as_written else one if amount.most == 1 else several)
        if not (unit := find_unit(word)):
            return self.amount(amount, word) if self._is_food(word) and amount.most % 1 else found[0]
        if self._describes(unit, rest):
            return self._count(amount, unit.word)
        said = self.amount(Amount(amount.quantity, unit, amount.up_to))
        following = re.match(r" (\w+)", rest)
        if following and unit.is_measure and following[1] not in self.language.lists["small"]:
            return str(self._speech["amount"]["of"].format(amount=said, food="")).rstrip()
        return said

    def _count(self, amount: Amount, noun: str) -> str:
        low, _, high = amount.numbers().partition("-")
        numbers = self._speech["amount"]["range"].format(low=self._number(low), high=self._number(high))
        return f"{numbers if high else self._number(low)} {noun}"

    def _is_food(self, word: str) -> bool:
        return self.language.stem(word) in self.language.stems("foods")

    def _word(self, written: str) -> str:
        """A small number as a word, where digits would run into the next."""
        words = {str(value): word for word, value in CARDINALS.items()}
        return words.get(written) or self._number(written)

    def _describes(self, unit: Unit, rest: str) -> bool:
        """Whether a length stands before a noun, as in "3 cm chunks"."""
        following = re.match(r" (\w+)", rest)
        lists = self.language.lists
        is_noun = following and following[1] not in lists["small"] and following[1] not in lists["extents"]
        return unit.dimension == "length" and bool(is_noun)

    def _number(self, written: str) -> str:
        whole, _, fraction = written.rpartition(" ")
        if fraction not in self._speech["fractions"]:
            return written
        whole = self._word(whole) if whole else ""
        alone = self._speech["fractions"][fraction][0]
        return str(self._speech["amount"]["mixed"].format(whole=whole, fraction=alone) if whole else alone)

    def _parts(self, seconds: int) -> list[tuple[int, list[str]]]:
        parts: list[tuple[int, list[str]]] = []
        for size, names in self._speech["time_units"].items():
            count, seconds = divmod(seconds, int(size))
            if count or (size == "1" and not parts):
                parts.append((count, names))
        return parts
