"""What every page has: the title bar, the alarm, an open question, the state of the sound, and the keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.screen import Screen
from textual.widget import Widget

from assistant.cookbook.remembered import recall
from assistant.frontends.terminal.drawing.recipe import memory_lines, recipe_lines
from assistant.frontends.terminal.drawing.words import heading, lines
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Meant
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Help, Pick, Reading
from assistant.frontends.terminal.widgets.bars import AlarmBand, SoundLine, TitleBar
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.chat import Chat, ChatBox, remark_text
from assistant.frontends.terminal.widgets.keys import KeyBar, active_keys
from assistant.home.folders import Home
from assistant.talk.intent import Intent, Kind
from recipes.recipe import Recipe


class Page(Screen[None]):
    """A subclass gives its `parts`, and brings them up to date in `draw`."""

    HEADING: ClassVar[str] = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y", "mean('yes')", "Yes", show=False),
        Binding("n", "mean('no')", "No", show=False),
        Binding("v", "app.install", show=False),
        Binding("b", "recipe", "Recipe", tooltip="Read a whole recipe"),
        Binding("h", "app.open('phones')", "Phones", tooltip="Show the code by which a phone joins"),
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

    @property
    def recipes(self) -> Sequence[Recipe]:
        """Those that the page is about."""
        meal, proposal = self.scene.talk.meal, self.scene.preview.proposal
        return meal.request.menu.recipes if meal else proposal.request.menu.recipes if proposal else ()

    def with_recipe(self, title: str, act: Callable[[Recipe], object]) -> None:
        """Act on the page's one recipe, or on the one that the cook picks. That in hand is offered first."""
        recipes, meal = self.recipes, self.scene.talk.meal
        in_hand = [
            cook.task.recipe.id for cook in (meal.cooks if meal else ()) if cook.task and cook.task.recipe
        ]
        at = next((place for place, recipe in enumerate(recipes) if recipe.id in in_hand), 0)
        if len(recipes) == 1:
            act(recipes[0])
        elif recipes:
            self.app.push_screen(Pick(title, [(one.title, partial(act, one)) for one in recipes], at=at))
        else:
            self.notify("Choose a dish first.")

    def action_recipe(self) -> None:
        def read(recipe: Recipe) -> None:
            with reported(self):
                memory = memory_lines(recipe, recall(self.home), self.scene.now)
                self.app.push_screen(
                    Reading(recipe.title, lines([*memory, *recipe_lines(recipe, TEXT_WIDTH)]))
                )

        self.with_recipe("Which recipe?", read)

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
    # With priority, it is obeyed before the next key is routed: words typed at once are never taken for keys.
    BINDINGS: ClassVar[list[BindingType]] = [Binding("c", "chat", show=False, priority=True)]

    def under_question(self) -> Iterable[Widget]:
        yield Chat()

    def show(self, scene: Scene) -> None:
        super().show(scene)
        self.query_one(Chat).show(scene)

    def action_chat(self) -> None:
        self.set_focus(self.query_one(ChatBox))

    def action_leave_box(self) -> None:
        self.set_focus(self.query_one(self.AUTO_FOCUS) if self.AUTO_FOCUS else None)
