"""A dialog with lines to fill in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget
from textual.widgets import Input, Static, TextArea

from assistant.frontends.terminal.screens.dialogs import Dialog
from assistant.frontends.terminal.widgets.changing import Changing
from recipes.errors import InputError

_MOST_SPACED = 5


@dataclass(frozen=True, slots=True)
class Field:
    """One line of a form: a text to type, or a box to tick."""

    label: str
    value: str | bool = ""
    example: str = ""
    long: bool = False
    """Whether the text gets several rows."""
    options: Sequence[str] = ()
    """The only texts that it may have."""


class Tick(Widget, can_focus=True):
    """A yes or a no, in words. Textual's checkbox tells them apart by colour alone."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space,left,right", "toggle('value')", "Change", key_display="Space")
    ]
    value = reactive(False)

    def __init__(self, value: bool) -> None:
        super().__init__()
        self.value = value

    def on_click(self) -> None:
        self.value = not self.value

    def render(self) -> Content:
        return Content("[x] yes" if self.value else "[ ] no")


class OneOf(Widget, can_focus=True):
    """A few words in a row, of which one is marked."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space,right", "turn(1)", "Change", key_display="Space"),
        Binding("left", "turn(-1)", show=False),
    ]
    value = reactive("")

    def __init__(self, value: str, options: Sequence[str]) -> None:
        super().__init__()
        self._options, self.value = list(options), value

    def action_turn(self, by: int) -> None:
        self.value = self._options[(self._options.index(self.value) + by) % len(self._options)]

    def on_click(self) -> None:
        self.action_turn(1)

    def render(self) -> Content:
        return Content("  ".join(f"({'x' if one == self.value else ' '}) {one}" for one in self._options))


class Form(Dialog):
    """`accept` gets each field's text or tick, and keeps the form open by raising InputError."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "accept", "OK", priority=True),
        Binding("down", "app.focus_next", "Next line", priority=True),
        Binding("up", "app.focus_previous", show=False, priority=True),
    ]

    def __init__(
        self, title: str, fields: Sequence[Field], accept: Callable[..., object], note: Content | str = ""
    ) -> None:
        super().__init__(title, note)
        self._accept = accept
        self._fields, self._entries = fields, [_entry(field) for field in fields]
        self.set_class(len(fields) > _MOST_SPACED, "-many")

    def parts(self) -> Iterable[Widget]:
        for field, entry in zip(self._fields, self._entries, strict=True):
            name = Static(Content(field.label), classes="label")
            name.styles.width = max(len(each.label) for each in self._fields) + 2
            yield Horizontal(name, entry, classes="field")
        yield Changing(classes="fault", markup=False)

    def action_accept(self) -> None:
        if not self.is_active:
            return
        try:
            self._accept(*map(_value, self._entries))
        except InputError as error:
            brief = InputError(error.cause, error.cure, file=Path(error.file or "").name, place=error.place)
            self.query_one(".fault", Changing).update(str(brief))
        else:
            self.dismiss()


def _entry(field: Field) -> Input | TextArea | Tick | OneOf:
    if isinstance(field.value, bool):
        return Tick(field.value)
    if field.options:
        return OneOf(field.value, field.options)
    if field.long:
        return TextArea(field.value, compact=True, highlight_cursor_line=False, placeholder=field.example)
    return Input(field.value, placeholder=field.example and f"({field.example})", compact=True)


def _value(entry: Input | TextArea | Tick | OneOf) -> str | bool:
    if isinstance(entry, TextArea):
        return entry.text.strip()
    return entry.value if isinstance(entry, Tick) else entry.value.strip()
