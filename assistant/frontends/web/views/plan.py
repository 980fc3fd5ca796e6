"""A plan, to be drawn as a timeline and read by the clock."""

from __future__ import annotations

import time
from collections.abc import Sequence

from assistant.frontends.agenda import Agenda, colours_of
from assistant.frontends.wording.times import about
from assistant.planning.timeline import Bar, lanes, tools_needed
from solver import Action

_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10080)
_MOST_TICKS = 5
_LONG_BREAK = 3 * 3600


def agenda_json(agenda: Agenda) -> dict[str, object]:
    menu, colours = agenda.menu, colours_of(agenda.menu.recipes)
    first = min((action.start for action in agenda.actions), default=0)

    before = [sitting for sitting in _sittings(agenda.actions) if sitting[0].start < agenda.serve]
    return {
        "start": agenda.clock(first),
        "dinner": agenda.clock(agenda.serve),
        "takes": f"{len(before)} sittings" if before[1:] else about(agenda.serve - first),
        "end": agenda.clock(agenda.total),
        "late": about(agenda.late) if agenda.late >= 60 else "",
        "remarks": agenda.remarks,
        "cooks": agenda.cooks,
        "tools": [
            f"{count} × " * (count > 1) + kind.replace("-", " ")
            for kind, count in tools_needed(menu, agenda.actions)
        ],
        "timelines": [_timeline(agenda, sitting) for sitting in _sittings(agenda.actions)],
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


def _sittings(actions: Sequence[Action]) -> list[list[Action]]:
    """The actions, cut wherever the cooks are free for hours. A night would squeeze all else aside."""
    sittings: list[list[Action]] = []
    for action in sorted(actions, key=lambda action: action.start):
        if not sittings or action.start - sittings[-1][-1].hands_end > _LONG_BREAK:
            sittings.append([])
        sittings[-1].append(action)
    return sittings


def _timeline(agenda: Agenda, actions: list[Action]) -> dict[str, object]:
    """Its places are in per cent of its width."""
    colours, first = colours_of(agenda.menu.recipes), actions[0].start
    hands_end = max(action.hands_end for action in actions)
    ends = (*(action.end for action in actions), *(second for second, _ in agenda.servings))
    last = max(hands_end, *(end for end in ends if end <= hands_end + _LONG_BREAK), first + 1)

    def place(second: float) -> float:
        return round(100 * min(1, (second - first) / (last - first)), 2)

    def bar(one: Bar) -> tuple[object, ...]:
        return place(one.start), place(one.end), one.kind, colours.get(one.dish or "")

    return {
        "from": agenda.clock(first),
        "lanes": [
            {"kind": lane.kind, "name": lane.name, "bars": list(map(bar, lane.bars))}
            for lane in lanes(agenda.menu, actions, agenda.cooks)
            if lane.kind != "tool" and lane.bars
        ],
        "ticks": [(place(second), agenda.clock(second)[-5:]) for second in _ticks(agenda, first, last)],
        "served": [place(second) for second, _ in agenda.servings if first <= second <= last],
        "now": [
            place(second) for second in [agenda.second] if second is not None and first <= second <= last
        ],
    }


def _ticks(agenda: Agenda, first: int, last: int) -> range:
    """The seconds at which the local clock shows a round time."""
    gaps = (60 * minutes for minutes in _TICK_MINUTES if (last - first) / 60 / minutes <= _MOST_TICKS)
    gap = next(gaps, 60 * _TICK_MINUTES[-1])
    local = int(agenda.began) + first + time.localtime(agenda.began + first).tm_gmtoff
    return range(first + -local % gap, last, gap)
