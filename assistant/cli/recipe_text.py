"""Recipes as text for a terminal."""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import chain, repeat

from rich.cells import cell_len

from recipes.lexicon.durations import readable_duration
from recipes.library import RecipeSummary
from recipes.library.entry import cooking_time
from recipes.library.graph import Margin, draw
from recipes.recipe import MAIN_COURSE, Recipe, Step

_ASCII_DRAWING = str.maketrans("●│─├┬┐┴┘·", "*|-+++++-")
_WIDEST_COLUMN = 36
_WIDEST_TEXT = 100
_NARROWEST_TEXT = 30


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows in line with each other. An overlong cell is never cut: it pushes the rest of its row along."""
    cells = [[" ".join(cell.split()) for cell in row] for row in rows]
    widths = [min(max(map(cell_len, column)), _WIDEST_COLUMN) for column in zip(*cells, strict=True)]
    padded = (
        (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        for row in cells
    )
    return ["  ".join(row).rstrip() for row in padded]


def entry_lines(entries: Sequence[RecipeSummary]) -> list[str]:
    rows = [(entry.id, entry.title, _rough(entry.seconds), "yours" if entry.own else "") for entry in entries]
    return columns(rows)


def recipe_lines(recipe: Recipe, width: int) -> Iterator[str]:
    width = min(width, _WIDEST_TEXT)
    yield f"{recipe.title} ({recipe.id})"
    for line in (recipe.description, _summary(recipe), ", ".join(recipe.tags), _credit(recipe)):
        yield from _wrapped(line, width)
    for heading, lines in recipe.ingredients_by_part.items():
        yield from _section(heading or "Ingredients", lines, width)
    yield "\nSteps"
    for margin in draw(recipe):
        yield from _step_lines(margin, width)
    yield from _section("Notes", recipe.notes.splitlines(), width)
    guesses = [f"{step.id}: {', '.join(_guesses(step))}" for step in recipe.steps if step.guessed]
    yield from _section("Guessed on import (correct them in the app, or in the file)", guesses, width)
    if recipe.path:
        yield f"\nFile: {recipe.path}"


def _summary(recipe: Recipe) -> str:
    work = sum(step.work for step in recipe.steps)
    times = (
        f"Serves {recipe.serves}. Takes about {_rough(cooking_time(recipe))}, with {_rough(work)} hands on."
    )
    facts = (
        times,
        recipe.course != MAIN_COURSE and f"A {recipe.course}.",
        recipe.serve_within is not None and f"Serve within {readable_duration(recipe.serve_within)}.",
        recipe.needed_dishes and f"Needs {', '.join(recipe.needed_dishes)}.",
    )
    return " ".join(fact for fact in facts if isinstance(fact, str))


def _credit(recipe: Recipe) -> str:
    credit = ", ".join(filter(None, (recipe.author, recipe.source)))
    return credit and f"From {credit}"


def _section(heading: str, lines: Sequence[str], width: int) -> Iterator[str]:
    if lines:
        yield f"\n{heading}"
    for line in lines:
        yield from (f"  {part}" for part in _wrapped(line, width - 2, hanging="  "))


def _step_lines(margin: Margin, width: int) -> Iterator[str]:
    step, room = margin.step, width - len(margin.first) - 6
    details = (
        "; ".join(step.all_ingredients),
        *step.remarks,
        *(f"After {readable_duration(call.at)}: {call.say}" for call in step.calls),
        step.until and f"Until: {step.until}",
        _times_and_tools(step),
        _keeping(step),
    )
    lines = [
        *_wrapped(f"{step.id}: {step.do}", room + 2, hanging="  "),
        *(f"  {line}" for detail in details for line in _wrapped(detail, room)),
    ]
    for lanes, line in zip(chain((margin.first, margin.second), repeat(margin.rest)), lines, strict=False):
        yield _printable(f"  {lanes}  {line}")


def _printable(line: str) -> str:
    """The drawing in plain ASCII, where the output cannot carry more."""
    return line if (sys.stdout.encoding or "").lower().startswith("utf") else line.translate(_ASCII_DRAWING)


def _times_and_tools(step: Step) -> str:
    work, wait = (
        "about " * (key in step.assumed) + readable_duration(getattr(step, key)) for key in ("work", "wait")
    )
    times = f"{work}, then wait {wait}" if step.wait else work
    within = {} if "within" in step.assumed else dict(step.within)
    within |= {need.name: need.within for need in step.needs if need.within is not None}
    needs = [f"after {need.name}" for need in step.needs if need.within is None]
    tools = "" if "tools" in step.assumed else ", ".join(step.tools)
    deadlines = [
        f"within {readable_duration(gap)} of {earlier}" if gap else f"straight after {earlier}"
        for earlier, gap in within.items()
    ]
    return " · ".join(filter(None, (times, *needs, *deadlines, tools)))


def _keeping(step: Step) -> str:
    if not step.keeps:
        return ""
    keeps = f"Keeps for {readable_duration(step.keeps)}{' in the fridge' * (step.kept == 'fridge')}."
    return f"{keeps} To reheat: {step.reheat.do}" if step.reheat else keeps


def _guesses(step: Step) -> Iterator[str]:
    values = {
        "work": readable_duration(step.work),
        "wait": readable_duration(step.wait),
        "tools": ", ".join(step.tools),
        "temperature": step.temperature is not None and f"{step.temperature} °C",
    }
    return (f"{key} ({values[key]})" if values.get(key) else key for key in step.guessed)


def _rough(seconds: int) -> str:
    return readable_duration(max(round(seconds / 60), 1) * 60)


def _wrapped(text: str, width: int, hanging: str = "") -> list[str]:
    return textwrap.wrap(text, max(width, _NARROWEST_TEXT), subsequent_indent=hanging, break_on_hyphens=False)
