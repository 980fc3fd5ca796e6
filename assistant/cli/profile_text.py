"""A profile as a person reads it."""

from __future__ import annotations

import math
import shlex
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from rich.table import Table

from assistant.frontends.output import console, harmless, say
from assistant.home.store.timings import Timing
from assistant.profile import Pace
from assistant.profile.report import Report, counted, pace_words
from recipes.lexicon.durations import format_duration, readable_duration
from recipes.recipe import Recipe

_SKILLS_SHOWN = 15
_MEALS_SHOWN = 10
_MEALS_PLOTTED = 30
_UNFOLDED_WIDTH = 1000
"""In a pipe or a file, a row stays on one line."""
_PLOT_ROWS = 7
_LEAST_PLOT_STEP = math.log(1.05)


def print_report(report: Report, users: Sequence[str]) -> None:
    """Print the pace by skill, its trend, past meals and remembered waits."""
    if report.timings:
        say(f"{report.user}: {pace_words(report.overall)} overall, from {counted(report.timings, 'timing')}.")
    else:
        say(f"{report.user} has no timings yet, so plans use the recipes' times. Cook a meal to change that.")
        if users:
            say(f"To see another profile, add --user with one of: {', '.join(users)}.")
    if report.skills:
        say()
        skills = report.skills[:_SKILLS_SHOWN]
        _print_table(
            ("Skill", "Pace", "Timings"), ((name, pace_words(factor), str(n)) for name, factor, n in skills)
        )
    if len(report.trend) > 1:
        say("\nPace in each meal, oldest first")
        say("\n".join(_plot(report.trend[-_MEALS_PLOTTED:])))
    if report.meals:
        say()
        meals = [
            (_day(meal.at), meal.dishes, readable_duration(meal.planned), readable_duration(meal.seconds))
            for meal in report.meals[-_MEALS_SHOWN:]
        ]
        _print_table(("Day", "Meal", "Planned", "Real"), meals)
    if waits := list(_waits(report)):
        say("\n".join(["", *waits]))


def print_timings(timings: Sequence[Timing]) -> None:
    """Print timings with the numbers by which to correct or delete them."""
    if not timings:
        say("There are no such timings.")
        return
    rows = (
        (
            *(str(timing.id), _day(timing.at), timing.recipe, timing.step),
            *map(readable_duration, (timing.expected, timing.took)),
            timing.doubt if timing.corrected is None else "corrected",
        )
        for timing in timings
    )
    _print_table(("No.", "Day", "Dish", "Step", "Recipe", "Real", "Doubt"), rows)


def print_estimates(pace: Pace, recipe: Recipe) -> None:
    """Print the recipe's time and the cook's for every step."""
    rows = []
    for step in recipe.steps:
        estimate = pace.work(recipe, step)
        likely = " to ".join(map(readable_duration, estimate.likely))
        rows.append((step.id, readable_duration(step.work), readable_duration(estimate.seconds), likely))
    _print_table(("Step", "Recipe", "You", "Four times in five"), rows)
    say("\nAdd a step's id for the reasons.")


def _plot(factors: Sequence[float]) -> Iterator[str]:
    """A dot for each factor, on a scale of logarithms that has a ruled row for 1."""
    logs = [math.log(factor) for factor in factors]
    step = max(_LEAST_PLOT_STEP, (max(0, *logs) - min(0, *logs)) / (_PLOT_ROWS - 1))
    levels = [round(log / step) for log in logs]
    for row in range(max(0, *levels), min(0, *levels) - 1, -1):
        gap = " " if row else "─"
        dots = "".join(gap + ("●" if level == row else gap) for level in levels)
        yield f"{pace_words(math.exp(row * step)):>12} │{dots}".rstrip()


def _waits(report: Report) -> Iterator[str]:
    for recipe, step, wait, seconds in report.waits:
        kept, written = readable_duration(seconds), readable_duration(wait)
        yield f"Remembered: {recipe}, {step} waits {kept}, not {written}."
    for recipe, step, _, seconds in report.offers:
        yield f"You keep lengthening the wait of {recipe}, {step}. To remember that:"
        arguments = shlex.join([recipe, step, format_duration(seconds), "--user", report.user])
        yield f"  cookalong profile wait {arguments}"


def _print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(box=None, pad_edge=False, header_style="dim")
    for heading in headings:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*map(harmless, row))
    output = console()
    if not output.is_terminal:
        output.width = _UNFOLDED_WIDTH
    output.print(table)


def _day(at: float | None) -> str:
    return "" if at is None else f"{datetime.fromtimestamp(at):%Y-%m-%d}"
