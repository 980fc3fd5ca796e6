"""A plan, to be drawn as a timeline and read by the clock."""

from __future__ import annotations

import time

from assistant.frontends.agenda import Agenda
from assistant.frontends.web.views.cooks import colours_of
from assistant.frontends.wording.times import about
from assistant.planning.timeline import Bar, lanes, tools_needed

_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10080)
_MOST_TICKS = 5


def agenda_json(agenda: Agenda) -> dict[str, object]:
    menu, colours = agenda.menu, colours_of(agenda.menu.recipes)
    first = min((action.start for action in agenda.actions), default=0)

    def place(second: float) -> float:
        """In per cent of the timeline's width."""
        return round(100 * (second - first) / max(1, agenda.total - first), 2)

    def bar(one: Bar) -> tuple[object, ...]:
        return place(one.start), place(one.end), one.kind, colours.get(one.dish or "")

    return {
        "start": agenda.clock(first),
        "dinner": agenda.clock(agenda.serve),
        "takes": about(agenda.serve - first),
        "end": agenda.clock(agenda.total),
        "remarks": agenda.remarks,
        "cooks": agenda.cooks,
        "tools": [
            f"{count} × " * (count > 1) + kind.replace("-", " ")
            for kind, count in tools_needed(menu, agenda.actions)
        ],
        "lanes": [
            {"kind": lane.kind, "name": lane.name, "bars": list(map(bar, lane.bars))}
            for lane in lanes(menu, agenda.actions, agenda.cooks)
            if lane.kind != "tool"
        ],
        "ticks": [(place(second), agenda.clock(second)) for second in _ticks(agenda, first)],
        "served": [place(second) for second, _ in agenda.servings],
        "now": None if agenda.second is None else place(agenda.second),
        "items": [
            {
                "at": agenda.clock(item.at),
                "cook": item.cook and agenda.cooks[item.cook - 1],
                "dish": item.recipe and item.recipe.title,
                "colour": item.recipe and colours[item.recipe.id],
                "words": item.words,
                "wait": item.wait,
                "done": item.done,
            }
            for item in agenda.items()
        ],
    }


def _ticks(agenda: Agenda, first: int) -> range:
    """The seconds at which the local clock shows a round time."""
    gaps = (60 * minutes for minutes in _TICK_MINUTES if (agenda.total - first) / 60 / minutes <= _MOST_TICKS)
    gap = next(gaps, 60 * _TICK_MINUTES[-1])
    local = int(agenda.began) + first + time.localtime(agenda.began).tm_gmtoff
    return range(first + -local % gap, agenda.total, gap)
