"""The kitchen and the settings. Each change is saved at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget

from assistant.frontends.terminal.screens.kitchen import KitchenTable
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.screens.settings import SettingsList
from assistant.frontends.terminal.screens.upkeep import offer_upkeep


class SetupPage(SidePage):
    """The tools on the left, everything else on the right."""

    HEADING = "Kitchen and settings"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("tab", "app.focus_next", "Switch", tooltip="To the other side", priority=True),
        Binding("u", "upkeep", "Upkeep", tooltip="Check this machine, back up or restore"),
    ]

    def parts(self) -> Iterable[Widget]:
        yield Horizontal(KitchenTable(self.home), SettingsList(self.home), classes="body")

    def on_screen_resume(self) -> None:
        self.query_one(KitchenTable).reload()
        self.query_one(SettingsList).reload()

    def action_upkeep(self) -> None:
        offer_upkeep(self.app, self.home, cooking=self.scene.talk.meal is not None)


class SettingsPage(SetupPage):
    """The same page, opened at the settings."""

    AUTO_FOCUS = "SettingsList"
