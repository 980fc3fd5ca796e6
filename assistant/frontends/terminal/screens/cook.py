"""Cooking: one action for each cook, the timers, and a strip of the timeline."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Grid, Horizontal
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.frontends.terminal.drawing.dishes import badges_for
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.changes import MealChanges
from assistant.frontends.terminal.screens.page import TalkingPage
from assistant.frontends.terminal.widgets.action import CookPane
from assistant.frontends.terminal.widgets.clocks import ClockColumn
from assistant.frontends.terminal.widgets.drawn import Lines
from assistant.frontends.terminal.widgets.roster import Roster
from assistant.frontends.terminal.widgets.timeline import Timeline
from assistant.frontends.wording.times import about, countdown
from assistant.home.folders import Home
from assistant.meal import View
from recipes import limits

_WIDE = 120
_TALL = 40
_MOST_LANES = 6
_LEAST_PANE = Size(42, 8)
_ROWS_AROUND = 9


class CookPage(TalkingPage):
    """Space goes on and Left goes back."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "mean('next')", "Done", tooltip="Done: go on to the next action"),
        Binding("right", "mean('next')", show=False),
        Binding("left", "mean('back')", "Back", tooltip="Go back: undo the last change"),
        Binding(
            "w", "mean('switch')", "Switch", tooltip="Switch to the urgent step, and come back afterwards"
        ),
        Binding("t", "timers", "Timers", tooltip="Set, change, pause or cancel a timer"),
        *(Binding(str(n), f"mean('next', {n})", f"Cook {n} done") for n in range(1, limits.COOKS + 1)),
        Binding("p", "mean('pause')", "Pause", tooltip="Pause the meal. Its timers run on"),
        Binding("p", "mean('resume')", "Go on"),
        Binding("o", "other", "Other", tooltip="Add or drop a dish, put a tool out of use, give up"),
        Binding("s", "mean('skip')", "Skip", tooltip="Skip this step or wash"),
        Binding("r", "mean('repeat')", "Repeat", tooltip="Say it again"),
        Binding("g", "app.open('plan')", "Whole plan"),
    ]

    def __init__(self, home: Home, cooks: int) -> None:
        super().__init__(home)
        self._panes = [CookPane(cook) for cook in range(1, cooks + 1)]
        self._grid, self._roster, self._clocks = Grid(*self._panes, id="cooks"), Roster(), ClockColumn()
        self._warnings, self._strip = Lines(id="warnings"), Timeline(classes="strip")
        self.title_bar.tells_timer = False
        self._idle_keys: set[object] = set()

    def parts(self) -> Iterable[Widget]:
        return self._warnings, Horizontal(self._grid, self._roster, self._clocks, classes="body"), self._strip

    def draw(self, scene: Scene) -> None:
        if not (meal := scene.talk.meal):
            return
        badges = badges_for(meal.request.menu.recipes)
        if self.has_class("-crowded"):
            self._roster.follow(meal, badges)
        else:
            for pane, cook in zip(self._panes, meal.cooks, strict=True):
                pane.follow(cook, meal, badges)
        self._clocks.follow(meal, badges)
        # The action is painted first. Asking the page itself would start its frame with half of it drawn.
        self._strip.call_after_refresh(self._strip.follow, meal, ("cook", "dish"))
        lanes = len(meal.cooks) + len(badges) if self.size.height >= _TALL else min(2, len(meal.cooks))
        self._strip.styles.height = 1 + min(lanes, _MOST_LANES)
        if self._idle_keys != (idle := _idle_keys(meal)):
            self._idle_keys = idle
            self.refresh_bindings()
        warnings = list(_warnings(meal))[:2]
        self._warnings.show([one_line(warning, self.size.width - 2) for warning in warnings])
        self._warnings.styles.height = len(warnings)
        self.title_bar.heading = f"{meal.done} of {len(meal.timeline)} done"
        self.title_bar.aside = Content("  ").join(badge.label for badge in badges.values())

    def on_resize(self) -> None:
        cooks, (width, height) = len(self._panes), self.size
        columns = 2 if cooks > 2 or (cooks == 2 and width >= _WIDE) else 1
        pane = Size(width * 3 // 4 // columns, (height - _ROWS_AROUND) // math.ceil(cooks / columns))
        self._grid.styles.grid_size_columns = columns
        self._panes[-1].styles.column_span = 1 + cooks % columns
        self.set_class(
            cooks > 2 and (pane.width < _LEAST_PANE.width or pane.height < _LEAST_PANE.height), "-crowded"
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        match action, parameters:
            case "mean", (_, int(cook)):
                return 1 < len(self._panes) >= cook
            case "mean", (kind,):
                return kind not in self._idle_keys
        return super().check_action(action, parameters)

    def action_timers(self) -> None:
        if meal := self.scene.talk.meal:
            MealChanges(self, self.home, meal).offer_timers()

    def action_other(self) -> None:
        if meal := self.scene.talk.meal:
            MealChanges(self, self.home, meal).offer_others()


def _idle_keys(meal: View) -> set[object]:
    """The intents that have no use at this moment."""
    urgent = any(deadline.can_switch for deadline in meal.deadlines)
    return {"pause" if meal.paused else "resume", *([] if urgent else ["switch"])}


def _warnings(meal: View) -> Iterator[Content]:
    for deadline in meal.deadlines:
        if deadline.can_switch:
            left = deadline.due_at - meal.now
            when = f"Within {countdown(left)}" if left > 0 else "Now"
            yield Content.assemble(
                (f" {when}! Press w to switch: ", "$warning reverse bold"), " ", deadline.step.do
            )
    if meal.paused:
        yield Content.assemble((" Paused ", "$accent reverse bold"), " The timers run on. Press p to go on.")
    if not meal.saved:
        yield Content.styled(
            "! The meal cannot be saved. Is the disk full? Cooking goes on.", "$warning bold"
        )
    if meal.late >= 60 and not meal.served:
        yield Content.styled(f"! Dinner will be about {about(meal.late)} late.", "$warning bold")
