"""Installing a speech model, with a progress bar."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from threading import Event
from typing import ClassVar

from textual import work
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget

from assistant.ui.messages import SettingsSaved
from assistant.ui.screens.dialogs import Choice, Dialog, Pick
from assistant.ui.widgets.drawn import Drawn
from assistant.ui.words import lines, meter
from voices import models
from voices.errors import VoiceError

_MEGABYTE = 1_000_000


class Download(Drawn[tuple[int, int]]):
    """So many megabytes of so many."""

    def draw(self, state: tuple[int, int]) -> Content:
        done, total = state
        words = f"{done} of {total} MB" if done < total else "Setting it up…"
        return lines([meter(done / max(1, total), self.size.width, "$accent"), words])


class Install(Dialog):
    """Installs one model. If that fails, the other recogniser is offered."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", "Stop for now")]

    def __init__(self, model: str, then: Callable[[], object] = lambda: None) -> None:
        note = "It is downloaded once. After that, nothing needs the network."
        super().__init__(f"Installing {models.MODELS[model].title}", note)
        self._model, self._then, self._stop = model, then, Event()
        self._download = Download()

    def parts(self) -> Iterable[Widget]:
        yield self._download

    def on_mount(self) -> None:
        self._download.show((0, models.MODELS[self._model].megabytes))
        self._install()

    def on_unmount(self) -> None:
        self._stop.set()

    @work(thread=True)
    def _install(self) -> None:
        def progress(done: int, total: int) -> None:
            self.call_later(self._download.show, (done // _MEGABYTE, total // _MEGABYTE))

        try:
            models.install(self._model, on_progress=progress, stop=self._stop)
        except VoiceError as error:
            self.call_later(self._failed, error)
        else:
            self.call_later(self._installed)

    def _installed(self) -> None:
        self.app.post_message(SettingsSaved())
        self.notify(f"{models.MODELS[self._model].title} is installed.")
        self._then()
        self.dismiss()

    def _failed(self, error: VoiceError) -> None:
        others = [
            name for name in models.RECOGNISERS if name != self._model and not models.is_installed(name)
        ]
        offered = [*others, self._model] if self._model in models.RECOGNISERS else [self._model]
        self.app.switch_screen(offer_models(offered, self._then, f"{error.cause.rstrip('.')}."))


def offer_models(names: Sequence[str], then: Callable[[], object], note: str = "") -> Pick:
    """A list of these models, of which the picked one is installed."""

    def choice(name: str) -> Choice:
        model = models.MODELS[name]
        purpose = "listen" if name in models.RECOGNISERS else "speak"
        label = f"Install {model.title}, to {purpose} with ({model.megabytes} MB)"
        return label, lambda: offer.app.push_screen(Install(name, then))

    offer = Pick("Speech models", [*map(choice, names), ("Not now", lambda: None)], note)
    return offer
