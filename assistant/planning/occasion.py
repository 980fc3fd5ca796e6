"""The day around a meal: when nobody is there, how the cooks differ, and the pause between courses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, time, timedelta

from assistant.home.store.users import checked_name, folded
from assistant.planning.dinner_time import parse_clock, parse_dinner_time
from recipes.errors import InputError, quoted
from recipes.lexicon.durations import parse_duration
from recipes.recipe import COURSES

USUAL_GAP = (15 * 60, 45 * 60)
_MAIN_COURSE_TAKES = 30 * 60
_MOST_AWAY = 12
_LONGEST_GAP = 6 * 3600
_RANGE = re.compile(r"\s*(?:-|–|\bto\b)\s*")
_DAY = timedelta(days=1)

Span = tuple[datetime, datetime]


@dataclass(frozen=True, slots=True)
class Away:
    """Hours of every day in which nobody cooks, and nothing rings."""

    start: time
    end: time

    def spans(self, first: datetime, last: datetime) -> Iterator[Span]:
        """Each time that it falls between two moments, by the local clock."""
        day = first.astimezone().date() - _DAY
        while (start := datetime.combine(day, self.start).astimezone()) < last:
            end = datetime.combine(day + _DAY * (self.end <= self.start), self.end).astimezone()
            if end > max(first, start):
                yield start, end
            day += _DAY


NIGHT = Away(time(22, 30), time(7))


@dataclass(frozen=True, slots=True)
class CookTerms:
    """How one cook differs from the rest."""

    name: str
    arrives: datetime | None = None
    leaves: datetime | None = None
    """Where this is before `arrives`, they go out and come back."""
    child: bool = False


@dataclass(frozen=True, slots=True)
class Occasion:
    away: tuple[Away, ...] = ()
    spare_nights: bool = False
    """Whether to keep out of the night too, wherever dinner can be on time without it."""
    terms: tuple[CookTerms, ...] = ()
    course_gap: tuple[int, int] = USUAL_GAP
    """The least and the most seconds from one course to the next."""

    def __post_init__(self) -> None:
        if len(self.away) > _MOST_AWAY + self.spare_nights:
            raise InputError(f"{len(self.away)} times away are given", f"Give at most {_MOST_AWAY}.")

    @property
    def has_hours(self) -> bool:
        """Whether any cook comes or goes."""
        return any(terms.arrives or terms.leaves for terms in self.terms)

    def gap_before(self, course: str) -> tuple[int, int]:
        """Left to us, a main course gets half an hour at the table before the dessert."""
        is_usual_dessert = self.course_gap == USUAL_GAP and course == COURSES[-1]
        return (_MAIN_COURSE_TAKES, USUAL_GAP[1]) if is_usual_dessert else self.course_gap

    def terms_of(self, name: str) -> CookTerms:
        return next((one for one in self.terms if folded(one.name) == folded(name)), CookTerms(name))

    def spans_away(self, first: datetime, last: datetime) -> list[Span]:
        """When nobody is there between two moments, in order and joined where they touch."""
        joined: list[Span] = []
        for start, end in sorted(span for away in self.away for span in away.spans(first, last)):
            if joined and start <= joined[-1][1]:
                start, before = joined.pop()
                end = max(end, before)
            joined.append((start, end))
        return joined


def parse_away(text: str) -> Away:
    """The hours in text such as "22:00-08:00" or "9am to 5pm"."""
    try:
        start, end = map(parse_clock, _RANGE.split(text.strip()))
    except ValueError:
        cure = 'Write it as "22:00-08:00" or "9am-5pm".'
        raise InputError(f"{quoted(text)} is not a time to be away", cure) from None
    if start == end:
        raise InputError(f"{quoted(text)} leaves no time to cook", "Give two different times.")
    return Away(start, end)


def parse_course_gap(text: str) -> tuple[int, int]:
    """The least and most seconds in "20m", or in "10m-30m"."""
    ends = _RANGE.split(text.strip())
    if len(ends) == 2 and ends[0].isdecimal() and (unit := re.search(r"[^\d.\s]+$", ends[1])):
        ends[0] += f" {unit[0]}"
    gaps = [0 if end == "0" else parse_duration(end) for end in ends]
    if len(gaps) > 2 or not gaps[0] <= gaps[-1] <= _LONGEST_GAP:
        cure = 'Write it as "20m", or as "10m-30m" with the shorter first. Six hours is the most.'
        raise InputError(f"{quoted(text)} is not a pause between courses", cure)
    return gaps[0], gaps[-1]


def parse_terms(
    arrives: Iterable[str],
    leaves: Iterable[str],
    children: Iterable[str],
    serve_at: datetime | None = None,
    now: datetime | None = None,
) -> tuple[CookTerms, ...]:
    """Each cook's terms, from texts such as "Sam=18:00" and from the children's names."""
    comes, goes = (dict(_named_time(text, serve_at, now) for text in texts) for texts in (arrives, leaves))
    young = [checked_name(name.strip()) for name in children]
    names = {folded(name): name for name in (*comes, *goes, *young)}
    comes, goes = ({folded(name): at for name, at in times.items()} for times in (comes, goes))
    return tuple(
        CookTerms(name, comes.get(key), goes.get(key), key in map(folded, young))
        for key, name in names.items()
    )


def _named_time(text: str, serve_at: datetime | None, now: datetime | None) -> tuple[str, datetime]:
    """A time with no day is the nearest before dinner, or just after it; with no dinner time, the next."""
    name, _, when = text.rpartition("=")
    if not name.strip():
        raise InputError(f"{quoted(text)} must name a cook and a time", 'Write it as "Sam=18:00".')
    if serve_at and re.fullmatch(r"\s*\d{1,2}(?:[:.h]\d\d)? ?(?:[ap]\.?m\.?)?\s*", when, re.IGNORECASE):
        is_bare = re.fullmatch(r"\s*[1-9](?:[:.h]\d\d)?\s*", when)
        now = serve_at - timedelta(hours=9 if is_bare else 20)
    return checked_name(name.strip()), parse_dinner_time(when, now, "a time of day")
