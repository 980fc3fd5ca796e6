"""The ears and mouth of a face."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from assistant.handsfree.status import State, Status
from assistant.home import Home
from voices.words import Heard


class HandsFree:
    """Listens and speaks for a conversation. No method blocks, and callbacks come from another thread."""

    def __init__(
        self,
        home: Home,
        *,
        on_heard: Callable[[Heard], None],
        on_status: Callable[[Status], None],
        on_level: Callable[[float], None] | None = None,
    ) -> None:
        self._home, self._on_heard, self._on_status, self._on_level = home, on_heard, on_status, on_level
        self.muted = False

    def start(self) -> None:
        """Open the devices and load the model, in the background."""
        self._on_status(Status(State.OFF, "Sound is off."))

    def close(self) -> None:
        """Fall silent, and let go of the devices."""

    def reload(self) -> None:
        """Take up changed settings, or a model that was just installed."""

    def mute(self, muted: bool) -> None:
        """Stop listening, or start again."""
        self.muted = muted

    def follow(self, conversation: Any, reply: Any) -> None:
        """Speak a reply and keep up with its conversation. Call it on the conversation's own thread."""
