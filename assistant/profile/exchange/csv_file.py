"""Profiles to and from CSV."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from sqlite3 import Connection
from typing import NamedTuple

from assistant.home.folders import Home
from assistant.home.store import kept_waits, past_meals, timings, users
from assistant.home.store.database import reading, writing
from assistant.home.store.timings import Timing
from assistant.profile.estimating.doubts import with_doubts
from assistant.profile.exchange.entries import COLUMNS, REQUIRED, TimingRow, entry_cells, parse_entry
from assistant.profile.exchange.numerals import decimal_marks
from assistant.profile.exchange.sheet import Sheet, sheet_text
from recipes import limits
from recipes.errors import InputError
from recipes.files.textfile import read_text


class Imported(NamedTuple):
    """How many of a file's timings were new, and how many were there already."""

    added: int
    known: int


def export_csv(home: Home, user: str | None = None) -> str:
    """Every timing of a user, or of everyone, oldest first."""
    with reading(home) as connection:
        names = users.names(connection) if user is None else [user]
        entries = [entry for name in names for entry in _entries_of(connection, name)]
    return sheet_text(COLUMNS, map(entry_cells, sorted(entries, key=lambda entry: entry.timing.id)))


def import_csv(home: Home, path: Path) -> Imported:
    """Add the timings in a file that are not there yet: all of them, or none if a row is bad."""
    try:
        entries = parse_csv(read_text(path, limits.TIMINGS_FILE_BYTES))
    except InputError as error:
        raise error.at(path) from None
    with writing(home) as connection:
        new = list(_unknown(connection, entries))
        timings.add(connection, [entry.timing for entry in new])
        for user, meal in dict.fromkeys((timing.user, meal) for timing, meal, _ in new if meal):
            past_meals.record(connection, user, meal)
        for user, kept in dict.fromkeys((timing.user, kept) for timing, _, kept in new if kept):
            kept_waits.record(connection, user, kept)
    return Imported(len(new), len(entries) - len(new))


def parse_csv(text: str) -> list[TimingRow]:
    """The entries in a file's text."""
    sheet = Sheet(text, REQUIRED)
    numbers = {row.cells.get(column, "") for row in sheet for column in ("planned", "seconds")}
    marks = decimal_marks(numbers) or ("." if sheet.delimiter == "," and "," not in "".join(numbers) else "")
    entries: list[TimingRow] = []
    for line, cells in sheet:
        try:
            if len(entries) == limits.TIMINGS_IN_FILE:
                raise InputError(f"there are more than {len(entries):,} timings", "Split the file.")
            entries.append(parse_entry(cells, marks))
        except InputError as error:
            raise error.at(None, f"line {line}") from None
    return entries


def _entries_of(connection: Connection, user: str) -> Iterator[TimingRow]:
    meals = {meal.meal: meal for meal in past_meals.of(connection, user)}
    waits = {kept[:3]: kept for kept in kept_waits.of(connection, user)}
    for timing in with_doubts(timings.latest(connection, user)):
        yield TimingRow(timing, meals.get(timing.meal), waits.get((timing.recipe, timing.step, timing.wait)))


def _unknown(connection: Connection, entries: Sequence[TimingRow]) -> Iterator[TimingRow]:
    """The entries that the database lacks.

    One that names its meal is known by that. The others may be real repeats, so they are counted: of three
    alike in the file and two in the database, one is new.
    """
    names = {users.folded(entry.timing.user) for entry in entries}
    stored = [timing for name in names for timing in timings.latest(connection, name)]
    events = {_event(timing) for timing in stored if timing.meal}
    unmatched = Counter(map(_look, stored))
    for entry in entries:
        timing = entry.timing
        if timing.meal:
            if _event(timing) not in events:
                events.add(_event(timing))
                yield entry
        elif unmatched[look := _look(timing)]:
            unmatched[look] -= 1
        else:
            yield entry


def _event(timing: Timing) -> Hashable:
    return users.folded(timing.user), timing.meal, timing.event


def _look(timing: Timing) -> Hashable:
    times = round(timing.planned, 3), round(timing.seconds, 3)
    return users.folded(timing.user), timing.recipe, timing.step, times
