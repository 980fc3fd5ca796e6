"""The chat: what was said, a question that is open, and the box to type in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Input

from assistant.frontends.terminal.drawing.words import clipped, wrapped
from assistant.frontends.terminal.messages import Said
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.service.snapshot import Remark
from assistant.service.voice import SoundState

_LONGEST_LINE = 2000


class Transcript(Drawn[Sequence[Remark]]):
    """As many of the last remarks as fit, each from its start."""

    def draw(self, state: Sequence[Remark]) -> list[Content]:
        width, height = self.size
        rows: list[Content] = []
        for remark in reversed(state):
            if len(rows) >= height:
                break
            text = wrapped(remark_text(remark, newest=not rows), width)
            rows = clipped(text, width, height - len(rows)) + rows
        return [*[Content()] * height, *rows][-height:]


def remark_text(remark: Remark, *, newest: bool = True) -> Content:
    """A remark, with a sign of who made it."""
    if remark.by_cook:
        return Content.styled(f"You: {remark.text}", "$accent")
    if remark.urgent:
        return Content.styled(f"! {remark.text}", "$error bold" if newest else "$quiet")
    return Content.styled(remark.text, "" if newest else "$quiet")


class ChatBox(Input):
    """While it has the focus, every key that can be typed is text."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "submit", "Send"),
        Binding("escape", "screen.leave_box", "Back to the keys"),
    ]

    def __init__(self) -> None:
        super().__init__(compact=True, max_length=_LONGEST_LINE, select_on_focus=False)
        self.cursor_blink = False


class Chat(Widget):
    """The transcript over the box."""

    def compose(self) -> ComposeResult:
        yield Transcript()
        yield ChatBox()

    def show(self, scene: Scene) -> None:
        """Bring the transcript and the box's hint up to date."""
        chat = list(scene.chat)
        if chat and scene.talk.question:
            # The question has a box of its own.
            chat[-1] = replace(chat[-1], text=chat[-1].text.removesuffix(scene.talk.question))
        self.query_one(Transcript).show([remark for remark in chat if remark.text])
        box = self.query_one(ChatBox)
        hint = "Press c to type, or say" if scene.sound.state is SoundState.LISTENING else "Press c and type"
        for example in scene.talk.examples or ["help"]:
            if len(hint) + len(example) + 4 < box.size.width:
                hint += f"  “{example}”"
        box.placeholder = hint

    @on(Input.Submitted)
    def _send(self, event: Input.Submitted) -> None:
        event.stop()
        event.input.clear()
        if event.value.strip():
            self.post_message(Said(event.value))
        else:
            self.call_later(self.run_action, "screen.leave_box")
