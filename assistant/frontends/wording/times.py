"""Times as a screen writes them."""

from __future__ import annotations

import math
from datetime import datetime

from recipes.lexicon.durations import readable_duration
from recipes.recipe import Step


def countdown(seconds: float) -> str:
    """As a kitchen timer shows it: "4:05", or "1:04:05"."""
    minutes, second = divmod(max(0, math.ceil(seconds)), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}" if minutes >= 60 else f"{minutes}:{second:02}"


def about(seconds: float) -> str:
    """To the minute, from a minute up."""
    return readable_duration(max(0, seconds) if seconds < 60 else round(seconds / 60) * 60)


def time_of_day(moment: float, now: float) -> str:
    """A moment on the local clock, with its weekday unless that is today."""
    then, today = datetime.fromtimestamp(moment), datetime.fromtimestamp(now).date()
    return f"{then:%H:%M}" if then.date() == today else f"{then:%a %H:%M}"


def step_times(step: Step) -> str:
    """A step's hands-on time, and its wait if it has one."""
    return readable_duration(step.work) + (f", then wait {readable_duration(step.wait)}" if step.wait else "")
