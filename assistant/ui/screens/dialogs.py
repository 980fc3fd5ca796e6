"""Small windows over a screen: pick one of a few things, fill in a form, or read a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from threading import Event
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, OptionList, Static

from assistant.ui.widgets.keys import KeyBar
from assistant.ui.words import lines
from recipes.errors import InputError

_WORKING = Content.styled("Working…", "$quiet")

Choice = tuple[Content | str, Callable[[], object]]
"""What a line says, and what picking it does."""


class Dialog(ModalScreen[None]):
    """A titled box. Escape closes it."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", "Close")]

    def __init__(self, title: str, note: Content | str = "") -> None:
        super().__init__()
        self._title, self._note = title, Content.assemble(note)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            box.border_title = Content(self._title)
            if self._note:
                yield Static(self._note, classes="note")
            yield from self.parts()
        yield KeyBar()

    def parts(self) -> Iterable[Widget]:
        """What stands under the note."""
        return ()


class Reading(Dialog):
    """A text that scrolls."""

    def __init__(self, title: str, text: Content) -> None:
        super().__init__(title)
        self._text = text

    def parts(self) -> Iterable[Widget]:
        yield VerticalScroll(Static(self._text))


class Working(Dialog):
    """Runs a job in a worker, and lists each line as the job yields it. Closing it sets the job's event."""

    def __init__(self, title: str, job: Callable[[Event], Iterable[Content | str]], note: str = "") -> None:
        super().__init__(title, note)
        self._job, self._stop, self._said = job, Event(), Static(_WORKING)

    def parts(self) -> Iterable[Widget]:
        yield VerticalScroll(self._said)

    def on_mount(self) -> None:
        self.run_worker(self._work, thread=True)

    def on_unmount(self) -> None:
        self._stop.set()

    def _work(self) -> None:
        said: list[Content | str] = []
        try:
            for line in self._job(self._stop):
                said.append(line)
                self.call_later(self._said.update, lines([*said, _WORKING]))
        except InputError as error:
            said.append(Content.styled(str(error), "$error"))
        self.call_later(self._said.update, lines(said))


class Pick(Dialog):
    """A list, of which the cook picks one line."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "pick", "Choose", priority=True),
        Binding("space", "pick", show=False),
    ]

    def __init__(self, title: str, choices: Sequence[Choice], note: Content | str = "") -> None:
        super().__init__(title, note)
        self._choices = choices

    def parts(self) -> Iterable[Widget]:
        yield OptionList(*(Content.assemble(label) for label, _ in self._choices))

    def action_pick(self) -> None:
        self.query_one(OptionList).action_select()

    @on(OptionList.OptionSelected)
    def _picked(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.dismiss()
            self.app.call_later(self._choices[event.option_index][1])


def confirm(question: str, yes: str, act: Callable[[], object], note: str = "") -> Pick:
    """Ask before something that cannot be undone. The safe answer comes first."""
    return Pick(question, [("No, leave it", lambda: None), (yes, act)], note)


@dataclass(frozen=True, slots=True)
class Field:
    """One line of a form."""

    label: str
    value: str = ""
    example: str = ""


class Form(Dialog):
    """Lines to fill in. `accept` gets their texts, and keeps the form open by raising InputError."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "accept", "OK", priority=True),
        Binding("down", "app.focus_next", show=False),
        Binding("up", "app.focus_previous", show=False),
    ]

    def __init__(
        self, title: str, fields: Sequence[Field], accept: Callable[..., object], note: Content | str = ""
    ) -> None:
        super().__init__(title, note)
        self._fields, self._accept = fields, accept

    def parts(self) -> Iterable[Widget]:
        for field in self._fields:
            entry = Input(field.value, placeholder=field.example and f"({field.example})", compact=True)
            yield Horizontal(Static(Content(field.label)), entry, classes="field")
        yield Static(classes="fault", markup=False)

    def action_accept(self) -> None:
        if not self.is_active:
            return
        try:
            self._accept(*(entry.value.strip() for entry in self.query(Input)))
        except InputError as error:
            brief = InputError(error.cause, error.cure, file=Path(error.file or "").name, place=error.place)
            self.query_one(".fault", Static).update(str(brief))
        else:
            self.dismiss()
