"""The column beside the action: the timers, what is coming, and the time to dinner."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.alerts import next_goal
from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.dishes import Badges
from assistant.frontends.terminal.drawing.tasks import TaskText, agenda
from assistant.frontends.terminal.drawing.words import boxed, centred, clipped, hanging, meter, spread
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.frontends.wording.times import about, countdown
from assistant.meal.interface.view import TimerView, View

_FRAME = Size(4, 2)
_ROOMY = Size(40, 30)
_MOST_COMING = 10
_LEAST_COMING = 4
_TALL_DIGITS = 7
_DIGIT_WIDTH = 8
"""Too little for the broadest digits, so that 9:59 beside 10:00 has the same narrow ones."""


@dataclass(frozen=True, slots=True)
class Clocks:
    """What the column shows."""

    timers: tuple[tuple[TimerView, str], ...]
    """Each with its colour."""
    coming: tuple[TaskText, ...]
    goal: str
    minutes: int
    """Until the goal."""


class ClockColumn(Drawn[Clocks]):
    """Timers come first for the room. It draws its own boxes, so that a new timer needs no new layout."""

    def follow(self, meal: View, badges: Badges) -> None:
        """Show how the meal stands."""
        second, goal = next_goal(meal)
        planned = (task.action for task in meal.timeline if task.status == "planned")
        coming = islice(agenda(planned, meal.request.menu, badges), _MOST_COMING)
        self.show(
            Clocks(
                tuple((timer, _colour(timer, badges)) for timer in meal.timers),
                tuple(instruction for _, instruction in coming),
                goal,
                max(1, round((second - meal.now) / 60)),
            )
        )

    async def on_click(self) -> None:
        await self.run_action("screen.timers")

    def draw(self, state: Clocks) -> list[Content]:
        width, height = self.size
        roomy = width >= _ROOMY.width and height >= _ROOMY.height
        dinner = _dinner(state.goal, state.minutes, width, roomy, self.half_blocks)
        room = height - len(dinner)
        if not state.timers:
            return [*_coming(state.coming, Size(width, room)), *dinner]
        digits = _TALL_DIGITS if roomy else 3 if self.half_blocks else 5
        rows = list(self._timer_rows(state.timers, Size(width, room) - _FRAME, digits))
        rest = room - len(rows) - _FRAME.height
        coming = _coming(state.coming, Size(width, rest)) if rest >= _LEAST_COMING else []
        return [*boxed("Timers", rows, Size(width, room - len(coming))), *coming, *dinner]

    def _timer_rows(
        self, timers: tuple[tuple[TimerView, str], ...], room: Size, digits: int
    ) -> Iterator[Content]:
        """The soonest have large digits, and the rest a line each."""
        shown = timers if len(timers) <= room.height else timers[: max(1, room.height - 1)]
        spare, narrow = room.height - len(timers), any(timer.left >= 600 for timer, _ in timers)
        for timer, colour in shown:
            rows = self._large(timer, colour, Size(room.width, digits), narrow)
            if not 0 < len(rows) <= spare + 1:
                rows, spare = [_name(timer, colour, room.width, countdown(timer.left))], 0
            spare -= len(rows) - 1
            yield from rows
        if len(shown) < len(timers):
            yield Content(f"and {len(timers) - len(shown)} more")

    def _large(self, timer: TimerView, colour: str, room: Size, narrow: bool) -> list[Content]:
        left = countdown(timer.left)
        hours = left[:-3].replace(":", "h") if timer.left >= 3600 else ""
        fitted = room.with_width(min(room.width, _DIGIT_WIDTH * len(left))) if narrow else room
        if not (digits := large_text((left, hours), fitted, half_blocks=self.half_blocks)):
            return []
        name, rows = _name(timer, colour, room.width), (row.stylize(colour) for row in digits)
        if room.height < _TALL_DIGITS:
            return [*rows, name]
        return [name, meter(1 - timer.left / max(1, timer.length), room.width, colour), *rows, Content()]


def _colour(timer: TimerView, badges: Badges) -> str:
    if timer.ringing or timer.paused:
        return "$error" if timer.ringing else "$quiet"
    badge = badges.get(timer.recipe.id) if timer.recipe else None
    return badge.colour if badge else "$foreground"


def _name(timer: TimerView, colour: str, width: int, left: str = "") -> Content:
    state = "RINGING" if timer.ringing else f"paused {left}" if timer.paused else left
    return spread(timer.label, state.strip(), width).stylize(f"{colour} bold")


@lru_cache(maxsize=4)
def _coming(instructions: tuple[TaskText, ...], room: Size) -> list[Content]:
    """As many as fit: whole sentences in a wide column, and key words in a narrow one."""
    width, height = room - _FRAME
    rows: list[Content] = []
    for instruction in instructions:
        if room.width >= _ROOMY.width:
            item = clipped(hanging(instruction.badge.mark + " ", instruction.words, width), width, 3)
        else:
            item = [instruction.line(width)]
        if rows and len(rows) + len(item) > height:
            break
        rows += [*item, *[Content()] * (height >= _MOST_COMING)]
    return boxed("Coming up", rows or [Content("Nothing more")], room)


@lru_cache(maxsize=4)
def _dinner(goal: str, minutes: int, width: int, roomy: bool, half_blocks: bool) -> list[Content]:
    """Where the unit is too wide to be drawn large, it stands small beside the figure."""
    room = Size(width - _FRAME.width, 3 + roomy if half_blocks else 5 if roomy else 1)
    left = about(60 * minutes)
    if not (rows := list(large_text((left,), room, half_blocks=half_blocks))):
        figure, unit = (countdown(minutes), " h") if minutes >= 100 else (str(minutes), " min")
        large = large_text((figure,), room - (len(unit), 0), half_blocks=half_blocks)
        rows = [row + (unit if row is large[-1] else " " * len(unit)) for row in large] or [Content(left)]
    rows = [row.stylize("$accent bold") for row in centred(rows, room)]
    return boxed(goal, rows, room + _FRAME)
