"""The choice before a meal, to and from what a form holds."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime
from typing import Any

from assistant.frontends.typed import as_typed, listed, whole_number
from assistant.frontends.wording.times import time_of_day
from assistant.planning import occasion
from assistant.planning.dinner_time import parse_dinner_time
from assistant.talk.choice import Choice
from recipes import limits
from recipes.errors import InputError

GOALS = {"calm": "Calm plan", "hot": "Quick, and all hot", "fastest": "Quickest"}


def toggled(dish: str, choice: Choice) -> Choice:
    others = tuple(other for other in choice.dishes if other != dish)
    return replace(choice, dishes=others if dish in choice.dishes else (*others, dish))


def with_dishes(dishes: tuple[str, ...], choice: Choice) -> Choice:
    return replace(choice, dishes=tuple(dict.fromkeys((*choice.dishes, *dishes))))


def table_values(users: str, serves: str, when: str, now: float) -> dict[str, Any]:
    """The fields of a choice that say who cooks, for how many, and for when."""
    return {
        "users": listed(users),
        "serves": whole_number(serves, "the servings", 1, limits.SERVINGS) if serves else None,
        "serve_at": parse_dinner_time(when, datetime.fromtimestamp(now)) if when else None,
    }


def moment_as_typed(moment: datetime | None, now: float) -> str:
    if moment is None:
        return ""
    local = moment.astimezone()
    days = (local.date() - datetime.fromtimestamp(now).date()).days
    return {0: "", 1: "tomorrow "}.get(days, f"{local:%Y-%m-%d} ") + f"{local:%H:%M}"


def occasion_as_typed(day: occasion.Occasion, now: float) -> tuple[str, str, str, str, str]:
    """The hours away, who arrives, who leaves, the children, and the pause between courses."""
    return (
        ", ".join(f"{away.start:%H:%M}-{away.end:%H:%M}" for away in day.away),
        ", ".join(f"{one.name} at {moment_as_typed(one.arrives, now)}" for one in day.terms if one.arrives),
        ", ".join(f"{one.name} at {moment_as_typed(one.leaves, now)}" for one in day.terms if one.leaves),
        ", ".join(one.name for one in day.terms if one.child),
        ""
        if day.course_gap == occasion.USUAL_GAP
        else " to ".join(map(as_typed, dict.fromkeys(day.course_gap))),
    )


def typed_occasion(
    choice: Choice, now: float, away: str, arrives: str, leaves: str, children: str, gap: str
) -> occasion.Occasion:
    """From texts such as those of `occasion_as_typed`."""
    if away and not choice.serve_at:
        raise InputError("hours away need a time to eat", "Set that first.")
    comes, goes = (list(map(_named_time, listed(text))) for text in (arrives, leaves))
    return replace(
        choice.occasion,
        away=tuple(map(occasion.parse_away, listed(away))),
        terms=occasion.parse_terms(
            comes, goes, listed(children), choice.serve_at, datetime.fromtimestamp(now)
        ),
        course_gap=occasion.parse_course_gap(gap) if gap else occasion.USUAL_GAP,
    )


def _named_time(text: str) -> str:
    name, _, when = text.partition(" at ") if " at " in text else text.replace("=", " ").rpartition(" ")
    if not name:
        raise InputError(f"“{text}” must name a cook and a time", "Write it as “Sam at 18:00”.")
    return f"{name}={when}"


def choice_words(choice: Choice, cooks: tuple[str, ...], now: float) -> list[str]:
    """All of a choice but its dishes, a few words to each thing."""
    day = choice.occasion

    def cook(name: str) -> str:
        terms = day.terms_of(name)
        times = (("from", terms.arrives), ("until", terms.leaves))
        notes = ["child"] * terms.child + [
            f"{word} {time_of_day(at.timestamp(), now)}" for word, at in times if at
        ]
        return f"{name} ({', '.join(notes)})" if notes else name

    return [
        ", ".join(map(cook, cooks or choice.users)) or "The usual cook",
        f"For {choice.serves}" if choice.serves else "Servings as written",
        f"Eat at {time_of_day(choice.serve_at.timestamp(), now)}" if choice.serve_at else "Eat when ready",
        *(f"Away {away.start:%H:%M}–{away.end:%H:%M}" for away in day.away),
        "Wash later" if choice.wash_later else "Wash as you go",
        GOALS[choice.goal],
    ]
