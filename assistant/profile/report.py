"""A cook's profile, ready to be shown."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from assistant.home.folders import Home
from assistant.home.store import kept_waits, past_meals, timings
from assistant.home.store.database import reading
from assistant.home.store.kept_waits import KeptWait
from assistant.home.store.past_meals import PastMeal
from assistant.home.store.timings import Timing
from assistant.profile.estimating.doubts import counts, with_doubts
from assistant.profile.estimating.timing import SINK, by_meal, skill_of, slowness
from assistant.profile.pace import load_pace
from assistant.profile.waits import wait_offers

_NOTICEABLE_PER_CENT = 3
_MEALS_SEARCHED = 200
_TIMINGS_SHOWN = 2000


class SkillPace(NamedTuple):
    """How a cook does at one skill."""

    skill: str
    factor: float
    timings: int


@dataclass(frozen=True, slots=True)
class Report:
    """A factor is the cook's time over the recipes': 1.2 is 20% slower."""

    user: str
    timings: int
    overall: float
    skills: list[SkillPace]
    """The most practised first."""
    trend: list[float]
    """The median factor of the steps in each recent meal, oldest first."""
    meals: list[PastMeal]
    """Oldest first."""
    recent: list[Timing]
    """Newest first, with their doubts."""
    waits: list[KeptWait]
    """The longer waits that are remembered."""
    offers: list[KeptWait]
    """Those that could be."""


class RecentMenu(NamedTuple):
    """Dishes that were cooked together, as they last were."""

    recipes: tuple[str, ...]
    users: tuple[str, ...]
    dishes: str
    """Their titles."""
    at: float


def load_report(home: Home, user: str) -> Report:
    """All that is known of a user; of a new one, that is an empty report."""
    pace = load_pace(home, user)
    practice = Counter(map(skill_of, pace.trusted))
    skills = [SkillPace(skill, factor, practice[skill]) for skill, factor in pace.skills.items()]
    with reading(home) as connection:
        latest = with_doubts(timings.latest(connection, user, _TIMINGS_SHOWN))
        meals = by_meal([timing for timing in latest if counts(timing) and timing.recipe != SINK])
        return Report(
            user=latest[-1].user if latest else user,
            timings=timings.count(connection, user),
            overall=pace.overall,
            skills=sorted(skills, key=lambda skill: -skill.timings),
            trend=[math.exp(median(map(slowness, meal))) for meal in meals],
            meals=past_meals.of(connection, user),
            recent=latest[::-1],
            waits=[kept for kept in kept_waits.of(connection, user) if kept.seconds > kept.wait],
            offers=wait_offers(connection, user),
        )


def load_timings(home: Home, user: str) -> list[Timing]:
    """All of a user's timings, oldest first, with their doubts."""
    with reading(home) as connection:
        return with_doubts(timings.latest(connection, user))


def recent_menus(home: Home, limit: int = 9) -> list[RecentMenu]:
    """What the household has cooked lately, newest first, each set of dishes once."""
    menus: dict[frozenset[str], RecentMenu] = {}
    with reading(home) as connection:
        cooks: dict[PastMeal, list[str]] = {}
        for meal, cook in past_meals.latest(connection, _MEALS_SEARCHED):
            cooks.setdefault(meal, []).append(cook)
        for meal, names in cooks.items():
            if ids := tuple(recipe for recipe in timings.recipes_in(connection, meal.meal) if recipe != SINK):
                menus.setdefault(frozenset(ids), RecentMenu(ids, tuple(names), meal.dishes, meal.at))
    return list(menus.values())[:limit]


def pace_words(factor: float) -> str:
    """A factor in words: "20% slower", "10% quicker" or "on time"."""
    per_cent = round(100 * (factor - 1))
    if abs(per_cent) < _NOTICEABLE_PER_CENT:
        return "on time"
    return f"{per_cent}% slower" if per_cent > 0 else f"{-per_cent}% quicker"


def counted(number: int, noun: str) -> str:
    """A number and its noun: "1 timing", "1,200 timings"."""
    return f"{number:,} {noun}{'s' * (number != 1)}"
