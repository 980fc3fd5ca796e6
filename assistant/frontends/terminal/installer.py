"""Installing a speech model in the background, while every key goes on working."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from threading import Event

from textual.app import App

from assistant.frontends.terminal.messages import SettingsSaved
from assistant.frontends.terminal.screens.models import offer_models
from assistant.home.folders import Home
from assistant.service.voice.installing import Download, install_models
from recipes.errors import InputError
from voices.errors import VoiceError
from voices.models import MODELS, NATURAL_VOICES


class Installer:
    """One download at a time. `show` is told how far it is, and None at its end."""

    def __init__(self, app: App[None], home: Home, show: Callable[[Download | None], object]) -> None:
        self._app, self._home, self._show = app, home, show
        self._stop, self._busy = Event(), False

    def install(self, names: tuple[str, ...]) -> None:
        """Begin, unless a download is under way."""
        if not self._busy:
            self._busy = True
            self._app.run_worker(partial(self._install, names), thread=True)

    def stop(self) -> None:
        """Give up for good. What has arrived is kept for the next try."""
        self._stop.set()

    def _install(self, names: tuple[str, ...]) -> None:
        try:
            install_models(self._home, names, partial(self._app.call_later, self._show), stop=self._stop)
        except (VoiceError, InputError, OSError) as error:
            self._app.call_later(self._ended, names, str(error))
        else:
            self._app.call_later(self._ended, names, "")

    def _ended(self, names: tuple[str, ...], fault: str) -> None:
        """Those before a fault are installed, and are put to use."""
        self._busy = False
        self._show(None)
        if self._stop.is_set():
            return
        self._app.post_message(SettingsSaved(to_hear=not fault and names[0] in NATURAL_VOICES))
        if fault:
            offer_models(self._app, fault)
        else:
            self._app.notify(f"{MODELS[names[0]].title} is installed.")
