"""A plan or a meal as lanes of bars along the clock."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby

from textual.containers import VerticalScroll
from textual.content import Content
from textual.geometry import Size

from assistant.frontends.agenda import Agenda
from assistant.frontends.terminal.drawing.dishes import WASHING, Badges, badges_for
from assistant.frontends.terminal.drawing.scale import Break, Scale, long_breaks
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.widgets.changing import measure_again
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.meal import View
from assistant.planning.timeline import Bar, Lane, lanes

_FILLS = {"work": " ", "wait": "░", "wash": "~", "held": "="}
_MINUTES_BETWEEN_TICKS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, 10_080)
_BREAK = "/"
_TICK_ROOM = 9
_TALLEST_LANE = 4
_SECONDS_BETWEEN_DRAWINGS = 5
_EVERY_KIND = ("cook", "dish", "tool")

Piece = tuple[str, str]
"""Some characters and their style."""

_LEGEND = Content.assemble(
    ("██", "$steel"), " hands on   ", ("░░", "$steel"), " waiting   ",
    ("~~", "$water"), " washing   ", ("==", "$steel"), " tool in use",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Chart:
    """What a timeline shows. Times are seconds of the meal, whose second 0 falls at `began` on the clock."""

    lanes: Sequence[Lane]
    badges: Badges
    began: float
    servings: tuple[tuple[int, str], ...]
    total: int
    now: int | None
    breaks: tuple[Break, ...]


def chart_of(agenda: Agenda, kinds: Sequence[str] = _EVERY_KIND) -> Chart:
    """The chart with these kinds of lane."""
    shown = [lane for lane in lanes(agenda.menu, agenda.actions, agenda.cooks) if lane.kind in kinds]
    total = max(1, agenda.total, agenda.servings[-1][0])
    badges, breaks = badges_for(agenda.menu.recipes), long_breaks(agenda.actions)
    return Chart(shown, badges, agenda.began, agenda.servings, total, agenda.second, breaks)


class Timeline(Drawn[Chart]):
    """A ruler, then as many lanes as fit, those of cooks and dishes as tall as the room allows."""

    _followed: tuple[int, ...] = ()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return max(container.height, 1 + len(self.state.lanes if self.state else ()))

    def show(self, state: Chart | None) -> None:
        if not (state and self.state and len(state.lanes) == len(self.state.lanes)) and state != self.state:
            self.refresh(layout=True)
            measure_again(self)
        super().show(state)

    def follow(self, meal: View, kinds: Sequence[str] = _EVERY_KIND) -> None:
        """Show a meal under way. It is drawn again when an action ends, and every few seconds."""
        moment = (meal.now // _SECONDS_BETWEEN_DRAWINGS, meal.done, len(meal.timeline), meal.total // 60)
        if moment != self._followed:
            self._followed = moment
            self.show(chart_of(Agenda.of_meal(meal), kinds))

    def draw(self, state: Chart) -> list[Content]:
        width, height = self.size
        shown = state.lanes[: height - 1]
        tools = sorted((lane for lane in shown if lane.kind == "tool"), key=lambda lane: lane.name)
        shown = [lane for lane in shown if lane.kind != "tool"] + tools
        names = min(width // 5, max((Content(lane.name).cell_length for lane in shown), default=0)) + 1
        scale = Scale(max(1, width - names), state.total, state.breaks)
        pitch = min(_TALLEST_LANE, (height - 1 - len(tools)) // max(1, len(shown) - len(tools)))
        rows = [Content(" " * names) + _joined(_ruler(state, scale))]
        for lane in shown:
            name = Content.styled(lane.name, "bold" if lane.kind == "cook" else "$quiet")
            tall = 1 if lane.kind == "tool" else pitch
            rows.append(one_line(name, names - 1) + " " + _lane_row(lane, state, scale, labelled=True))
            for below in [lane] * (tall - 2) + [replace(lane, bars=())] * (tall > 1):
                rows.append(_lane_row(below, state, scale, labelled=False).pad_left(names))
        return rows


class TimelineBox(VerticalScroll):
    """A timeline with its legend, which scrolls where the lanes do not fit."""

    def __init__(self) -> None:
        super().__init__(Timeline(), classes="box")
        self.border_subtitle = _LEGEND


def _lane_row(lane: Lane, chart: Chart, scale: Scale, *, labelled: bool) -> Content:
    """Each cell goes to one bar, or to a mark. A bar is then labelled where it shows and is still to come."""
    owners: list[Bar | Piece] = [("·" if labelled else " ", "$line")] * scale.cells
    for second, _ in chart.servings:
        owners[scale.cell(second)] = ("│", "$accent")
    # The shortest bars go on last, so that a long neighbour never hides one.
    for bar in sorted(lane.bars, key=lambda bar: (bar.kind == "work", bar.start - bar.end)):
        span = scale.span(bar.start, bar.end)
        owners[span.start : span.stop] = [bar] * len(span)
    for start, end in chart.breaks:
        owners[scale.cell((start + end) / 2)] = (_BREAK, "$foreground bold")
    now = -1 if chart.now is None else scale.cell(chart.now)
    if now >= 0:
        owners[now] = ("║", "$foreground bold")
    pieces: list[Piece] = []
    cell, dish_before = 0, None
    for _, run in groupby(owners, id):
        owner, *others = run
        length = 1 + len(others)
        if isinstance(owner, Bar):
            badge = chart.badges.get(owner.dish or "", WASHING)
            letter = badge.letter if lane.kind != "dish" and owner.dish != dish_before else ""
            text = _label(owner, letter, length) if labelled and cell > now else ""
            style = (badge.colour if cell > now else "$line") + " reverse" * (owner.kind == "work")
            pieces.append((text.ljust(length, _FILLS[owner.kind]), style))
        else:
            pieces.append((owner[0] * length, owner[1]))
        cell, dish_before = cell + length, owner.dish if isinstance(owner, Bar) else None
    return _joined(pieces)


def _label(bar: Bar, letter: str, length: int) -> str:
    """The first word of the step's id follows the letter, where it fits."""
    word = re.match(r"[a-zA-Z]{3,}", bar.label)
    if word and bar.kind == "work" and len(named := f"{letter} {word[0]}") <= length:
        return named
    return "" if bar.kind == "wash" else letter


