"""The plan on a sheet for the fridge door, with a column for each cook: as HTML, or as plain text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from io import StringIO
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

from assistant.frontends.agenda import Agenda, AgendaItem, colours_of
from assistant.frontends.output import harmless

_BLOCK_MINUTES = 15
_ROOMY_ITEMS = 45
"""With more, the type is smaller, so that a feast still takes two sheets."""
_HEAT = "The sheet does not list each burner. Check that all the heat is off before you sit down."


@dataclass(frozen=True, slots=True)
class _Row:
    """What each cook begins in a quarter of an hour, or else a line across: a day, or a course."""

    cells: tuple[list[AgendaItem], ...] = ()
    across: str = ""
    kind: str = ""


def sheet_html(agenda: Agenda, notes: Mapping[str, str], style: str = "") -> str:
    """A whole document, with this style sheet inside it."""
    page = Element("html", lang="en")
    head = _add(page, "head")
    SubElement(head, "meta", charset="utf-8")
    _add(head, "title", _title(agenda))
    if style:
        _add(head, "style", style)
    sheet = _add(
        _add(page, "body"), "article", kind="sheet" + " dense" * (len(agenda.items()) > _ROOMY_ITEMS)
    )
    _add(sheet, "h2", _title(agenda))
    _add(sheet, "p", _outline(agenda), "outline")
    for note in _notes(agenda, notes):
        _add(sheet, "p", note, "noted")
    table = _add(sheet, "table")
    headings = _add(_add(table, "thead"), "tr")
    for heading in _headings(agenda):
        _add(headings, "th", heading).set("scope", "col")
    body = _add(table, "tbody")
    for row in _rows(agenda):
        line = _add(body, "tr", kind=row.kind)
        if row.across:
            _add(line, "td", row.across).set("colspan", str(len(agenda.cooks)))
        for items in row.cells:
            _add_jobs(_add(line, "td"), items, agenda)
    return f"<!doctype html>\n{tostring(page, 'unicode', method='html')}\n"


def _add_jobs(cell: Element, items: list[AgendaItem], agenda: Agenda) -> None:
    colours = colours_of(agenda.menu.recipes)
    for item in items:
        job = _add(cell, "p", kind=f"job{' wash' * (not item.recipe)}{' done' * item.done}")
        _add(job, "time", _clock(agenda, item)).tail = " "
        if item.recipe:
            _add(job, "b", item.recipe.title, f"ink-{colours[item.recipe.id]}").tail = " "
        _add(job, "span", item.words).tail = " "
        if details := _details(item):
            _add(job, "small", details)


def _add(parent: Element, tag: str, text: str = "", kind: str = "") -> Element:
    child = SubElement(parent, tag, {"class": kind} if kind else {})
    child.text = harmless(text)
    return child


def sheet_text(agenda: Agenda, notes: Mapping[str, str], width: int) -> str:
    """The same in plain characters, for any printer."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    def jobs(items: list[AgendaItem]) -> Table:
        grid = Table.grid("at", "what", padding=(0, 1))
        grid.columns[0].no_wrap, grid.columns[1].overflow = True, "fold"
        for item in items:
            grid.add_row(_clock(agenda, item), _sentence(item))
        return grid

    table = Table(box=box.ASCII_DOUBLE_HEAD, show_edge=False, pad_edge=False, expand=True)
    for heading in _headings(agenda):
        table.add_column(harmless(heading), ratio=1, overflow="fold")
    for row in _rows(agenda):
        table.add_row(*(map(jobs, row.cells) if row.cells else [row.across.upper()]), end_section=True)
    out = Console(file=(file := StringIO()), width=width, markup=False, emoji=False, color_system=None)
    out.print(*map(harmless, (_title(agenda), _outline(agenda), *_notes(agenda, notes), "")), sep="\n")
    out.print(table)
    return "\n".join(line.rstrip() for line in file.getvalue().splitlines())


def _sentence(item: AgendaItem) -> str:
    dish, details = f"{item.recipe.title}: " if item.recipe else "", _details(item)
    return harmless(f"{dish}{item.words}" + f" ({details})" * bool(details))


def _title(agenda: Agenda) -> str:
    return ", ".join(recipe.title for recipe in agenda.menu.recipes)


def _outline(agenda: Agenda) -> str:
    start = min((action.start for action in agenda.actions), default=0)
    day, serves = _moment(agenda, agenda.serve), {recipe.serves for recipe in agenda.menu.recipes}
    times = [
        (start, "Start"),
        *agenda.servings,
        *[(agenda.total, "All done")] * (agenda.total > agenda.servings[-1][0]),
    ]
    parts = [f"{day:%A} {day.day} {day:%B}", *([f"Serves {min(serves)}"] if len(serves) == 1 else [])]
    for second, name in times:
        moment = _moment(agenda, second)
        parts.append(f"{name} {moment:{'' if moment.date() == day.date() else '%a '}%H:%M}")
    return " · ".join(parts)


def _notes(agenda: Agenda, notes: Mapping[str, str]) -> list[str]:
    return [f"{one.title}: {notes[one.id]}" for one in agenda.menu.recipes if one.id in notes] + [_HEAT]


def _headings(agenda: Agenda) -> tuple[str, ...]:
    return agenda.cooks if agenda.cooks[1:] else ("What to do",)


def _details(item: AgendaItem) -> str:
    parts = (
        "; ".join(item.amounts),
        item.wait and f"then wait {item.wait}",
        item.until and f"until {item.until}",
    )
    return " · ".join(filter(None, (*parts, *item.calls)))


def _rows(agenda: Agenda) -> Iterator[_Row]:
    def block(item: AgendaItem) -> object:
        return (agenda.began + item.at) // (60 * _BLOCK_MINUTES) if item.cook else item

    by_day = groupby(agenda.items(), lambda item: _moment(agenda, item.at).date())
    days, cooks = [(day, list(items)) for day, items in by_day], range(1, len(agenda.cooks) + 1)
    for day, items in days:
        if days[1:]:
            yield _Row(across=f"{day:%A} {day.day} {day:%B}", kind="day")
        for begun in (list(group) for _, group in groupby(items, block)):
            if begun[0].cook:
                yield _Row(tuple([item for item in begun if item.cook == cook] for cook in cooks))
            else:
                yield _Row(across=f"{_clock(agenda, begun[0])} {begun[0].words}", kind="served")


def _clock(agenda: Agenda, item: AgendaItem) -> str:
    return f"{_moment(agenda, item.at):%H:%M}"


def _moment(agenda: Agenda, second: int) -> datetime:
    return datetime.fromtimestamp(agenda.began + second)
