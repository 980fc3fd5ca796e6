"""When to eat, from what a user typed."""

from __future__ import annotations

import re
from datetime import date, datetime, time, timedelta

from recipes.errors import InputError, quoted

_WHEN = re.compile(
    r"(?:(?P<day>today|tomorrow|\d{4}-\d\d-\d\d)(?: at |[ t]))?"
    r"(?P<hour>\d{1,2})(?:[:.h](?P<minute>\d\d))? ?(?:(?P<half>[ap])\.?m\.?)?"
)
_MOST_YEARS_AHEAD = 100
_CURE = 'Write it as "19:00", "7pm", "tomorrow 12:30" or "2030-12-24 18:00".'


def parse_dinner_time(text: str, now: datetime | None = None, what: str = "a time to eat") -> datetime:
    """The next moment that fits, on the local clock. A bare "7" is whichever seven o'clock comes first."""
    now = (now or datetime.now()).astimezone()
    try:
        if not (found := _WHEN.fullmatch(" ".join(text.casefold().split()))):
            raise ValueError(text)
        readings = [
            datetime.combine(day, time(hour, int(found["minute"] or 0)))
            for day in _days(found["day"], now.date())
            for hour in _hours(found["hour"], found["half"])
        ]
    except (ValueError, OverflowError):
        raise InputError(f"{quoted(text)} is not {what}", _CURE) from None
    if found["day"] not in (None, "today") and len(readings) > 1:
        raise InputError(f"{quoted(text)} could be morning or evening", 'Add "am" or "pm".')
    if readings[0].year > now.year + _MOST_YEARS_AHEAD:
        raise InputError(f"{quoted(text)} is over {_MOST_YEARS_AHEAD} years away", "Check the year.")
    for reading in (reading for reading in readings if reading.year >= now.year - 1):
        # Each takes its own offset. Where the clocks go back, they show the same reading twice.
        moments = sorted(reading.replace(fold=fold).astimezone() for fold in (0, 1))
        if ahead := [moment for moment in moments if moment + timedelta(minutes=1) > now]:
            if ahead[0].replace(tzinfo=None) != reading:
                cure = f"Name a time before or after the change, such as {moments[-1]:%H:%M}."
                raise InputError(f"the clocks go forward past {reading:%H:%M on %Y-%m-%d}", cure)
            return ahead[0]
    raise InputError(f"{quoted(text)} has passed", "Name a later time.")


def parse_clock(text: str) -> time:
    """A time of any day, on the 24-hour clock unless it says "am" or "pm". Raises ValueError."""
    if not (found := _WHEN.fullmatch(" ".join(text.casefold().split()))) or found["day"]:
        raise ValueError(text)
    hour, minute = _hours(found["hour"], found["half"])[0], int(found["minute"] or 0)
    return time(0) if (hour, minute) == (24, 0) else time(hour, minute)


def _days(day: str | None, today: date) -> list[date]:
    tomorrow = today + timedelta(days=1)
    named = {None: [today, tomorrow], "today": [today], "tomorrow": [tomorrow]}
    return named.get(day) or [date.fromisoformat(str(day))]


def _hours(written: str, half: str | None) -> list[int]:
    hour = int(written)
    if half and not 1 <= hour <= 12:
        raise ValueError(written)
    if half:
        return [hour % 12 + 12 * (half == "p")]
    return [hour, hour + 12] if len(written) == 1 and hour else [hour]
