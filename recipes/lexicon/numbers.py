"""Numbers as people write and say them: "1 1/2", "1½", "0,5", "1.250 g", "two and a half", "a dozen"."""

from __future__ import annotations

import re
import unicodedata

from recipes.lexicon.units import PACKAGES, Unit

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
CARDINALS = {word: value for value, word in enumerate(_SMALL.split())} | {
    word: 10 * value for value, word in enumerate(_TENS.split(), 2)
}
SCALES = {"hundred": 100, "thousand": 1000, "dozen": 12}
PARTS = {"half": 1 / 2, "third": 1 / 3, "quarter": 1 / 4, "fourth": 1 / 4, "eighth": 1 / 8}
ROUGH_COUNTS = {"couple": 2, "few": 3, "several": 5, "some": 5}

_GLYPHS = "¼-¾⅐-⅞"
_FRACTION = rf"(?:[0-9]{{1,2}} ?[/⁄] ?[1-9][0-9]?(?![0-9])(?:(?:rd|th|nd)s?\b)?|[{_GLYPHS}])"
_DIGIT_WORD = f"(?:{'|'.join(_SMALL.split()[1:10])})"
_BELOW_100 = rf"(?:(?:{_TENS.replace(' ', '|')})(?:[ -]{_DIGIT_WORD}\b)?|{_SMALL.replace(' ', '|')})\b"
_BELOW_1000 = rf"(?:(?:a|{_BELOW_100})[ -]hundred(?:[ -](?:and )?{_BELOW_100})?|{_BELOW_100})"
WHOLE_WORDS = (
    rf"(?:(?:a|{_BELOW_1000}) thousand(?: (?:and )?{_BELOW_1000})?"
    rf"|{_BELOW_1000}(?: point(?: (?:zero|{_DIGIT_WORD})\b){{1,2}})?)"
)
PART_WORDS = (
    rf"(?:(?:an?|{_DIGIT_WORD})[ -](?:{'|'.join(PARTS)})s?|half|[1-3] (?:quarter|third)s?(?= of an? )"
    r"|(?:quarter|third)(?=$|[ -]of an?\b)|quarter(?=[ -](?:cup|hour|pound|t\w*spoon|tsp)))\b"
)
_AND_PART = rf"[ -](?:and|&)[ -](?:{PART_WORDS}|{_FRACTION})"
_DOZENS = r"(?:(?:[ -]an?)?[ -]doz(?:en)?\b)?"
# A plain space parts thousands in "1 500 g potatoes", but a count from a size in "2 400 g cans".
_SOLD_BY_SIZE = "|".join(
    (*PACKAGES, "fillet", "steak", "breast", "chop", "piece", "ball", "portion", "loa[fv]")
)
_SPACED = (
    r"[1-9] [0-9]{3}(?=\s?(?:g|gr|grams?|ml|millilit\w+)\b"
    rf"(?!\.?\)?(?: (?!of\b|in\b)[\w-]+){{0,3}} (?:{_SOLD_BY_SIZE})(?:e?s)?\b))"
)
_GROUPED = r"[1-9][0-9]?[.,'’\s][0-9]{3}"
NUMBER = (
    rf"(?:[0-9]{{1,3}}(?:{_AND_PART}|(?:\s|-|\s?[&+]\s?|(?=[{_GLYPHS}])){_FRACTION})|{_FRACTION}"
    rf"|[1-3] (?:quarter|third)s?(?= of an? )|{_SPACED}|[1-9][0-9]?['’\u00a0\u2009\u202f][0-9]{{3}}"
    rf"|[0-9]{{1,7}}(?:[.,][0-9]{{1,4}})?|\.[0-9]{{1,3}})(?![0-9]){_DOZENS}"
)
NUMBER_WORDS = (
    rf"(?:(?:{WHOLE_WORDS}{_AND_PART}|{PART_WORDS}|{WHOLE_WORDS}|an?\b){_DOZENS}|dozen)(?![^\W\d]|['’])"
)
_FRACTIONS = ((0, 1), (1, 1), (1, 2), (1, 4), (3, 4), (1, 3), (2, 3))
_EIGHTHS = ((1, 8), (3, 8), (5, 8), (7, 8))


def read_number(text: str, unit: Unit | None = None) -> float:
    """The value of a match of `NUMBER` or `NUMBER_WORDS`. Its unit tells "1.250 g" from "1.250 kg"."""
    text = text.lower()
    if dozens := re.search(r"(?:[ -]an?)?[ -]?doz(?:en)?$", text):
        return SCALES["dozen"] * read_number(text[: dozens.start()] or "1")
    if re.fullmatch(_GROUPED, text):
        size = unit.size if unit and unit.is_measure else None
        is_decimal = text[-4] in ".," and (text[-4] == "." if size is None else size > 1)
        return int(text[:-4] + text[-3:]) / (1000 if is_decimal else 1)
    if re.fullmatch(r"[0-9.,]+", text):
        return float(text.replace(",", "."))
    if part := re.search(rf"(?:\b(?:(\w+)[ -])?({'|'.join(PARTS)})s?|{_FRACTION})$", text):
        whole = re.sub(r"(?:[\s&+-]|\band\b)+$", "", text[: part.start()])
        return (read_number(whole) if whole else 0) + _read_part(part)
    return _read_words(text)


def is_ambiguous(text: str) -> bool:
    """Whether so many grams could be meant another way: "1 500" as one of 500, "1.125" as a decimal."""
    return bool(re.fullmatch(r"[1-9] (?!000)[0-9]{3}|[1-9]\.[0-9]{2}[1-9]", text))


def _read_part(part: re.Match[str]) -> float:
    if part[2]:
        return PARTS[part[2]] * (read_number(part[1]) if part[1] and part[1] != "and" else 1)
    figures = re.findall("[0-9]+", part[0])
    return int(figures[0]) / int(figures[1]) if figures else unicodedata.numeric(part[0])


def _read_words(text: str) -> float:
    whole, _, decimals = text.partition(" point ")
    thousands = rest = 0
    for word in re.split("[ -]", whole):
        if word == "thousand":
            thousands, rest = rest * SCALES[word], 0
        elif word == "hundred":
            rest *= SCALES[word]
        elif word != "and":
            rest += CARDINALS.get(word, 1)
    return float(f"{thousands + rest}.{''.join(str(CARDINALS.get(word, 0)) for word in decimals.split())}")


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
