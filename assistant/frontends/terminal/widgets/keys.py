"""The footer: as many of the keys as fit, each also a button."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from textual import events
from textual.content import Content
from textual.screen import Screen

from assistant.frontends.terminal.widgets.drawn import Drawn

_NAMES = {"enter": "Enter", "escape": "Esc", "space": "Space", "tab": "Tab", "ctrl+s": "Ctrl+S"}
_ALWAYS_SHOWN = ("escape", "question_mark", "q")
_ON_EVERY_PAGE = ("b", "h")


@dataclass(frozen=True, slots=True)
class Key:
    """A key that works at this moment."""

    key: str
    name: str
    label: str
    explanation: str

    @property
    def text(self) -> Content:
        return Content.assemble((self.name, "$accent bold"), f" {self.label}  ")


def active_keys(screen: Screen[Any]) -> tuple[Key, ...]:
    """The keys worth telling of, those of the focused widget first."""
    keys: dict[str, Key] = {}
    for active in sorted(screen.active_bindings.values(), key=lambda active: not active.binding.priority):
        if (binding := active.binding).show and binding.description:
            name = binding.key_display or _NAMES.get(binding.key) or screen.app.get_key_display(binding)
            key = Key(binding.key, name, binding.description, binding.tooltip or binding.description)
            keys.setdefault(binding.action, key)
    return tuple(sorted(keys.values(), key=lambda key: (key.key in _ALWAYS_SHOWN, key.key in _ON_EVERY_PAGE)))


class KeyBar(Drawn[tuple[Key, ...]]):
    """Where the room is short the later keys give way, except Esc, help and quit."""

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda screen: self.show(active_keys(screen)))

    def on_click(self, click: events.Click) -> None:
        end = self.styles.padding.left
        for key in self._fitting(self.state or ()):
            end += key.text.cell_length
            if click.x < end:
                self.app.simulate_key(key.key)
                return

    def draw(self, state: tuple[Key, ...]) -> list[Content]:
        return [Content().join(key.text for key in self._fitting(state))]

    def _fitting(self, keys: tuple[Key, ...]) -> list[Key]:
        shown = list(keys)
        for key in reversed(keys):
            if key.key not in _ALWAYS_SHOWN and sum(k.text.cell_length for k in shown) - 2 > self.size.width:
                shown.remove(key)
        return shown
