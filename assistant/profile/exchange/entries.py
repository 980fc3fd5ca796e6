"""A row of an exported profile: a timing, with its meal's outcome and its step's remembered wait."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from assistant.home.store.kept_waits import KeptWait
from assistant.home.store.past_meals import PastMeal
from assistant.home.store.timings import Timing
from assistant.home.store.users import checked_name
from assistant.profile.estimating.doubts import TOO_QUICK, TOO_SLOW
from assistant.profile.exchange.numerals import number_text, parse_number
from recipes import limits
from recipes.errors import InputError, quoted
from recipes.lexicon.durations import parse_duration

REQUIRED = ("user", "recipe", "step", "skill", "planned", "seconds")
COLUMNS = (
    *REQUIRED,
    *("doubt", "measured", "servings_factor", "instruction", "planned_wait", "waited", "kept_wait"),
    *("ended_at", "event_id", "meal_id", "meal_began_at", "meal_dishes", "meal_planned", "meal_seconds"),
)
_LEAST = 0.001
_MOST_SCALE = 1000
_MOST_MEASURED = 1e10
"""A clock that was left running may show far more than any step takes."""
_YEARS = range(1970, 9000)


class TimingRow(NamedTuple):
    """What one row holds."""

    timing: Timing
    meal: PastMeal | None = None
    kept: KeptWait | None = None


def entry_cells(entry: TimingRow) -> tuple[str, ...]:
    """The row, in the order of `COLUMNS`."""
    timing, meal, kept = entry
    outcome = meal and (_time_text(meal.at), meal.dishes, *map(number_text, (meal.planned, meal.seconds)))
    return (
        *(timing.user, timing.recipe, timing.step, timing.skill),
        *map(number_text, (timing.planned, timing.took)),
        timing.doubt,
        *map(number_text, (None if timing.corrected is None else timing.seconds, timing.scale)),
        timing.words,
        *map(number_text, (timing.wait, timing.waited, kept.seconds if kept else None)),
        *(_time_text(timing.at), timing.event, timing.meal),
        *(outcome or ("",) * 4),
    )


def parse_entry(cells: Mapping[str, str], marks: str) -> TimingRow:
    """The entry in a row's cells, by column. `marks` are the file's decimal marks."""
    row = _Cells(cells, marks)
    timing = _timing(row)
    meal = kept = None
    if timing.meal and (began := row.time("meal_began_at")) is not None:
        planned, seconds = (
            row.needed(column, 0, _MOST_MEASURED) for column in ("meal_planned", "meal_seconds")
        )
        meal = PastMeal(timing.meal, began, row.text("meal_dishes"), planned, seconds)
    if (wait := row.number("kept_wait", timing.wait)) is not None:
        kept = KeptWait(timing.recipe, timing.step, timing.wait, round(wait))
    return TimingRow(timing, meal, kept)


def _timing(row: _Cells) -> Timing:
    user, recipe, step = checked_name(row.filled("user")), row.filled("recipe"), row.filled("step")
    planned = row.needed("planned", _LEAST)
    measured = row.number("measured", 0, _MOST_MEASURED)
    doubt, event = row.text("doubt"), row.text("event_id")
    seconds = row.needed(
        "seconds", 0 if measured is None else _LEAST, _MOST_MEASURED if doubt else limits.SECONDS
    )
    return Timing(
        *(user, recipe, step, row.text("skill")),
        planned=planned,
        seconds=seconds if measured is None else measured,
        scale=row.number("servings_factor", _LEAST, _MOST_SCALE) or 1,
        words=row.text("instruction"),
        doubt="" if doubt in (TOO_QUICK, TOO_SLOW) else doubt,  # these follow from the timings themselves
        corrected=None if measured is None else seconds,
        wait=round(row.number("planned_wait", 0) or 0),
        waited=row.number("waited", 0, _MOST_MEASURED),
        meal=row.text("meal_id") if event else "",
        event=event,
        at=row.time("ended_at"),
    )


class _Cells(NamedTuple):
    cells: Mapping[str, str]
    marks: str

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def filled(self, column: str) -> str:
        if text := self.text(column):
            return text
        raise InputError(f"{quoted(column)} is empty", "Fill it in, or delete the row.")

    def number(self, column: str, least: float, most: float = limits.SECONDS) -> float | None:
        return self.needed(column, least, most) if self.cells.get(column) else None

    def needed(self, column: str, least: float, most: float = limits.SECONDS) -> float:
        text = self.filled(column)
        number = parse_number(text, self.marks)
        if number is None:
            with suppress(InputError):
                number = parse_duration(text)
        if number is None:
            cure = "Give a number of seconds, such as 90 or 92.5."
            raise InputError(f"{quoted(column)} is {quoted(text)}, which is not a number", cure)
        if not least <= number <= most:
            cure = f"Give a number from {least:g} to {most:.0f}."
            raise InputError(f"{quoted(column)} cannot be {quoted(text)}", cure)
        return number

    def time(self, column: str) -> float | None:
        if not (text := self.text(column)):
            return None
        with suppress(ValueError, OverflowError):
            if (moment := datetime.fromisoformat(text)).year in _YEARS:
                return moment.timestamp()
        cure = "Write it like 2030-01-31T18:30:00Z, or leave it empty."
        raise InputError(f"{quoted(column)} is {quoted(text)}, which is not a date and time", cure)


def _time_text(at: float | None) -> str:
    return "" if at is None else datetime.fromtimestamp(at, UTC).isoformat().replace("+00:00", "Z")
