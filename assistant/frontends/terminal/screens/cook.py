"""Cooking: one action for each cook, the timers, and a strip of the timeline."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import islice
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Grid, Horizontal
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.frontends.alerts import Alert, alerts, can_switch
from assistant.frontends.terminal.drawing.dishes import badges_for
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.changes import MealChanges
from assistant.frontends.terminal.screens.life import LifeChanges
from assistant.frontends.terminal.screens.page import TalkingPage
from assistant.frontends.terminal.widgets.action import CookPane
from assistant.frontends.terminal.widgets.clocks import ClockColumn
from assistant.frontends.terminal.widgets.drawn import Lines
from assistant.frontends.terminal.widgets.roster import Roster
from assistant.frontends.terminal.widgets.timeline import Timeline
from assistant.frontends.wording.heat import heat_lines
from assistant.home.folders import Home
from assistant.meal import View
from recipes import limits

_WIDE = 120
_TALL = 40
_MOST_LANES = 6
_LEAST_PANE = Size(42, 8)
_ROWS_AROUND = 9
_MOST_ALERTS = 2
_LIFE = {
    "d": ("Dinner time", "Eat later or sooner", LifeChanges.offer_dinner_times),
    "a": ("Made already", "Something is made already", LifeChanges.offer_made),
    "x": ("Start again", "It went wrong: do it again", LifeChanges.offer_redo),
    "f": ("Do first", "Let me do something else now", LifeChanges.offer_now),
    "j": ("Cooks", "A cook joins, leaves or hands over", LifeChanges.offer_cooks),
}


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
        Binding("o", "other", "Other", tooltip="Change the dinner time, the food, the cooks or the tools"),
        Binding("s", "mean('skip')", "Skip", tooltip="Skip this step or wash"),
        Binding("r", "mean('repeat')", "Repeat", tooltip="Say it again"),
        Binding("g", "app.open('plan')", "Whole plan"),
        *(Binding(key, f"life('{key}')", label, tooltip=words) for key, (label, words, _) in _LIFE.items()),
    ]

    def __init__(self, home: Home, cooks: int) -> None:
        super().__init__(home)
        self._panes = [CookPane(cook) for cook in range(1, cooks + 1)]
        self._grid, self._roster, self._clocks = Grid(*self._panes, id="cooks"), Roster(), ClockColumn()
        self._warnings, self._strip = Lines(id="warnings"), Timeline(classes="strip")
        self._heat = Lines(id="heat")
        self.title_bar.tells_timer = False
        self._idle_keys: set[object] = set()

    def parts(self) -> Iterable[Widget]:
        body = Horizontal(self._grid, self._roster, self._clocks, classes="body")
        return self._warnings, body, self._heat, self._strip

    def draw(self, scene: Scene) -> None:
        if not (meal := scene.talk.meal):
            return
        if len(meal.cooks) != len(self._panes):
            self.call_next(self._seat, len(meal.cooks))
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
        width = self.size.width - 2
        _fill(
            self._warnings, [one_line(_alert(alert), width) for alert in islice(alerts(meal), _MOST_ALERTS)]
        )
        # Where a row can be spared, lighting the first burner does not move the page.
        _fill(self._heat, _heat_rows(heat_lines(meal), width) or [Content()] * (self.size.height >= _TALL))
        self.title_bar.heading = f"{meal.done} of {len(meal.timeline)} done"
        self.title_bar.aside = Content("  ").join(badge.label for badge in badges.values())

    async def _seat(self, cooks: int) -> None:
        """A pane for each cook, as they join, or as that is undone."""
        for pane in self._panes[cooks:]:
            pane.remove()
        joining = [CookPane(cook + 1) for cook in range(len(self._panes), cooks)]
        await self._grid.mount_all(joining)
        self._panes[cooks:] = joining
        self.on_resize()
        self.refresh_bindings()
        self.post_message(self.Shown())

    def on_resize(self) -> None:
        cooks, (width, height) = len(self._panes), self.size
        columns = 2 if cooks > 2 or (cooks == 2 and width >= _WIDE) else 1
        pane = Size(width * 3 // 4 // columns, (height - _ROWS_AROUND) // math.ceil(cooks / columns))
        self._grid.styles.grid_size_columns = columns
        for each in self._panes:
            each.styles.column_span = 1 + cooks % columns * (each is self._panes[-1])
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
            life = [(f"{words}…", partial(self.action_life, key)) for key, (_, words, _) in _LIFE.items()]
            MealChanges(self, self.home, meal).offer_others(life)

    def action_life(self, key: str) -> None:
        if meal := self.scene.talk.meal:
            _LIFE[key][2](LifeChanges(self, self.home, meal))


def _idle_keys(meal: View) -> set[object]:
    """The intents that have no use at this moment."""
    return {"pause" if meal.paused else "resume", *([] if can_switch(meal) else ["switch"])}


def _fill(strip: Lines, rows: list[Content]) -> None:
    strip.show(rows)
    strip.styles.height = len(rows)


def _alert(alert: Alert) -> Content:
    match alert.kind:
        case "switch":
            return Content.assemble(
                (f" {alert.label} Press w to switch: ", "$warning reverse bold"), " ", alert.text
            )
        case "trouble":
            return Content.styled(f"{alert.label} {alert.text}", "$warning bold")
    hint = " Press p to go on." * (alert.kind == "paused")
    return Content.assemble((f" {alert.label} ", "$accent reverse bold"), f" {alert.text}{hint}")


def _heat_rows(heats: Sequence[str], width: int) -> list[Content]:
    """All that is on, whatever room it takes: a burner that is not shown may be left lit."""
    label = Content.styled(" ON ", "$warning reverse bold") + " "
    rows: list[str] = []
    for heat in heats:
        if rows and label.cell_length + Content(both := f"{rows[-1]}  ·  {heat}").cell_length <= width:
            rows[-1] = both
        else:
            rows.append(heat)
    return [one_line(label + row, width) for row in rows]
