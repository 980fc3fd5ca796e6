"""The library: a search box over the dishes to tick."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from threading import Lock
from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from assistant.cookbook.searching import cautions, search
from assistant.frontends.terminal.drawing.words import spread
from assistant.frontends.terminal.faults import reported, tell_fault
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.wording.times import about
from recipes.errors import InputError
from recipes.library import Library, RecipeSummary

_MOST_SHOWN = 200
_MOST_FAULTS = 3


class SearchBox(Input):
    """Leaving it keeps the search, except by Escape."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "screen.leave_box", "To the dishes"),
        Binding("down", "screen.leave_box", show=False),
        Binding("escape", "give_up", "Show all"),
    ]

    async def action_give_up(self) -> None:
        self.clear()
        await self.run_action("screen.leave_box")


class DishList(OptionList):
    """Space or a click ticks a dish."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "select", "Tick"),
        Binding("enter", "screen.plan", "Plan"),
    ]


class LibraryPane(Widget):
    """Searches in a worker, so that a large library never holds up the keys."""

    @dataclass
    class Ticked(Message):
        """A dish was ticked, or its tick taken away."""

        dish: str

    @dataclass
    class Pointed(Message):
        """The cursor came to a dish, or there is none to point at."""

        dish: str | None

    def __init__(self, library: Library) -> None:
        super().__init__(classes="box")
        self.border_title = "Dishes"
        self._library, self._searching = library, Lock()
        self._box = SearchBox(placeholder="/ to search: soup, no egg, 30 min", compact=True, max_length=200)
        self._caution = Changing(id="caution", markup=False)
        self._list = DishList(id="dishes")
        self._entries: Sequence[RecipeSummary] = ()
        self._cautions: dict[str, str] = {}
        self._ticked: Sequence[str] = ()
        self._told: set[str] = set()

    def compose(self) -> ComposeResult:
        yield self._box
        yield self._list
        yield self._caution

    @property
    def pointed(self) -> str | None:
        """The dish under the cursor."""
        return option.id if (option := self._list.highlighted_option) else None

    def show(self, ticked: Sequence[str]) -> None:
        """Tick these dishes."""
        if ticked != self._ticked:
            self._ticked = ticked
            self._fill(self.pointed)

    def on_resize(self) -> None:
        self._fill(self.pointed)

    @on(Input.Changed)
    def _typed(self) -> None:
        self.reload(None)

    def reload(self, pointed: str | None) -> None:
        """Read the library again, and put the cursor on this dish or else the first."""
        self._search(self._box.value, pointed)

    @work(thread=True, exclusive=True)
    def _search(self, query: str, pointed: str | None) -> None:
        with self._searching, reported(self):
            if query == self._box.value:
                entries = search(self._library, query)
                doubts = {entry.id: cautions(entry, query) for entry in entries[:_MOST_SHOWN]}
                self.call_later(self._found, entries, doubts, self._library.faults(), pointed)

    def _found(
        self,
        entries: Sequence[RecipeSummary],
        doubts: dict[str, str],
        faults: Sequence[InputError],
        pointed: str | None,
    ) -> None:
        for fault in {str(fault) for fault in faults[:_MOST_FAULTS]} - self._told:
            self._told.add(fault)
            tell_fault(self, fault)
        self._entries, self._cautions = entries, doubts
        more = f"first {_MOST_SHOWN} of " if len(entries) > _MOST_SHOWN else ""
        self.border_subtitle = f"{more}{len(entries)} dish{'es' * (len(entries) != 1)}"
        self._fill(pointed)
        self._highlighted()

    def _fill(self, pointed: str | None) -> None:
        shown, scrolled = self._entries[:_MOST_SHOWN], self._list.scroll_y
        self._list.set_options(Option(self._line(entry), entry.id) for entry in shown)
        self._list.scroll_y = scrolled
        if shown:
            self._list.highlighted = next((row for row, entry in enumerate(shown) if entry.id == pointed), 0)

    def _line(self, entry: RecipeSummary) -> Content:
        ticked = entry.id in self._ticked
        title = Content.styled(f"[{'x' if ticked else ' '}] {entry.title}", "bold" if ticked else "")
        return spread(
            title, "! " * bool(self._cautions.get(entry.id)) + about(entry.seconds), self.size.width - 2
        )

    @on(OptionList.OptionHighlighted)
    def _highlighted(self) -> None:
        caution = self._cautions.get(self.pointed or "", "")
        if caution or self._caution.display:
            self._caution.display = bool(caution)
            self._caution.update(f"! {caution}")
        self.post_message(self.Pointed(self.pointed))

    @on(OptionList.OptionSelected)
    def _selected(self, event: OptionList.OptionSelected) -> None:
        self.post_message(self.Ticked(str(event.option_id)))
