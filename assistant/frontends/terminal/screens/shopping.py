"""The household's shopping list, whose ticks every screen shares."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import ClassVar

from textual import on
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from assistant.cookbook import shopping
from assistant.cookbook.shopping import ShoppingList
from assistant.frontends.terminal.drawing.words import heading
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.screens.page import SidePage
from assistant.home.folders import Home
from assistant.home.store.shopping import ShoppingLine
from recipes.errors import InputError
from recipes.recipe import Recipe


class ShoppingPage(SidePage):
    """It becomes the list for the chosen dishes, but not unasked while someone is ticking another."""

    HEADING = "Shopping list"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "tick", "Tick"),
        Binding("r", "renew", "Make it for this meal"),
        Binding("a", "add", "Add", tooltip="Add a line of your own"),
        Binding("x,delete", "remove", "Remove", key_display="x"),
    ]

    def __init__(self, home: Home, recipes: Sequence[Recipe]) -> None:
        super().__init__(home)
        self._needed, self._stored = ShoppingList.needed_for(recipes), ShoppingList(())
        self._lines = OptionList(classes="box")

    def parts(self) -> Iterable[Widget]:
        yield self._lines

    def on_mount(self) -> None:
        self._fill()
        if self._is_for_others and not any(line.ticked for line in self._stored.lines if line.dishes):
            self.action_renew()

    def draw(self, scene: Scene) -> None:
        self._fill()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return self._is_for_others if action == "renew" else super().check_action(action, parameters)

    @on(OptionList.OptionSelected)
    def action_tick(self) -> None:
        with reported(self):
            if (line := self._pointed) and line.staple:
                shopping.want_staple(self.home, line.id)
            elif line:
                shopping.tick(self.home, line.id, not line.ticked)
        self._fill()

    def action_renew(self) -> None:
        with reported(self):
            shopping.shop_for(self.home, self._needed)
        self._fill()

    def action_add(self) -> None:
        fields = [Field("To buy", example="2 l milk")]
        self.app.push_screen(Form("A line of your own", fields, partial(shopping.add_line, self.home)))

    def action_remove(self) -> None:
        if pointed := self._pointed:
            with reported(self):
                shopping.remove_lines(self.home, lambda line: line.id == pointed.id)
            self._fill()

    def on_screen_resume(self) -> None:
        self._fill()

    @property
    def _is_for_others(self) -> bool:
        return bool(self._needed.lines) and not self._stored.is_for(self._needed)

    @property
    def _pointed(self) -> ShoppingLine | None:
        option = self._lines.highlighted_option
        return next((line for line in self._stored.lines if option and str(line.id) == option.id), None)

    def _fill(self) -> None:
        try:
            stored = shopping.stored_list(self.home)
        except InputError as error:
            self._lines.set_options([Option(Content(str(error)), disabled=True)])
            return
        if stored == self._stored and self._lines.option_count:
            return
        row, scrolled, self._stored = self._lines.highlighted, self._lines.scroll_y, stored
        options = list(_options(stored))
        self._lines.set_options(
            options or [Option("Nothing to buy. Choose some dishes, or press a.", disabled=True)]
        )
        rows = [place for place, option in enumerate(options) if not option.disabled]
        self._lines.scroll_y = scrolled
        self._lines.highlighted = min(rows, key=lambda place: abs(place - (row or 0) - 0.1), default=None)
        self._lines.border_title = Content(f"For {', '.join(stored.dishes)}" if stored.dishes else "")
        self.refresh_bindings()


def _options(stored: ShoppingList) -> Iterator[Option]:
    for aisle, lines in stored.by_aisle():
        yield Option(heading(aisle), disabled=True)
        yield from (
            Option(Content(f"[{'x' if line.ticked else ' '}] {line}"), str(line.id)) for line in lines
        )
    if stored.staples:
        yield Option(heading("You probably have these. Space puts one on the list"), disabled=True)
        yield from (Option(Content(f"    {line}"), str(line.id)) for line in stored.staples)
