"""Durations as files hold them and as people type them."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from recipes import limits
from recipes.errors import InputError, quoted
from recipes.lexicon.numbers import NUMBER, NUMBER_WORDS, PART_WORDS, ROUGH_COUNTS, WHOLE_WORDS, read_number

TIME_UNITS = {
    **dict.fromkeys(("week", "weeks"), 7 * 86_400),
    **dict.fromkeys(("d", "day", "days"), 86_400),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1),
}
# What else a recipe's prose may hold: other languages, slips of the finger, and the mark of 10'.
_PROSE_UNITS = {
    r"months?": 30 * 86_400,
    r"tagen?|jours?|d[ií]as": 86_400,
    r"stunden?|std|heures?|horas?|ore|timer|uur": 3600,
    r"min(?:[utesno]{2,5}|utter)|分|(?<=\d)['′’](?![\w'′’]| ?x)": 60,
    r"secondes?|sekund\w*|segundos": 1,
}
FILLERS = ("of", "a", "an", "more", "further", "additional", "extra", "full", "good")
"""May stand between a count and its unit: "half of an hour", "five more minutes"."""
_COUNT = rf"(?:{NUMBER}|\b(?:(?:a )?(?:{'|'.join(ROUGH_COUNTS)})|another|{NUMBER_WORDS}))"
_PART = (
    rf"(?<![\d.,/:])(?P<between>between )?(?P<count>\d{{1,3}}(?::[0-5]\d){{1,2}}|{_COUNT})"
    rf"(?P<range> ?(?:[-–—~]|to|or|bis|(?(between)and|-to-)) ?{_COUNT})?\+?"
    rf"(?:[ -](?:{'|'.join(FILLERS)})\b)*[ -]?"
    rf"(?P<unit>{'|'.join([*TIME_UNITS, *_PROSE_UNITS])})(?![^\W\d])"
)
_AND_PART = rf" and ({PART_WORDS}|\d/[1-9])(?![ -](?:of|an?|cups?|t\w*sp\w*|hour|minute)\b)"
_BARE_REST = (
    rf"(?: and(?= \D+$| \d+$))? ?(\d\d?|{WHOLE_WORDS})"
    r"(?=$|[,.;)](?!\d)|(?<=h\d\d) ?(?:[-–—/]|to) ?\d+ ?h"
    r"| (?:at|in|on|or|and|then|until|with)\b(?! (?:a )?(?:half|\d/)))"
)
_LONGEST_TEXT = 80
_CURE = 'Write a number and its unit, such as "90s", "5 min" or "1h30m".'


@dataclass(frozen=True, slots=True)
class Duration:
    """A length of time in a text. Of a range, it is the shorter end."""

    start: int
    end: int
    seconds: int
    is_rough: bool
    """As "a few minutes" is."""
    is_exact: bool
    """Whether it is one length, in English units."""
    is_doubtful: bool
    """Whether in prose it is likelier something else: "a second bowl"."""


def plain_text(text: str) -> str:
    """Lower case, single spaces, and "1½" as "1 1/2"."""
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.replace("º", "°").replace("˚", "°"))
    return " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").lower().split())


@lru_cache(maxsize=2048)
def durations_in(plain: str) -> tuple[Duration, ...]:
    """Each length of time in a `plain_text`. "1 hr. 15 min." is one."""
    found: list[Duration] = []
    larger = 0
    for part in re.finditer(_PART, plain):
        name = part["unit"]
        unit = TIME_UNITS.get(name) or next(
            size
            for names, size in _PROSE_UNITS.items()
            if re.compile(names).fullmatch(plain, *part.span("unit"))
        )
        one = _duration(part, unit)
        if unit < larger and re.fullmatch(r"\.?,? ?(?:(?:and|&|plus) )?", plain[found[-1].end : one.start]):
            last = found.pop()
            one = replace(
                last, end=one.end, seconds=last.seconds + one.seconds, is_exact=last.is_exact and one.is_exact
            )
        found.append(one)
        larger = 0 if one.is_doubtful else unit
    return tuple(found)


def whole_duration(plain: str) -> Duration | None:
    """The length of time that all of a `plain_text` is, if it is one."""
    found = durations_in(plain)
    is_whole = found and found[0].is_exact and (found[0].start, found[0].end) == (0, len(plain))
    return found[0] if is_whole else None


def _duration(part: re.Match[str], unit: int) -> Duration:
    plain, written, name, end = part.string, part["count"], part["unit"], part.end()
    rough = ROUGH_COUNTS.get(written.removeprefix("a "))
    if ":" in written:
        unit = 3600 if written.count(":") == 2 else unit
        count = sum(int(figure) / 60**place for place, figure in enumerate(written.split(":")))
    else:
        count = rough or read_number(written)
    if rest := re.compile(_AND_PART).match(plain, end):
        count, end = count + read_number(rest[1]), rest.end()
    elif unit in (60, 3600) and (rest := re.compile(_BARE_REST).match(plain, end)):
        sixtieths = read_number(rest[1])
        if sixtieths < 60 and (sixtieths >= 5 or rest[1].startswith("0")) and not part["range"]:
            count, end = count + sixtieths / 60, rest.end()
    is_exact = name in TIME_UNITS and not part["range"] and not re.search(r",\d{3}", written)
    # After a figure, "timer" is Danish for hours.
    is_doubtful = written[0].isalpha() and (len(name) == 1 or name in ("second", "timer"))
    return Duration(part.start(), end, round(count * unit), bool(rough), is_exact, is_doubtful)


def parse_duration(text: str) -> int:
    """Whole seconds, from "2m30s", "5 min", "1 1/2 hours" and the like."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{quoted(text)} is not a duration", _CURE)
    plain = plain_text(text)
    if re.fullmatch(r"[\d.,/ ]+", plain):
        cure = f'Write "{plain}s" for seconds or "{plain}m" for minutes.'
        raise InputError(f"{quoted(text)} has no unit, so it could be seconds or minutes", cure)
    if re.fullmatch(r"\d+:\d\d", plain):
        raise InputError(f"{quoted(text)} could be hours and minutes, or minutes and seconds", _CURE)
    if clock := re.fullmatch(r"(\d{1,3}):([0-5]\d):([0-5]\d)", plain):
        plain = "{}h{}m{}s".format(*clock.groups())
    found = whole_duration(plain.removesuffix("."))
    if not found or found.is_rough:
        raise InputError(f"{quoted(text)} is not a duration", _CURE)
    if found.seconds > limits.SECONDS:
        raise InputError(
            f"{quoted(text)} is too long", f"Keep it to {limits.SECONDS // 86_400} days or less."
        )
    return found.seconds


def format_duration(seconds: int) -> str:
    """The short form that files hold: "2m30s"."""
    hours, rest = divmod(seconds, 3600)
    parts = zip((hours, *divmod(rest, 60)), "hms", strict=True)
    return "".join(f"{count}{unit}" for count, unit in parts if count) or "0s"


def readable_duration(seconds: float) -> str:
    """A duration to read at a glance: "45 s", "2 min 30 s", "1 h 5 min". From ten minutes up, no seconds."""
    whole = round(seconds) if seconds < 600 else round(seconds / 60) * 60
    hours, rest = divmod(whole, 3600)
    parts = zip((hours, *divmod(rest, 60)), ("h", "min", "s"), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count) or "0 s"
