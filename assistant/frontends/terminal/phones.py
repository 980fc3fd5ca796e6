"""Turns the page for phones on and off, away from the screen's thread."""

from __future__ import annotations

from collections.abc import Callable
from threading import Lock
from typing import Protocol

from textual.app import App

from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import PhoneWish
from assistant.frontends.terminal.scene import Pairing


class PageControl(Protocol):
    """Whatever serves the page. Front ends do not know each other."""

    @property
    def was_left_on(self) -> bool: ...
    def turn_on(self, *, unpair: bool = False) -> Pairing: ...
    def turn_off(self) -> None: ...
    def close(self) -> None: ...


class Phones:
    """`show` is told how phones pair, or None while the page is off."""

    def __init__(
        self, app: App[None], switch: PageControl | None, show: Callable[[Pairing | None], object]
    ) -> None:
        self._app, self._switch, self._show = app, switch, show
        self._switching = Lock()

    def resume(self) -> None:
        if self._switch and self._switch.was_left_on:
            self.switch("on")

    def switch(self, wish: PhoneWish) -> None:
        self._app.run_worker(lambda: self._carry_out(wish), thread=True)

    def close(self) -> None:
        with self._switching:
            if self._switch:
                self._switch.close()
            self._switch = None

    def _carry_out(self, wish: PhoneWish) -> None:
        with self._switching, reported(self._app):
            if self._switch and wish == "off":
                self._switch.turn_off()
                self._app.call_later(self._show, None)
            elif self._switch:
                self._app.call_later(self._show, self._switch.turn_on(unpair=wish == "unpair"))
