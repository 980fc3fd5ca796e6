"""What every page has: the title bar, the alarm, an open question, the state of the sound, and the keys."""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.screen import Screen
from textual.widget import Widget

from assistant.frontends.terminal.drawing.words import heading
from assistant.frontends.terminal.messages import Meant
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import Help
from assistant.frontends.terminal.widgets.bars import AlarmBand, SoundLine, TitleBar
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.chat import Chat, ChatBox, remark_text
from assistant.frontends.terminal.widgets.keys import KeyBar, active_keys
from assistant.home.folders import Home
from assistant.talk.intent import Intent, Kind


class Page(Screen[None]):
    """A subclass gives its `parts`, and brings them up to date in `draw`."""

    HEADING: ClassVar[str] = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y", "mean('yes')", "Yes", show=False),
        Binding("n", "mean('no')", "No", show=False),
        Binding("v", "app.install", show=False),
    ]

    class Shown(Message):
        """The page has come to the top, and wants to know how things stand."""

    def __init__(self, home: Home) -> None:
        super().__init__()
        self.home = home
        self.ready = False
        self.scene = Scene()
        self._question = Changing(id="question")
        self.title_bar, self._alarm, self._sound = TitleBar(self.HEADING), AlarmBand(), SoundLine()

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self._alarm)
        yield from self.parts()
        yield self._question
        yield from self.under_question()
        yield from (self._sound, KeyBar())

    def on_screen_resume(self) -> None:
        self.ready = True
        self.post_message(self.Shown())

    def on_resize(self) -> None:
        if self.ready:
            self.call_after_refresh(self.post_message, self.Shown())

    def parts(self) -> Iterable[Widget]:
        """The page's own widgets."""
        return ()

    def under_question(self) -> Iterable[Widget]:
        """What stands at the foot of the page."""
        return ()

    def draw(self, scene: Scene) -> None:
        """Bring the page's own widgets up to date."""

    def show(self, scene: Scene) -> None:
        """Show how things stand."""
        asked, self.scene = self.scene.talk.question, scene
        self._alarm.follow(scene)
        self._sound.show((scene.sound, scene.heard, scene.download))
        if scene.talk.question != asked:
            keys = "  [@click=screen.mean('yes')] y Yes [/]  [@click=screen.mean('no')] n No [/]"
            self._question.update(Content(scene.talk.question) + Content.from_markup(keys))
            self._question.display = bool(scene.talk.question)
        self.draw(scene)
        self.title_bar.follow(scene)

    def action_mean(self, kind: str, cook: int | None = None) -> None:
        self.post_message(Meant(Intent(Kind(kind), cook)))

    def action_help(self) -> None:
        examples = (Content(f"“{example}”") for example in self.scene.talk.examples)
        said = map(remark_text, reversed(self.scene.chat))
        more = [heading("Say or type"), *examples, Content(), heading("Said so far, newest first"), *said]
        self.app.push_screen(Help(active_keys(self), more))


class SidePage(Page):
    """A page over the main one, to which Escape goes back."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", "Back")]


class TalkingPage(Page):
    """A page with the chat."""

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [Binding("c", "chat", show=False)]

    def under_question(self) -> Iterable[Widget]:
        yield Chat()

    def show(self, scene: Scene) -> None:
        super().show(scene)
        self.query_one(Chat).show(scene)

    def action_chat(self) -> None:
        self.query_one(ChatBox).focus()

    def action_leave_box(self) -> None:
        self.set_focus(self.query_one(self.AUTO_FOCUS) if self.AUTO_FOCUS else None)
