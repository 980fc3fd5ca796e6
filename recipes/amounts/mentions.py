"""Finds every amount that a text mentions, with its place, so that the words around it can be kept."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from recipes.amounts.amount import Amount
from recipes.lexicon.numbers import CARDINALS, NUMBER, NUMBER_WORDS, PARTS, SCALES, read_number
from recipes.lexicon.units import UNITS, Unit, find_unit

# Most words are passed over by their first letters, which is far quicker than trying each number on them.
_OPENINGS = "|".join(sorted({word[:3] for word in (*CARDINALS, *PARTS, *SCALES)}))
_NUMBERS = re.compile(
    r"(?=\S)(?:(?<![\w#°])(?<![0-9][.,:/⁄])|(?<=[0-9]x)|(?<=\bx))"
    rf"(?=[0-9.¼-¾⅐-⅞]|an?\b|{_OPENINGS})(?P<between>(?<=between ))?"
    rf"(?P<low>{NUMBER}|{NUMBER_WORDS})"
    rf"(?:(?P<dash>\s?[-–—~]\s?|-?\s(?:to|or)\s|(?(between)\sand\s|-to-))(?P<high>{NUMBER}|(?!an?\b){NUMBER_WORDS}))?",
    re.IGNORECASE,
)
_ARTICLE = re.compile(r"(?:\sof)?\san?\b", re.IGNORECASE)
_UNIT = re.compile(
    r"(?P<gap>\s(?:very\s)?(?:heap(?:ed|ing)|level|rounded|scant|generous|good|full|more|additional|extra|metric"
    r"|big|large|medium|small|thin|thick)\s|\s{0,3}|-)"
    r"(?P<unit>(?:(?:fl\.?|fluid|table|tea)\s(?=oz|ounce|spoon))?[a-z]+)\b(?!['’]|-(?!size|thick|wide|long|deep))",
    re.IGNORECASE,
)
_INCH_MARK = re.compile(r"(?P<gap>\s?|-)(?P<unit>[\"”″]|''|in\.(?=\s[a-z])|(?<!\s)in\b)")
_DEGREES = re.compile(
    r"(?P<gap>\s?|-)(?P<unit>(?:[°º˚]|o(?=[cf]\b)|deg(?:rees?|\.)?|grad)\s?(?P<scale>c(?:elsius|entigrade)?|f(?:ahrenheit)?)\b"
    r"|(?P<bare>celsius|fahrenheit|[cf])\b|(?P<sign>[℃℉])|[°º˚]|(?:degrees?|deg|grad)\b)",
    re.IGNORECASE,
)
_NOT_FOOD = re.compile(
    r"\s?%|[:/][0-9]|(?:st|nd|rd|th)\b|-[^\W\d]|[\s-]?(?:more\s|extra\s|full\s)?"
    r"(?:s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|days?|weeks?|months?|years?|times|percent|proof"
    r"|parts?|spice|k?cal|calories|w|watts?|psi)\b",
    re.IGNORECASE,
)
_NOT_A_QUANTITY = re.compile(
    r"00.*|[1-9][0-9]/[1-9]0|[0-9]5/[0-9]5|[0-9]{2}/[0-9]"
)  # 00 flour, an 80/20 mince
_JOINS_PARTS = re.compile(r"\.?,?\s?(?:(?:plus|and|[+&])\s?)?(?=[\w¼-¾⅐-⅞])", re.IGNORECASE)
_BEFORE_DIFFERENCE = re.compile(
    r"\b(?:by|(?:another|a further|an extra|an additional)|(?:reduce|lower|raise|increase|decrease|drop)"
    r" (?:the |your )?(?:oven |heat |temperature |temp )+)\s?(?:about |around |roughly )?$",
    re.IGNORECASE,
)
_AFTER_DIFFERENCE = re.compile(
    r"(?: ?\([^()]{1,12}\))? (?:lower|higher|hotter|cooler|warmer|colder|less|more|below|above)\b",
    re.IGNORECASE,
)
_LARGEST_DIFFERENCE = 100
_MOST_CUPS = 30
_HOTTEST_OVEN_C = 290
_unit_named = lru_cache(maxsize=1024)(find_unit)


@dataclass(frozen=True, slots=True)
class Mention:
    """An amount in a text. Its numbers run from `start` to `middle`, and its unit from there to `end`."""

    amount: Amount
    start: int
    middle: int
    end: int
    dash: str = "-"
    gap: str = ""
    """What stands between the numbers and the unit."""
    spelling: str = ""
    """The unit as it is written."""
    numbers: str = ""
    """The numbers as they are written."""
    larger: Unit | None = None
    """The pounds of "1 lb 4 oz", whose amount is in ounces and whose `gap` joins its two parts."""

    @property
    def names_scale(self) -> bool:
        """Whether degrees say which they are."""
        return bool(re.search("[cf℃℉]", self.spelling, re.IGNORECASE))

    @property
    def in_words(self) -> bool:
        return self.numbers[0].isalpha()

    @property
    def is_article(self) -> bool:
        return self.numbers.lower() in ("a", "an")

    @property
    def dimension(self) -> str:
        return self.amount.unit.dimension if self.amount.unit else ""

    @property
    def is_measure(self) -> bool:
        return bool(self.amount.unit and self.amount.unit.is_measure)

    @property
    def is_food(self) -> bool:
        return self.dimension not in ("length", "temperature")


def mentions(text: str, position: int = 0) -> Iterator[Mention]:
    """The amounts, lengths and temperatures in a text; not its times, percentages or ratios."""
    while found := _NUMBERS.search(text, position):
        mention = _with_smaller_part(text, _mention(text, found))
        position = mention.end
        is_named = mention.amount.unit or not _NOT_FOOD.match(text, mention.end)
        if is_named and mention.amount.most and not _NOT_A_QUANTITY.fullmatch(found["low"]):
            yield mention


def measure_at(text: str, position: int) -> Mention | None:
    """The weight or volume that starts exactly here."""
    found = _NUMBERS.match(text, position)
    mention = found and _with_smaller_part(text, _mention(text, found))
    return mention if mention and mention.is_measure and mention.amount.most else None


def is_difference(text: str, mention: Mention) -> bool:
    """Whether degrees say by how much a heat changes: "by 25°F", "20°C hotter"."""
    if mention.dimension != "temperature" or mention.amount.most > _LARGEST_DIFFERENCE:
        return False
    before = text[max(mention.start - 50, 0) : mention.start]
    return bool(_BEFORE_DIFFERENCE.search(before) or _AFTER_DIFFERENCE.match(text, mention.end))


def _with_smaller_part(text: str, first: Mention) -> Mention:
    """One amount for "1 lb 4 oz" and for "1 cup plus 2 tbsp"."""
    joint = _JOINS_PARTS.match(text, first.end) if first.is_measure and not first.amount.up_to else None
    if not joint or not (found := _NUMBERS.match(text, joint.end())):
        return first
    second = _mention(text, found)
    large, small = first.amount.unit, second.amount.unit
    if not (large and small and large.dimension == small.dimension and small.size < large.size):
        return first
    whole = first.amount.in_unit(small).quantity
    if (large.system == "metric") != (small.system == "metric") or second.amount.most > whole * 0.99:
        return first  # The same amount again: "1 cup 250 ml".
    total = Amount(whole + second.amount.quantity, small)
    return replace(first, amount=total, end=second.end, gap=joint[0].lstrip(".") or " ", larger=large)


def _value(written: str, unit: Unit | None = None) -> float:
    return float(written) if written.isdecimal() else read_number(written, unit)


def _mention(text: str, found: re.Match[str]) -> Mention:
    low, high, end = _value(found["low"]), found["high"] and _value(found["high"]), found.end()
    if high and (measure := _unit_at(text, end, low)[0]):
        low, high = _value(found["low"], measure), _value(found["high"], measure)
    if high and high <= low:
        high, end = None, found.end("low")
    if low < 1 and (article := _ARTICLE.match(text, end)):
        end = article.end()
    unit, written = _unit_at(text, end, low)
    low = _value(found["low"], unit)
    start = found.start()
    if unit and unit.dimension == "temperature" and text.endswith((" -", " −", "(-"), 0, start):
        low, start = -low, start - 1
    return Mention(
        Amount(low, unit, high or None),
        start=start,
        middle=end,
        end=written.end() if written else end,
        dash=found["dash"] or "-",
        gap=written["gap"] if written else "",
        spelling=written["unit"] if written else "",
        numbers=text[start:end],
    )


def _unit_at(text: str, position: int, quantity: float) -> tuple[Unit | None, re.Match[str] | None]:
    if (degrees := _DEGREES.match(text, position)) and not (degrees["bare"] and quantity < _MOST_CUPS):
        scale = (degrees["scale"] or degrees["bare"] or degrees["sign"] or "")[:1].upper()
        is_fahrenheit = scale in ("F", "℉") or (not scale and quantity > _HOTTEST_OVEN_C)
        return UNITS["°F" if is_fahrenheit else "°C"], degrees
    if inches := _INCH_MARK.match(text, position):
        return UNITS["inch"], inches
    if (word := _UNIT.match(text, position)) and (unit := _unit_named(word["unit"])):
        return unit, word
    return None, None
