"""The times and temperatures that an instruction states."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import IntEnum

from recipes import limits
from recipes.amounts.mentions import is_difference, mentions
from recipes.lexicon.durations import Duration, durations_in, plain_text
from recipes.lexicon.units import GAS_MARKS, UNITS, Unit

_VAGUE_TIMES = {r"over ?night|über nacht": 8 * 3600, r"all day": 6 * 3600, r"for a (?:little )?while": 600}

_AT_LEAST = re.compile(r"\bnot? (?:for )?(?:less|fewer) than (?:about )?$")
_AT_MOST = re.compile(r"\bno (?:more|longer) than (?:about )?$")
_NOT_A_SPAN_BEFORE = re.compile(
    r"\b(?:every|up to|the last|the final|first|within|than|after|after another|in|at|at the) (?:about )?$"
)
_NOT_A_SPAN_AFTER = re.compile(
    r" (?:before (?:the|it|they|you)|ahead|in advance|under|less|short|prior|early)"
)
_EACH_SIDE = re.compile(r"\b(?:per|each|a|every) side\b|\bmin\w* per batch")
_INNER = re.compile(
    r"\b(?:internal|inside(?![^,;]{0,25}\boven)|thermometer|registers?|reads?|reach(?:es)?|core)\b[^,;]{0,50}$"
)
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
    written: str = field(default="", compare=False)
    """The author's words for degrees."""


def time_in(text: str) -> Stated | None:
    """How long an action takes. Of a range it is the shorter time, which is when to look."""
    plain = plain_text(text)
    for span in _spans(plain):
        before, after = plain[max(0, span.start - 30) : span.start], plain[span.end :]
        # "No more than 3 days" is how long a dish keeps.
        is_bound = _AT_LEAST.search(before) or (_AT_MOST.search(before) and span.seconds <= 3600)
        if (is_bound or not _NOT_A_SPAN_BEFORE.search(before)) and not _NOT_A_SPAN_AFTER.match(after):
            seconds = span.seconds * (2 if _EACH_SIDE.search(plain) and "total" not in plain else 1)
            return Stated(min(seconds, limits.SECONDS), span.is_rough or seconds > limits.SECONDS)
    return next((Stated(time, True) for words, time in _VAGUE_TIMES.items() if re.search(words, plain)), None)


def time_after(word: str, text: str) -> int:
    """The seconds that follow a word, as in "every 5 minutes" or "after an hour"; 0 where there are none."""
    plain = plain_text(text)
    lead = re.compile(rf"(?<!\w){word} (?:about |around |another )?$")
    return next((span.seconds for span in _spans(plain) if lead.search(plain[: span.start][-30:])), 0)


def temperature_in(text: str) -> Stated | None:
    """An oven's temperature in °C. One for a fan, or for the inside of the food, is passed over."""
    plain = re.sub(r"(?<=\d{3})/(?=\d)", " / ", plain_text(text))
    readings: list[tuple[bool, bool, int, Stated]] = []
    for found in mentions(plain):
        number, before = round(found.amount.quantity), plain[max(0, found.start - 60) : found.start]
        is_bare = not found.amount.unit and number >= 100 and before.endswith((" at ", " to "))
        is_heat = is_bare or (found.dimension == "temperature" and not is_difference(plain, found))
        if is_heat and not _INNER.search(before):
            scale = found.amount.unit if found.names_scale else None
            in_fahrenheit = scale == UNITS["°F"] or (not scale and number > _hottest_celsius(text))
            celsius = round((number - 32) / 9) * 5 if in_fahrenheit else number
            reading = Stated(celsius, not scale and not in_fahrenheit, _degrees(number, scale, in_fahrenheit))
            is_fan = before.endswith("fan ") or bool(re.match(r" ?\(?fan", plain[found.end :]))
            readings.append((is_fan, in_fahrenheit, len(readings), reading))
    if plausible := [reading for reading in readings if 40 <= reading[-1].value <= limits.HOTTEST_C]:
        return min(plausible)[-1]
    gas = re.search(r"\bgas(?: mark)? ([1-9])\b", plain)
    return Stated(GAS_MARKS[int(gas[1]) - 1], written=f"gas mark {gas[1]}") if gas else None


def oven_setting_in(text: str) -> Stated | None:
    """What to heat an oven to: the degrees, or else what "a moderate oven" means."""
    told = (heat for words, heat in _OVEN_WORDS.items() if re.search(rf"(?:{words})\b", text, re.IGNORECASE))
    return temperature_in(text) or next((Stated(heat, is_vague=True) for heat in told), None)


def _degrees(number: int, scale: Unit | None, in_fahrenheit: bool) -> str:
    return f"{number} °F" if in_fahrenheit else f"{number} °C" if scale else f"{number} degrees"


def _hottest_celsius(text: str) -> int:
    """Above this, degrees without a scale are Fahrenheit. Nothing bakes for hours at 225 °C."""
    time = time_in(text)
    return _HOTTEST_SLOW_OVEN_C if time and time.value >= 2 * 3600 else _HOTTEST_OVEN_C


def flame_in(text: str) -> Flame | None:
    """How high the burner is left."""
    if not (settings := _FLAME.findall(plain_text(text))):
        return None
    level, _, is_lowered = settings[-1]
    is_medium = "med" in level or "moderate" in level
    if is_lowered or "low" in level or "gentle" in level:
        return Flame.LOW
    return (Flame.MEDIUM_HIGH if "high" in level else Flame.MEDIUM) if is_medium else Flame.HIGH


def _spans(plain: str) -> list[Duration]:
    return [span for span in durations_in(plain) if span.seconds and not span.is_doubtful]
