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

from assistant.frontends.terminal.drawing.dishes import WASHING, Badges, badges_for
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.widgets.changing import measure_again
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.meal import View
from assistant.planning.first_plan import Proposal
from assistant.planning.request import MealRequest
from assistant.planning.timeline import Bar, Lane, lanes
from solver import Action

_FILLS = {"work": " ", "wait": "░", "wash": "~", "held": "="}
_MINUTES_BETWEEN_TICKS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, 10_080)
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
    serve: int
    total: int
    now: int | None = None


def start_of(proposal: Proposal, now: float) -> float:
    """When a plan would begin: now, or as late as dinner allows."""
    dinner = proposal.request.serve_at
    return max(now, dinner.timestamp() - proposal.plan.serve) if dinner else now


def chart_of_plan(proposal: Proposal, now: float, kinds: Sequence[str] = _EVERY_KIND) -> Chart:
    """The chart of a plan that has not begun, with these kinds of lane."""
    plan = proposal.plan
    return _chart(
        proposal.request, plan.actions, kinds, start_of(proposal, now), plan.serve, plan.total, None
    )


def _chart(
    request: MealRequest,
    actions: Sequence[Action],
    kinds: Sequence[str],
    began: float,
    serve: int,
    total: int,
    now: int | None,
) -> Chart:
    shown = [lane for lane in lanes(request.menu, actions, request.cooks) if lane.kind in kinds]
    return Chart(shown, badges_for(request.menu.recipes), began, serve, total, now)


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
        actions = [task.action for task in meal.timeline if task.status != "skipped"]
        moment = (meal.now // _SECONDS_BETWEEN_DRAWINGS, meal.done, len(actions), meal.total // 60)
        if moment != self._followed:
            self._followed = moment
            self.show(
                _chart(
                    meal.request,
                    actions,
                    kinds,
                    meal.began.timestamp(),
                    meal.serve,
                    meal.total,
                    None if meal.finished else meal.now,
                )
            )

    def draw(self, state: Chart) -> list[Content]:
        width, height = self.size
        shown = state.lanes[: height - 1]
        tools = sorted((lane for lane in shown if lane.kind == "tool"), key=lambda lane: lane.name)
        shown = [lane for lane in shown if lane.kind != "tool"] + tools
        names = min(width // 5, max((Content(lane.name).cell_length for lane in shown), default=0)) + 1
        scale = _Scale(max(1, width - names), max(1, state.total))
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


@dataclass(frozen=True, slots=True)
class _Scale:
    cells: int
    seconds: int

    def cell(self, second: float) -> int:
        return max(0, min(self.cells - 1, int(second * self.cells / self.seconds)))

    def span(self, bar: Bar) -> range:
        first = self.cell(bar.start)
        return range(first, min(self.cells, max(first + 1, bar.end * self.cells // self.seconds)))


def _lane_row(lane: Lane, chart: Chart, scale: _Scale, *, labelled: bool) -> Content:
    """Each cell goes to one bar, or to a mark. A bar is then labelled where it shows and is still to come."""
    owners: list[Bar | Piece] = [("·" if labelled else " ", "$line")] * scale.cells
    owners[scale.cell(chart.serve)] = ("│", "$accent")
    # The shortest bars go on last, so that a long neighbour never hides one.
    for bar in sorted(lane.bars, key=lambda bar: (bar.kind == "work", bar.start - bar.end)):
        span = scale.span(bar)
        owners[span.start : span.stop] = [bar] * len(span)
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


def _ruler(chart: Chart, scale: _Scale) -> list[Piece]:
    cells = [(" ", "")] * scale.cells
    marks = [] if chart.now is None else [(scale.cell(chart.now), "▼now", "$foreground bold")]
    dinner = scale.cell(chart.serve)
    marks.append((dinner - len("dinner"), "dinner▼", "$accent bold"))
    marks += [(cell, label, "$quiet") for cell, label in _ticks(chart, scale)]
    for first, label, style in marks:
        around = cells[max(0, first - 1) : first + len(label) + 1]
        if 0 <= first <= scale.cells - len(label) and all(character == " " for character, _ in around):
            cells[first : first + len(label)] = [(character, style) for character in label]
    return cells


def _ticks(chart: Chart, scale: _Scale) -> Iterator[tuple[int, str]]:
    """Round times of day, far enough apart to read."""
    least = _TICK_ROOM * scale.seconds / scale.cells
    step = next((60 * minutes for minutes in _MINUTES_BETWEEN_TICKS if 60 * minutes >= least), scale.seconds)
    start = datetime.fromtimestamp(chart.began)
    first = -(start.hour * 3600 + start.minute * 60 + start.second) % step
    for second in range(first, scale.seconds, step):
        moment = datetime.fromtimestamp(chart.began + second)
        yield scale.cell(second), f"│{moment:%a}" if step >= 86_400 else f"│{moment:%H:%M}"


def _joined(pieces: Sequence[Piece]) -> Content:
    runs = groupby(pieces, key=lambda piece: piece[1])
    return Content.assemble(*(("".join(text for text, _ in run), style) for style, run in runs))
