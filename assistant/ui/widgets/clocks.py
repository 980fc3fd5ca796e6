"""The column beside the action: the time to dinner, the timers, and what is coming."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from textual.app import ComposeResult
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.meal.view import TimerView, View
from assistant.ui.art.letters import large_text
from assistant.ui.dishes import Badges
from assistant.ui.tasks import agenda
from assistant.ui.widgets.drawn import Banner, Drawn
from assistant.ui.words import about, clipped, countdown, hanging, meter, spread

_BORDER = 2
_LEAST_UPCOMING = 4
_MOST_UPCOMING = 30


class Timers(Drawn[tuple[Sequence[TimerView], Badges]]):
    """The soonest timers have large digits, and the rest a line each."""

    digits = 3
    """The rows that large digits take."""

    async def on_click(self) -> None:
        await self.run_action("screen.timers")

    def rows_for(self, timers: int, room: int) -> int:
        """The rows that so many timers will fill, of this room."""
        return min(room, timers + self._large(timers, room) * self._extra - (self.digits > 3))

    def draw(self, state: tuple[Sequence[TimerView], Badges]) -> list[Content]:
        timers, badges = state
        height = self.size.height
        large = self._large(len(timers), height)
        rows = [
            row
            for index, timer in enumerate(timers)
            for row in self._timer_rows(timer, badges, index < large)
        ]
        if len(timers) > height:
            rows[height - 1 :] = [Content(f"and {len(timers) - height + 1} more")]
        return rows

    @property
    def _extra(self) -> int:
        """The rows that a large timer takes beyond its name's."""
        return self.digits + 2 * (self.digits > 3)

    def _large(self, timers: int, room: int) -> int:
        return max(0, min(timers, (room - timers + (self.digits > 3)) // self._extra))

    def _timer_rows(self, timer: TimerView, badges: Badges, large: bool) -> Iterator[Content]:
        width, badge = self.size.width, badges.get(timer.recipe.id) if timer.recipe else None
        colour = (
            "$error"
            if timer.ringing
            else "$quiet"
            if timer.paused
            else badge.colour
            if badge
            else "$foreground"
        )
        name = Content.assemble(badge.mark + " " if badge else "", (timer.label, f"{colour} bold"))
        state = "RINGING" if timer.ringing else "paused" if timer.paused else ""
        left = countdown(timer.left)
        digits = large_text((left,), Size(width, self.digits * large), half_blocks=self.half_blocks)
        if not digits:
            yield spread(name, Content.styled(f"{state} {left}".strip(), f"{colour} bold"), width)
            return
        yield from (row.stylize(colour) for row in digits)
        if self.digits > 3:
            yield meter(1 - timer.left / max(1, timer.length), width, colour)
        yield spread(name, Content.styled(state, f"{colour} bold"), width)
        if self.digits > 3:
            yield Content()


class Upcoming(Drawn[Sequence[Content]]):
    """The next actions, as many as fit."""

    def draw(self, state: Sequence[Content]) -> list[Content]:
        width, height = self.size
        rows: list[Content] = []
        for line in state:
            item = clipped(hanging(line[:4], line[4:], width), width, 2)
            if rows and len(rows) + len(item) > height:
                break
            rows += item
        return rows


class ClockColumn(Widget):
    """Timers come first for the room."""

    def __init__(self) -> None:
        super().__init__()
        self._dinner, self._counters = Banner(classes="box"), Timers(classes="box")
        self._upcoming = Upcoming(classes="box")
        self._counters.border_title, self._upcoming.border_title = "Timers", "Coming up"
        self._count = 0

    def compose(self) -> ComposeResult:
        yield from (self._counters, self._upcoming, self._dinner)

    def show(self, meal: View, badges: Badges) -> None:
        """Bring all three up to date."""
        second, title = (meal.total, "All done") if meal.served else (meal.serve, "Dinner")
        title = f"{title} at {meal.clock(second):%H:%M}"
        if title != self._dinner.border_title:
            self._dinner.border_title = title
        left = about(max(60, second - meal.now))
        self._dinner.show((left, left.replace(" h ", "h").removesuffix(" min")))
        self._counters.show((meal.timers, badges))
        self.call_after_refresh(self._list_upcoming, meal, badges)
        if len(meal.timers) != self._count:
            self._count = len(meal.timers)
            self.on_resize()

    def _list_upcoming(self, meal: View, badges: Badges) -> None:
        planned = [task.action for task in meal.timeline if task.status == "planned"][:_MOST_UPCOMING]
        listed = [line for _, line in agenda(planned, meal.order.menu, badges)]
        self._upcoming.show(listed or [Content("    Nothing more")])

    def on_resize(self) -> None:
        width, height = self.size
        roomy = width >= 40 and height >= 30
        self._counters.digits = 7 if roomy else 3 if self._counters.half_blocks else 5
        dinner = _BORDER + (3 + roomy if self._counters.half_blocks else 5 if roomy else 1)
        timers = self._count and _BORDER + self._counters.rows_for(
            self._count, max(1, height - dinner - _BORDER)
        )
        self._upcoming.display = height - dinner - timers >= _LEAST_UPCOMING
        self._counters.display = timers > 0
        self._counters.styles.height = timers if self._upcoming.display else "1fr"
        self._dinner.styles.height = dinner
