"""The app: it takes what the pages send up to the conversation, and hands the state back down."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from textual import on, work
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.widget import AwaitMount

from assistant.frontends.terminal.backstage import Backstage, Turn
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.installer import Installer
from assistant.frontends.terminal.messages import (
    Chose,
    Install,
    Meant,
    Open,
    Said,
    Saved,
    SettingsSaved,
    Start,
)
from assistant.frontends.terminal.navigation import Stage, main_page, named_page, stage_of
from assistant.frontends.terminal.planner import PlanPreview
from assistant.frontends.terminal.scene import Remark, Scene, Talk
from assistant.frontends.terminal.screens.dialogs import Dialog
from assistant.frontends.terminal.screens.page import Page
from assistant.frontends.terminal.screens.starting import StartingPage
from assistant.frontends.terminal.terminal import SafeText, Terminal
from assistant.frontends.terminal.themes import THEMES, theme_name
from assistant.home.settings import load_settings
from assistant.meal.meal import DOUBLED_WITHIN
from assistant.service.voice import HandsFree, SoundState, SoundStatus
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind
from assistant.talk.reply import Line, Reply, Tone
from recipes.errors import InputError
from solver import NoPlanError
from voices.models import RECOGNISERS
from voices.words import Heard

_REMARKS_KEPT = 60


class Cookalong(App[None]):
    """`opening` is the conversation's first turn: a greeting, or the start of a meal.

    `when_loaded` is called once, when the first page and the solver are both there.
    """

    TITLE = "Cookalong"
    SECONDS_A_TICK = 1
    CSS_PATH = "cookalong.tcss"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]  # noqa: RUF012 (Textual's own declaration)
    VERTICAL_BREAKPOINTS = [(0, "-short"), (40, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "silence", "Stop the alarm", priority=True),
        Binding("m", "mute", show=False),
        Binding("question_mark", "screen.help", "Help"),
        Binding("q", "quit", "Quit"),
        Binding("ctrl+c", "quit", show=False),
    ]

    def __init__(
        self,
        conversation: Conversation,
        opening: Turn = Conversation.greet,
        *,
        clock: Callable[[], float] = time.time,
        terminal: Terminal | None = None,
        when_loaded: Callable[[], object] = lambda: None,
    ) -> None:
        self.terminal = terminal or Terminal.detect()
        super().__init__(ansi_color=self.terminal.sixteen_colours)
        self.scene = Scene(clock(), Talk(conversation.choice))
        self.failure: InputError | NoPlanError | None = None
        """Why the opening failed, which ends the app."""
        self._home, self._opening, self._clock = conversation.home, opening, clock
        self._when_loaded = when_loaded
        self._hands = HandsFree(self._home, on_heard=self.overhear, on_status=self.note_sound)
        self._backstage = Backstage(conversation, self._hands)
        self._planner = PlanPreview(self, self._home, lambda preview: self._show(preview=preview))
        conversation.await_solver_with(self._planner.wait)
        self._installer = Installer(self, lambda download: self._show(download=download))
        self._stage: Stage | None = None
        self._silenced_at = 0.0
        self._safe_text = SafeText(self.terminal)
        self.animation_level = "none"
        for theme in THEMES:
            self.register_theme(theme)
        self._wear_theme()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), self._safe_text]

    def push_screen(self, screen: Any, *arguments: Any, **options: Any) -> Any:
        """Open a page or a dialog, unless it is open already, as after a doubled key."""
        if type(screen) is type(self.screen) and screen.title == self.screen.title:
            return AwaitMount(self.screen, ())
        return super().push_screen(screen, *arguments, **options)

    async def on_mount(self) -> None:
        await self.push_screen(StartingPage(self._home))
        self._show()
        self._hands.start()
        self._planner.prepare()
        self._begin()
        self.set_interval(self.SECONDS_A_TICK, self._tick)

    def on_unmount(self) -> None:
        self._planner.close()
        self._installer.stop()
        self._backstage.close()

    # Turns with the conversation

    @work
    async def _begin(self) -> None:
        if self._opening is not Conversation.greet:
            await self._planner.ready.wait()
        try:
            self._answered(*await self._backstage.take(self._opening))
        except (InputError, NoPlanError) as error:
            self.failure = error
            self.exit()
        await self._planner.ready.wait()
        self.call_after_refresh(self._when_loaded)

    @work
    async def converse(self, turn: Turn, said: str = "") -> None:
        """Take a turn with the conversation, and show what comes of it."""
        if self._stage is None:
            return
        with reported(self):
            self._answered(*await self._backstage.take(turn), said)

    def _tick(self) -> None:
        if self._stage is None or self._backstage.busy:
            self._show()
        else:
            self.converse(Conversation.tick)

    def _answered(self, reply: Reply, talk: Talk, said: str = "") -> None:
        if not self.is_running:
            return
        remarks = [Remark(said, by_cook=True)] if said and (reply.lines or reply.for_us) else []
        if reply.lines:
            urgent = any(line.tone is Tone.ALARM for line in reply.lines)
            remarks.append(Remark(" ".join(line.text for line in reply.lines), urgent=urgent))
        before, moved_on = self.scene.talk, stage_of(talk) != self._stage
        if moved_on:
            self._stage = stage_of(talk)
            self._close_pages()
            self.switch_screen(main_page(talk, self._home))
        self._show(talk=talk, chat=(*self.scene.chat, *remarks)[-_REMARKS_KEPT:])
        if moved_on or talk.choice != before.choice:
            self._plan()
        if talk.ringing != before.ringing:
            self.refresh_bindings()
        for intent in reply.intents:
            if intent.kind is Kind.SHOW:
                self._close_pages()
                self.action_open(intent.subject)
            elif intent.kind is Kind.QUIT:
                self.exit()

    def overhear(self, heard: Heard) -> None:
        """Take what the microphone caught. It may be called from any thread."""
        self.call_later(self._heard, heard)

    def note_sound(self, status: SoundStatus) -> None:
        """Show how the sound is doing. It may be called from any thread."""
        self.call_later(self._show, sound=status)

    def _heard(self, heard: Heard) -> None:
        self._show(heard=heard.text)
        self.converse(lambda talk: talk.hear(heard.text, spoken=True, doubtful=heard.doubtful), heard.text)

    @on(Said)
    def _said(self, message: Said) -> None:
        self.converse(lambda talk: talk.hear(message.text), message.text)

    @on(Meant)
    def _meant(self, message: Meant) -> None:
        # A doubled press on an alarm must not finish a step as well.
        if message.intent.kind is not Kind.NEXT or abs(self._clock() - self._silenced_at) > DOUBLED_WITHIN:
            self.converse(lambda talk: talk.act(message.intent))

    @on(Chose)
    def _chose(self, message: Chose) -> None:
        def choose(talk: Conversation) -> Reply:
            talk.choice = message.change(talk.choice)
            return Reply()

        self.converse(choose)

    @on(Start)
    @work(exclusive=True, group="start")
    async def _start(self) -> None:
        await self._planner.ready.wait()
        preview = self.scene.preview
        shown = None if preview.progress else preview.proposal
        request, plan = (shown.request, shown.plan) if shown else (None, None)
        self.converse(lambda talk: Reply() if talk.meal else talk.start(request, plan))

    @on(Saved)
    def _plan(self) -> None:
        self._planner.plan(None if self.scene.talk.meal else self.scene.talk.choice)

    # Pages and keys

    def _show(self, **changes: Any) -> None:
        self.scene = replace(self.scene, now=self._clock(), **changes)
        self.on_page_shown()

    def on_page_shown(self) -> None:
        pages = [screen for screen in self.screen_stack if isinstance(screen, Page)]
        if self.is_running and pages and pages[-1].ready:
            pages[-1].show(self.scene)
            if isinstance(dialog := self.screen, Dialog) and dialog.alarm.is_mounted:
                dialog.alarm.follow(self.scene)

    def _close_pages(self) -> None:
        """Go back to the main page, which lies on the app's default screen."""
        while len(self.screen_stack) > 2:
            self.pop_screen()

    @on(Open)
    def _open(self, message: Open) -> None:
        self.action_open(message.page)

    def action_open(self, name: str) -> None:
        with reported(self):
            if page := named_page(name, self.scene, self._home):
                self.push_screen(page)

    @on(SettingsSaved)
    def _settings_saved(self, message: SettingsSaved) -> None:
        with reported(self):
            self._wear_theme()
            self._hands.reload()
        if message.to_hear:
            self.converse(lambda _: Reply((Line("This is how I sound."),), for_us=True))

    def _wear_theme(self) -> None:
        self.theme = theme_name(
            load_settings(self._home).theme, sixteen_colours=self.terminal.sixteen_colours
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return self.scene.talk.ringing if action == "silence" else super().check_action(action, parameters)

    def action_silence(self) -> None:
        self._silenced_at = self._clock()
        self.post_message(Meant(Intent(Kind.STOP)))

    def action_mute(self) -> None:
        self._hands.mute(not self._hands.muted)

    def action_install(self) -> None:
        if self.scene.sound.state is SoundState.NO_MODEL:
            with reported(self):
                self._installer.install(load_settings(self._home).recogniser or RECOGNISERS[0])

    @on(Install)
    def _install(self, message: Install) -> None:
        self._installer.install(message.model)
