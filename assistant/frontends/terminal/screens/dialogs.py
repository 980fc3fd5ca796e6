"""Small windows over a screen: pick one of a few things, follow a job, or read a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from threading import Event
from typing import ClassVar

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.style import Style
from textual.widget import Widget
from textual.widgets import OptionList, Static

from assistant.frontends.terminal.drawing.words import heading, lines
from assistant.frontends.terminal.widgets.bars import AlarmBand
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.keys import Key, KeyBar
from recipes.errors import InputError

TEXT_WIDTH = 69
"""The room for a dialog's lines, beside its scrollbar."""
_WORKING = Content.styled("Working…", "$quiet")

Choice = tuple[str, Callable[[], object]]
"""What a line says, and what picking it does."""


class Dialog(ModalScreen[None]):
    """A titled box. Escape closes it. It has an alarm band of its own, as it may hide the page's."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", "Close")]

    def __init__(self, title: str, note: Content | str = "") -> None:
        super().__init__()
        self.title, self._note = title, Content.assemble(note)
        self.alarm = AlarmBand()

    def compose(self) -> ComposeResult:
        yield self.alarm
        with Vertical(classes="dialog") as box:
            box.border_title = Content(self.title or "")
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


class Help(Reading):
    """A click on a key presses it, so that the mouse reaches those that the footer has no room for."""

    def __init__(self, keys: Sequence[Key], more: Iterable[Content]) -> None:
        rows = (
            Content.assemble((f"{key.name:<8}", "$accent bold"), key.explanation).stylize(
                Style.from_meta({"key": key.key})
            )
            for key in keys
        )
        super().__init__("Help", lines([heading("Keys"), *rows, "", *more]))

    def on_click(self, click: events.Click) -> None:
        if self.is_active and (key := click.style.meta.get("key")):
            self.dismiss()
            self.app.call_later(self.app.simulate_key, key)


class Working(Dialog):
    """Runs a job in a worker, and lists each line as the job yields it. Closing it sets the job's event."""

    def __init__(self, title: str, job: Callable[[Event], Iterable[Content | str]], note: str = "") -> None:
        super().__init__(title, note)
        self._job, self._stop, self._said = job, Event(), Changing(_WORKING)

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
    """A list, of which the cook picks one line. The cursor starts `at` one.

    A line that starts with a character and two spaces is also picked by that key.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "pick", "Choose", priority=True),
        Binding("space", "pick", show=False),
    ]

    def __init__(
        self, title: str, choices: Sequence[Choice], note: Content | str = "", *, at: int = 0
    ) -> None:
        super().__init__(title, note)
        self._choices, self._at = choices, at

    def parts(self) -> Iterable[Widget]:
        options = OptionList(*(_line(label) for label, _ in self._choices))
        options.highlighted = self._at
        yield options

    def on_key(self, event: events.Key) -> None:
        for row, (label, _) in enumerate(self._choices):
            if label[:3] == f"{event.character}  " and label[0] != " ":
                event.stop()
                self.query_one(OptionList).highlighted = row
                self.action_pick()

    def action_pick(self) -> None:
        self.query_one(OptionList).action_select()

    @on(OptionList.OptionSelected)
    def _picked(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.dismiss()
            self.app.call_later(self._choices[event.option_index][1])


def _line(label: str) -> Content:
    title, *details = label.split("\n")
    return lines([Content.styled(title, "bold" if details else ""), *details])


def confirm(question: str, yes: str, act: Callable[[], object], note: str = "") -> Pick:
    """Ask before something that cannot be undone. The safe answer comes first."""
    return Pick(question, [("No, leave it", lambda: None), (yes, act)], note)
