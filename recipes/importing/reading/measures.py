"""The times and temperatures that an instruction states."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction

from recipes import limits

_UNITS = {
    r"months?": 30 * 86_400,
    r"weeks?": 7 * 86_400,
    r"days?|tagen?|jours?|d[ií]as": 86_400,
    r"hours?|hrs?|h|stunden?|std|heures?|horas?|ore|timer|uur": 3600,
    r"min(?:[utesno]{2,5}|s|utter)?|m|分": 60,
    r"sec(?:onds?|s|ondes?)?|s|sekund\w*|segundos": 1,
}
_NUMBERS = {
    "one": 1,
    "two": 2,
    "three": 3,
    "four": 4,
    "five": 5,
    "six": 6,
    "seven": 7,
    "eight": 8,
    "nine": 9,
    "ten": 10,
    "twelve": 12,
    "fifteen": 15,
    "twenty": 20,
    "thirty": 30,
    "forty": 40,
    "sixty": 60,
    "forty-five": 45,
    "twenty-five": 25,
    "a": 1,
    "an": 1,
    "another": 1,
}
_VAGUE_NUMBERS = {"couple": 2, "few": 3, "several": 5, "some": 5}
_IDIOMS = {
    r"\b(?:an?|another|one|1) (hour|minute) and a half": r"1.5 \1",
    r"\b(\d{1,3}) and a half": r"\1.5",
    r"\bone and a half": "1.5",
    r"\b(?:a )?half(?: an?)?[ -](hour|minute)|\b1/2 an? (hour)": r"0.5 \1\2",
    r"\b(?:a )?quarter of an hour": "15 minutes",
    r"\b(\d{1,2}) ?(?:h|hrs?|hours?) ?([0-5]\d)\b(?! ?[m°])": r"\1 h \2 min",
    r"(?<![\w'])(\d{1,3})['′’](?![\w'′’]| ?x)": r"\1 min",
}
_VAGUE_TIMES = {r"over ?night|über nacht": 8 * 3600, r"all day": 6 * 3600, r"for a (?:little )?while": 600}

_NUMBER = r"\d{1,3}[ -]\d/[1-9]|\d/[1-9]|\d{0,4}\.\d{1,2}|\d{1,2},\d|\d{1,4}"
_WORDS = "|".join(sorted([*_NUMBERS, *_VAGUE_NUMBERS], key=len, reverse=True))
_COUNT = rf"(?:{_NUMBER}|\b(?:{_WORDS})\b)"
_TIME = re.compile(
    rf"(?<![\d.,/])(?P<count>{_COUNT})(?: ?(?:[-–—~]|to|or|bis) ?{_COUNT})?\+?"
    r"(?: (?:of|more|further|additional|extra|full|good))*[ -]?"
    rf"(?P<unit>{'|'.join(_UNITS)})(?![^\W\d])"
)
_NOT_A_SPAN_BEFORE = re.compile(
    r"\b(?:every|up to|last|final|first|within|than|after|after another|in|at|at the) (?:about )?$"
)
_NOT_A_SPAN_AFTER = re.compile(
    r" (?:before (?:the|it|they|you)|ahead|in advance|under|less|short|prior|early)"
)
_EACH_SIDE = re.compile(r"\b(?:per|each|a|every) side\b|\bmin\w* per batch")
_DEGREES = re.compile(
    r"(?<![\d.])(\d{2,3})(?: ?(?:[-–/]|to) ?\d{3}(?= ?°? ?[cf]\b))?[ -]?"
    r"(°|o(?=[cf]\b)|deg(?:rees?|\.)?|grad)? ?"
    r"(c\b|f\b|celsius|centigrade|fahrenheit)?( ?\(?fan)?"
)
_INNER = re.compile(r"\b(?:internal|inside|thermometer|registers?|reads?|reach(?:es)?|core)\b[^,;]{0,50}$")
_GAS_MARKS = (140, 150, 170, 180, 190, 200, 220, 230, 240)
_HOTTEST_OVEN_C = 260
_HOTTEST_SLOW_OVEN_C = 195
_OVEN_WORDS = {
    r"\boven\b.{0,20}\blowest (?:setting|temp\w*|heat)|\b(?:very low|warm) oven": 80,
    r"\b(?:slow|low|cool) oven": 150,
    r"\b(?:moderate|medium) oven": 180,
    r"\boven\b.{0,20}\b(?:highest|hottest|max\w*|as (?:hot|high) as)|very hot oven": 250,
    r"\ba (?:hot|quick|brisk) oven": 220,
}
_LEVEL = r"(?:low|gentle|medium|moderate|med|high|full|fierce)"
_FLAME = re.compile(
    rf"\b(?:(?:on|over|to|at)(?: an?)?|(?={_LEVEL}\S* (?:\w+ ){{0,2}}(?:heat|flame|fire))) ?"
    rf"({_LEVEL}(?:(?:[ /-]|[ -]to[ -]){_LEVEL})?)\b"
    r"(?! (?:speed|bowl|pan|pot|sauce|skillet|size))(?!-)"
    r"|(?<!not )\b(smoking|very hot|screaming|ripping)"
    r"|\b((?:lower|reduce|turn down) the (?:heat|flame))(?! to)"
)


class Flame(IntEnum):
    LOW = 1
    MEDIUM = 2
    MEDIUM_HIGH = 3
    HIGH = 4


@dataclass(frozen=True, slots=True)
class Stated:
    """Seconds or °C."""

    value: int
    is_vague: bool = False


def time_in(text: str) -> Stated | None:
    """How long an action takes. Of a range it is the shorter time, which is when to look."""
    plain = _plain(text)
    spans = _spans(plain)
    for found, seconds in spans:
        before, after = plain[max(0, found.start() - 20) : found.start()], plain[found.end() :]
        if not _NOT_A_SPAN_BEFORE.search(before) and not _NOT_A_SPAN_AFTER.match(after):
            sides = 2 if _EACH_SIDE.search(plain) and "total" not in plain else 1
            is_guess = found["count"] in _VAGUE_NUMBERS or seconds * sides > limits.SECONDS
            return Stated(min(seconds * sides, limits.SECONDS), is_guess)
    return next((Stated(time, True) for words, time in _VAGUE_TIMES.items() if re.search(words, plain)), None)


def time_after(word: str, text: str) -> int:
    """The seconds that follow a word, as in "every 5 minutes" or "after an hour"; 0 where there are none."""
    plain = _plain(text)
    lead = re.compile(rf"\b{word} (?:about |around |another )?$")
    return next((time for found, time in _spans(plain) if lead.search(plain[: found.start()][-30:])), 0)


def temperature_in(text: str) -> Stated | None:
    """An oven's temperature in °C. One for a fan, or for the inside of the food, is passed over."""
    plain = _plain(text)
    readings: list[tuple[bool, bool, int, Stated]] = []
    for found in _DEGREES.finditer(plain):
        number, sign, scale, fan = int(found[1]), found[2], found[3] or "", found[4]
        before = plain[max(0, found.start() - 60) : found.start()]
        is_bare = (
            number >= 100 and before.endswith((" at ", " to ")) and not _TIME.match(plain, found.start())
        )
        if (sign or scale or is_bare) and not _INNER.search(before):
            in_fahrenheit = scale[:1] == "f" or (not scale and number > _hottest_celsius(text))
            celsius = round((number - 32) / 9) * 5 if in_fahrenheit else number
            reading = Stated(celsius, is_vague=not scale and not in_fahrenheit)
            readings.append((bool(fan) or before.endswith("fan "), in_fahrenheit, len(readings), reading))
    if plausible := [reading for reading in readings if 40 <= reading[-1].value <= limits.HOTTEST_C]:
        return min(plausible)[-1]
    gas = re.search(r"\bgas(?: mark)? ([1-9])\b", plain)
    return Stated(_GAS_MARKS[int(gas[1]) - 1]) if gas else None


