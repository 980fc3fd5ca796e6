"""The app: it takes what the pages send up to the service, and hands its snapshots back down."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any, ClassVar

from textual import on
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.widget import AwaitMount

from assistant.frontends.terminal.drawing.recipe import handout_lines
from assistant.frontends.terminal.drawing.terminal import SafeText, Terminal
from assistant.frontends.terminal.drawing.themes import THEMES, theme_name
from assistant.frontends.terminal.drawing.words import lines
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
    SwitchPhones,
)
from assistant.frontends.terminal.navigation import main_page, named_page
from assistant.frontends.terminal.phones import PageControl, Phones
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import Dialog, Reading
from assistant.frontends.terminal.screens.models import offer_models
from assistant.frontends.terminal.screens.page import Page
from assistant.frontends.terminal.screens.starting import StartingPage
from assistant.home.settings import load_settings
from assistant.service.service import Move, Service
from assistant.service.snapshot import Snapshot, Update
from assistant.service.voice import SoundState
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind
from assistant.talk.reply import Reply
from recipes.errors import InputError
from solver import NoPlanError


def service_for(
    conversation: Conversation, clock: Callable[[], float] = time.time, tick_seconds: float | None = 1
) -> Service:
    """A service with all that the app shows. Each tick is a frame."""
    return Service(conversation, voice=True, previews=True, tick_seconds=tick_seconds, clock=clock)


class Cookalong(App[None]):
    """Opens the service with `opening`, and closes it at the end. Others may watch it meanwhile.

    `when_loaded` is called once, when the first page and the solver are both there.
    """

    TITLE = "Cookalong"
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
        service: Service,
        opening: Move = Conversation.greet,
        *,
        terminal: Terminal | None = None,
        when_loaded: Callable[[], object] = lambda: None,
        phones: PageControl | None = None,
    ) -> None:
        self.terminal = terminal or Terminal.detect()
        super().__init__(ansi_color=self.terminal.sixteen_colours)
        self.scene = Scene(service.snapshot.talk, now=service.clock())
        self.failure: InputError | NoPlanError | None = None
        """Why the opening failed, which ends the app."""
        self.service, self._home = service, service.home
        self._opening, self._when_loaded = opening, when_loaded
        self._installer = Installer(self, self._home, lambda download: self._show(download=download))
        self._phones = Phones(self, phones, lambda pairing: self._show(pairing=pairing))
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
        self._feed = self.service.watch(lambda: self.call_later(self._catch_up))
        self.service.open(self._opening)
        self._phones.resume()
        self.set_interval(1, self._show_if_held_up)

    def on_unmount(self) -> None:
        self._installer.stop()
        self._phones.close()
        self.service.close()

    # To and from the service

    def _catch_up(self) -> None:
        for update in self._feed.read():
            if self.is_running:
                self._follow(update)

    def _follow(self, update: Update) -> None:
        before, talk = self.scene.talk, update.snapshot.talk
        if talk.stage == "opening" and isinstance(update.error, InputError | NoPlanError):
            self.failure = update.error
            self.exit()
            return
        with reported(self):
            update.checked()
        if talk.stage != before.stage:
            self._close_pages()
            self.switch_screen(main_page(talk, self._home))
            if before.stage == "opening":
                self.service.when_ready(lambda: self.call_after_refresh(self._when_loaded))
        self._show(**{field.name: getattr(update.snapshot, field.name) for field in fields(Snapshot)})
        if talk.ringing != before.ringing:
            self.refresh_bindings()
        self._obey(update.reply, was_ringing=before.ringing)
        if update.quits:
            self.exit()

    def _obey(self, reply: Reply, *, was_ringing: bool) -> None:
        """A cook with wet hands cannot press Escape, so a text to read makes way when the meal moves on."""
        kinds = {intent.kind for intent in reply.intents}
        moves_on = any(kind.changes_meal for kind in kinds) or (Kind.STOP in kinds and not was_ringing)
        if type(self.screen) is Reading and (moves_on or reply.handout):
            self.pop_screen()
        if reply.handout:
            self.push_screen(Reading(reply.handout.title, lines(handout_lines(reply.handout))))
        for intent in reply.intents:
            if intent.kind is Kind.SHOW:
                self._close_pages()
                self.action_open(intent.subject)

    def _show_if_held_up(self) -> None:
        """The clock on the screen goes on while a long turn keeps the service from ticking."""
        if self.service.busy:
            self._show()

    @on(Said)
    def _said(self, message: Said) -> None:
        self.service.say(message.text)

    @on(Meant)
    def _meant(self, message: Meant) -> None:
        if self.scene.talk.stage != "opening":
            self.service.act(message.intent)

    @on(Chose)
    def _chose(self, message: Chose) -> None:
        self.service.choose(message.change)

    @on(Start)
    def _start(self) -> None:
        self.service.start()

    @on(Saved)
    def _saved(self) -> None:
        self.service.plan_again()

    @on(SwitchPhones)
    def _switch_phones(self, message: SwitchPhones) -> None:
        self._phones.switch(message.wish)

    # Pages and keys

    def _show(self, **changes: Any) -> None:
        self.scene = replace(self.scene, now=self.service.clock(), **changes)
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
            self.service.reload_settings(to_hear=message.to_hear)

    def _wear_theme(self) -> None:
        self.theme = theme_name(
            load_settings(self._home).theme, sixteen_colours=self.terminal.sixteen_colours
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return self.scene.talk.ringing if action == "silence" else super().check_action(action, parameters)

    def action_silence(self) -> None:
        self.post_message(Meant(Intent(Kind.STOP)))

    def action_mute(self) -> None:
        self.service.mute(not self.service.muted)

    def action_install(self) -> None:
        if self.scene.sound.state is SoundState.NO_MODEL:
            offer_models(self, only_to_listen=True)

    @on(Install)
    def _install(self, message: Install) -> None:
        self._installer.install(message.models)