def _ruler(chart: Chart, scale: Scale) -> list[Piece]:
    cells = [(" ", "")] * scale.cells
    marks = [] if chart.now is None else [(scale.cell(chart.now), "▼now", "$foreground bold")]
    marks += [(cell, label, "bold") for cell, label in _days(chart, scale)]
    for second, name in chart.servings:
        label, cell = f"{name.split()[0].lower()}▼", scale.cell(second)
        marks.append((cell + 1 - len(label), label, "$accent bold"))
    marks += [(cell, label, "$quiet") for cell, label in _ticks(chart, scale)]
    for first, label, style in marks:
        around = cells[max(0, first - 1) : first + len(label) + 1]
        if 0 <= first <= scale.cells - len(label) and all(character == " " for character, _ in around):
            cells[first : first + len(label)] = [(character, style) for character in label]
    return cells


def _days(chart: Chart, scale: Scale) -> Iterator[tuple[int, str]]:
    """When each stretch of work begins, where long breaks part them."""
    for start, _ in scale.stretches if scale.breaks else ():
        yield scale.cell(start), f"│{datetime.fromtimestamp(chart.began + start):%a %H:%M}"


def _ticks(chart: Chart, scale: Scale) -> Iterator[tuple[int, str]]:
    """Round times of day, far enough apart to read."""
    least = _TICK_ROOM * scale.seconds_in_cell
    step = next((60 * minutes for minutes in _MINUTES_BETWEEN_TICKS if 60 * minutes >= least), scale.seconds)
    for since, until in scale.stretches:
        start = datetime.fromtimestamp(chart.began + since)
        first = since + -(start.hour * 3600 + start.minute * 60 + start.second) % step
        for second in range(first, until, step):
            moment = datetime.fromtimestamp(chart.began + second)
            yield scale.cell(second), f"│{moment:%a}" if step >= 86_400 else f"│{moment:%H:%M}"


def _joined(pieces: Sequence[Piece]) -> Content:
    runs = groupby(pieces, key=lambda piece: piece[1])
    return Content.assemble(*(("".join(text for text, _ in run), style) for style, run in runs))
