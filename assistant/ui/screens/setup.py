"""The kitchen and the settings. Each change is saved at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget

from assistant.ui.screens.page import SidePage
from assistant.ui.widgets.kitchen import KitchenTable
from assistant.ui.widgets.settings import SettingsList


class SetupPage(SidePage):
    """The tools on the left, everything else on the right."""

    HEADING = "Kitchen and settings"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("tab", "app.focus_next", "Other side", priority=True)]

    def parts(self) -> Iterable[Widget]:
        yield Horizontal(KitchenTable(self.home), SettingsList(self.home), classes="body")


class SettingsPage(SetupPage):
    """The same page, opened at the settings."""

    AUTO_FOCUS = "SettingsList"
