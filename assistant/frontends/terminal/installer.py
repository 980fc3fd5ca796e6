"""Installing a speech model in the background, while every key goes on working."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from threading import Event

from textual.app import App

from assistant.frontends.terminal.messages import SettingsSaved
from assistant.frontends.terminal.scene import Download
from assistant.frontends.terminal.screens.models import offer_models
from voices import models
from voices.errors import VoiceError
from voices.installing import installer

_MEGABYTE = 1_000_000


class Installer:
    """One download at a time. `show` is told how far it is, and None at its end."""

    def __init__(self, app: App[None], show: Callable[[Download | None], object]) -> None:
        self._app, self._show = app, show
        self._stop, self._busy = Event(), False

    def install(self, name: str) -> None:
        """Begin, unless a download is under way."""
        if not self._busy:
            self._busy = True
            self._show(Download(models.MODELS[name].title, 0, models.MODELS[name].megabytes))
            self._app.run_worker(partial(self._install, name), thread=True)

    def stop(self) -> None:
        """Give up for good. What has arrived is kept for the next try."""
        self._stop.set()

    def _install(self, name: str) -> None:
        def progress(done: int, total: int) -> None:
            download = Download(models.MODELS[name].title, done // _MEGABYTE, total // _MEGABYTE)
            self._app.call_later(self._show, download)

        try:
            installer.install(name, on_progress=progress, stop=self._stop)
        except VoiceError as error:
            self._app.call_later(self._ended, name, error)
        else:
            self._app.call_later(self._ended, name, None)

    def _ended(self, name: str, error: VoiceError | None) -> None:
        self._busy = False
        self._show(None)
        if not error:
            self._app.post_message(SettingsSaved())
            self._app.notify(f"{models.MODELS[name].title} is installed.")
        elif not self._stop.is_set():
            others = [other for other in models.RECOGNISERS if other != name and name in models.RECOGNISERS]
            offer_models(self._app, [*others, name], str(error))