def oven_setting_in(text: str) -> Stated | None:
    """What to heat an oven to: the degrees, or else what "a moderate oven" means."""
    told = (heat for words, heat in _OVEN_WORDS.items() if re.search(rf"(?:{words})\b", text, re.IGNORECASE))
    return temperature_in(text) or next((Stated(heat, is_vague=True) for heat in told), None)


def _hottest_celsius(text: str) -> int:
    """Above this, degrees without a scale are Fahrenheit. Nothing bakes for hours at 225 °C."""
    time = time_in(text)
    return _HOTTEST_SLOW_OVEN_C if time and time.value >= 2 * 3600 else _HOTTEST_OVEN_C


def flame_in(text: str) -> Flame | None:
    """How high the burner is left."""
    if not (settings := _FLAME.findall(_plain(text))):
        return None
    level, _, is_lowered = settings[-1]
    is_medium = "med" in level or "moderate" in level
    if is_lowered or "low" in level or "gentle" in level:
        return Flame.LOW
    return (Flame.MEDIUM_HIGH if "high" in level else Flame.MEDIUM) if is_medium else Flame.HIGH


def _plain(text: str) -> str:
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.replace("º", "°").replace("˚", "°"))
    plain = " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").lower().split())
    for idiom, meaning in _IDIOMS.items():
        plain = re.sub(idiom, meaning, plain)
    return plain


def _spans(plain: str) -> list[tuple[re.Match[str], int]]:
    """Each time in a text. "1 hour and 30 minutes" is one."""
    spans: list[tuple[re.Match[str], int]] = []
    end, larger = 0, 0
    for found in _TIME.finditer(plain):
        if found["count"].isalpha() and (len(found["unit"]) == 1 or found["unit"] in ("second", "timer")):
            continue  # "A second bowl"; "a timer", which after a figure is Danish for hours.
        unit = next(seconds for names, seconds in _UNITS.items() if re.fullmatch(names, found["unit"]))
        seconds = round(_count(found["count"]) * unit)
        if unit < larger and plain[end : found.start()].strip() in ("", "and"):
            spans[-1] = (spans[-1][0], spans[-1][1] + seconds)
        elif seconds:
            spans.append((found, seconds))
        end, larger = found.end(), unit if spans else 0
    return spans


def _count(text: str) -> Fraction:
    if number := _NUMBERS.get(text) or _VAGUE_NUMBERS.get(text):
        return Fraction(number)
    return sum(map(Fraction, re.split("[ -]", text.replace(",", "."))), Fraction())
