"""The plan on a sheet for the fridge door, with a column for each cook: as HTML, or as plain text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from io import StringIO
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

from assistant.frontends.agenda import Agenda, AgendaItem
from assistant.frontends.output import harmless


@dataclass(frozen=True, slots=True)
class _Row:
    """What each cook begins in one minute, or else a line across the sheet."""

    clock: str
    cells: tuple[list[AgendaItem], ...] = ()
    across: str = ""


def sheet_html(agenda: Agenda, notes: Mapping[str, str], style: str = "") -> str:
    """A whole document, with this style sheet inside it."""
    page = Element("html", lang="en")
    head = _add(page, "head")
    SubElement(head, "meta", charset="utf-8")
    _add(head, "title", _title(agenda))
    if style:
        _add(head, "style", style)
    sheet = _add(_add(page, "body"), "article", kind="sheet")
    header = _add(sheet, "header")
    _add(header, "h2", _title(agenda))
    _add(header, "p", _outline(agenda), "outline")
    for line in _notes(agenda, notes):
        _add(header, "p", line, "noted")
    table = _add(sheet, "table")
    headings = _add(_add(table, "thead"), "tr")
    for heading in _headings(agenda):
        _add(headings, "th", heading).set("scope", "col")
    body = _add(table, "tbody")
    for row in _rows(agenda):
        _add_row(body, row, agenda)
    return f"<!doctype html>\n{tostring(page, 'unicode', method='html')}\n"


def _add_row(body: Element, row: _Row, agenda: Agenda) -> None:
    line = _add(body, "tr", kind=("served" if row.clock else "day") if row.across else "")
    _add(line, "th" if row.clock else "td", row.clock)
    if row.across:
        _add(line, "td", row.across).set("colspan", str(len(agenda.cooks)))
    for items in row.cells:
        cell = _add(line, "td")
        for item in items:
            entry = _add(cell, "p", kind=f"job{' wash' * (not item.recipe)}{' done' * item.done}")
            if item.recipe:
                place = agenda.menu.recipes.index(item.recipe)
                _add(entry, "b", item.recipe.title, f"ink-{1 + place % 6}").tail = " "
            _add(entry, "span", item.words).tail = " "
            if details := _details(item):
                _add(entry, "small", details)


def _add(parent: Element, tag: str, text: str = "", kind: str = "") -> Element:
    child = SubElement(parent, tag, {"class": kind} if kind else {})
    child.text = harmless(text)
    return child


def sheet_text(agenda: Agenda, notes: Mapping[str, str], width: int) -> str:
    """The same in plain characters, for any printer."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.ASCII_DOUBLE_HEAD, show_edge=False, pad_edge=False, expand=True)
    for place, heading in enumerate(_headings(agenda)):
        table.add_column(harmless(heading), ratio=1 if place else None, overflow="fold")
    for row in _rows(agenda):
        cells = ["\n".join(map(_sentence, items)) for items in row.cells]
        table.add_row(row.clock, *(cells or [f"== {row.across} =="]))
    out = Console(file=(file := StringIO()), width=width, markup=False, emoji=False, color_system=None)
    out.print(*map(harmless, (_title(agenda), _outline(agenda), *_notes(agenda, notes), "")), sep="\n")
    out.print(table)
    return "\n".join(line.rstrip() for line in file.getvalue().splitlines())


def _sentence(item: AgendaItem) -> str:
    dish, details = f"{item.recipe.title}: " if item.recipe else "", _details(item)
    return harmless(f"- {dish}{item.words}" + f" ({details})" * bool(details))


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
    return [f"{one.title}: {notes[one.id]}" for one in agenda.menu.recipes if one.id in notes]


def _headings(agenda: Agenda) -> tuple[str, ...]:
    return ("Time", *(agenda.cooks if agenda.cooks[1:] else ["What to do"]))


def _details(item: AgendaItem) -> str:
    parts = ("; ".join(item.amounts), item.wait and f"then {item.wait}", item.until and f"until {item.until}")
    return " · ".join(filter(None, (*parts, *item.calls)))


def _rows(agenda: Agenda) -> Iterator[_Row]:
    days = [
        (day, list(items))
        for day, items in groupby(agenda.items(), lambda one: _moment(agenda, one.at).date())
    ]
    for day, items in days:
        if days[1:]:
            yield _Row("", across=f"{day:%A} {day.day} {day:%B}")
        minutes = groupby(
            items, lambda one: (f"{_moment(agenda, one.at):%H:%M}", "" if one.cook else one.words)
        )
        for (clock, across), group in minutes:
            begun, cooks = list(group), range(1, len(agenda.cooks) + 1)
            cells = () if across else tuple([item for item in begun if item.cook == cook] for cook in cooks)
            yield _Row(clock, cells, across)


def _moment(agenda: Agenda, second: int) -> datetime:
    return datetime.fromtimestamp(agenda.began + second)
