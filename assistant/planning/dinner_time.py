"""When to eat, from what a user typed."""

from __future__ import annotations

import re
from datetime import date, datetime, time, timedelta

from recipes.errors import InputError, quoted

_WHEN = re.compile(
    r"(?:(?P<day>today|tomorrow|\d{4}-\d\d-\d\d)(?: at |[ t]))?"
    r"(?P<hour>\d{1,2})(?:[:.h](?P<minute>\d\d))? ?(?:(?P<half>[ap])\.?m\.?)?"
)
_CURE = 'Write it as "19:00", "7pm", "tomorrow 12:30" or "2030-12-24 18:00".'


def parse_dinner_time(text: str, now: datetime | None = None) -> datetime:
    """The next moment that fits, on the local clock. A bare "7" is whichever seven o'clock comes first."""
    now = (now or datetime.now()).astimezone()
    try:
        if not (found := _WHEN.fullmatch(" ".join(text.casefold().split()))):
            raise ValueError(text)
        # Each moment takes its own offset, so that a change of clocks before it is allowed for.
        moments = [
            datetime.combine(day, time(hour, int(found["minute"] or 0))).astimezone()
            for day in _days(found["day"], now.date())
            for hour in _hours(found["hour"], found["half"])
        ]
    except (ValueError, OverflowError):
        raise InputError(f"{quoted(text)} is not a time to eat", _CURE) from None
    if found["day"] not in (None, "today") and len(moments) > 1:
        raise InputError(f"{quoted(text)} could be morning or evening", 'Add "am" or "pm".')
    if not (ahead := [moment for moment in moments if moment + timedelta(minutes=1) > now]):
        raise InputError(f"{quoted(text)} has passed", "Name a later time.")
    return min(ahead)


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
