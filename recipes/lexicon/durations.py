"""Durations as files hold them and as people type them."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from recipes import limits
from recipes.errors import InputError, quoted

_UNITS = {
    **dict.fromkeys(("d", "day", "days"), 86_400),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1),
}
_NUMBER = r"\d{1,9} \d{1,3}/[1-9]\d{0,2}|\d{1,3}/[1-9]\d{0,2}|\d{0,9}\.\d{1,9}|\d{1,9},\d{1,2}|\d{1,9}"
_PART = re.compile(rf"({_NUMBER}) ?([a-z]+)\.?(?:,? and |, ?| )?")
_IDIOMS = {"half an hour": "30m", "half a minute": "30s", "an hour": "1h", "a minute": "1m"}
_LONGEST_TEXT = 80
_CURE = 'Write a number and its unit, such as "90s", "5 min" or "1h30m".'


def parse_duration(text: str) -> int:
    """Whole seconds, from "2m30s", "5 min", "1 1/2 hours" and the like."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{quoted(text)} is not a duration", _CURE)
    plain = _plain(text)
    if re.fullmatch(r"[\d.,/ ]+", plain):
        cure = f'Write "{plain}s" for seconds or "{plain}m" for minutes.'
        raise InputError(f"{quoted(text)} has no unit, so it could be seconds or minutes", cure)
    if re.fullmatch(r"\d+:\d\d", plain):
        raise InputError(f"{quoted(text)} could be hours and minutes, or minutes and seconds", _CURE)
    if clock := re.fullmatch(r"(\d{1,3}):([0-5]\d):([0-5]\d)", plain):
        plain = "{}h{}m{}s".format(*clock.groups())
    seconds = _sum_of_parts(plain)
    if seconds is None:
        raise InputError(f"{quoted(text)} is not a duration", _CURE)
    if seconds > limits.SECONDS:
        raise InputError(
            f"{quoted(text)} is too long", f"Keep it to {limits.SECONDS // 86_400} days or less."
        )
    return seconds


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


def _plain(text: str) -> str:
    """Lower case, single spaces, and "1½" as "1 1/2"."""
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text)
    plain = " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").casefold().split())
    return _IDIOMS.get(plain, plain)


def _sum_of_parts(text: str) -> int | None:
    total, position = Fraction(), 0
    while part := _PART.match(text, position):
        if part[2] not in _UNITS:
            return None
        total += sum(map(Fraction, part[1].replace(",", ".").split())) * _UNITS[part[2]]
        position = part.end()
    return round(total) if text and position == len(text) else None
