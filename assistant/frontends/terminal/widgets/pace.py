"""A cook's pace as bars and as a plot. A pace of 1.2 is 20% slower than the recipes."""

from __future__ import annotations

import math
from collections.abc import Sequence

from textual.content import Content

from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.profile.report import Report, pace_words

_NOTHING_YET = Content.styled("Cook a meal, and it shows here.", "$quiet")
_NAME_WIDTH = 11
_WORDS_WIDTH = 15
_AXIS_WIDTH = 8
_WIDEST_COLUMN = 8


def _colour(pace: float) -> str:
    return "$warning" if pace > 1 else "$success"


class SkillBars(Drawn[Report]):
    """A bar for each skill: to the left if quicker than the recipes, to the right if slower."""

    def draw(self, state: Report) -> list[Content]:
        if not state.timings:
            return [_NOTHING_YET]
        paces = [("overall", state.overall), *((skill.skill, skill.factor) for skill in state.skills)]
        half = max(1, (self.size.width - _NAME_WIDTH - _WORDS_WIDTH - 2) // 2)
        reach = max(0.4, *(abs(math.log(pace)) for _, pace in paces))
        rows = []
        for name, pace in paces:
            bar = "█" * round(abs(math.log(pace)) / reach * half)
            left, right = (bar, "") if pace < 1 else ("", bar)
            parts = ((left.rjust(half), _colour(pace)), ("│", "$quiet"), (right.ljust(half), _colour(pace)))
            row = Content.assemble(one_line(name, _NAME_WIDTH), *parts, " ", pace_words(pace))
            rows += [one_line(row, self.size.width), *[Content()] * (2 * len(paces) <= self.size.height)]
        return rows


class TrendPlot(Drawn[Sequence[float]]):
    """A column for each meal, oldest first: up from the recipes' pace if slower, down if quicker."""

    def draw(self, state: Sequence[float]) -> list[Content]:
        if not state:
            return [_NOTHING_YET]
        width, height = max(2, self.size.width - _AXIS_WIDTH), max(3, self.size.height)
        paces = state[-(width // 2) :]
        each = min(_WIDEST_COLUMN, width // len(paces))
        top, bottom = max(1.2, *paces), min(0.9, *paces)

        def row_of(pace: float) -> int:
            return round((top - pace) / (top - bottom) * (height - 1))

        level = row_of(1)
        labels = {0: f"{top - 1:+.0%}", height - 1: f"{bottom - 1:+.0%}", level: "recipe"}
        rows = []
        for row in range(height):
            blank = "─" if row == level else " "
            parts = [(f"{labels.get(row, ''):>{_AXIS_WIDTH - 2}} │", "$quiet")]
            for pace in paces:
                filled = row == row_of(pace) or min(level, row_of(pace)) < row < max(level, row_of(pace))
                parts += [("█" * (each - 1), _colour(pace)) if filled else (blank * (each - 1), "$quiet")]
                parts += [(blank, "$quiet")]
            rows.append(Content.assemble(*parts))
        return rows
