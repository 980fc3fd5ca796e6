"""The settings, one to a line."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from textual import work
from textual.binding import Binding, BindingType

from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Saved, SettingsSaved
from assistant.frontends.terminal.screens.dialogs import Pick
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.screens.models import offer_models
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.home.folders import Home
from assistant.home.settings import RANGES
from assistant.upkeep.preferences import HEARD_KEYS, KITCHEN_KEYS, preferences, set_preference
from recipes import limits
from voices.models import MODELS, RECOGNISERS
from voices.survey import survey


@dataclass(frozen=True, slots=True)
class _Setting:
    key: str
    label: str
    note: str
    choices: Mapping[Any, str] | None = None
    """The words for each value; None where any text will do."""


def _percentages(key: str) -> dict[int, str]:
    return {value: f"{value}%" for value in range(RANGES[key][0], RANGES[key][1] + 1, 10)}


def _or_usual(names: tuple[str, ...]) -> dict[str, str]:
    return {"": "The usual one"} | {name: name for name in names}


def _settings(
    microphones: tuple[str, ...], speakers: tuple[str, ...], voices: tuple[str, ...]
) -> list[_Setting]:
    recognisers = {"": "Automatic"} | {name: MODELS[name].title for name in RECOGNISERS}
    strictness = "Relaxed lets anything follow vegetables unwashed. Strict washes between any two foods."
    return [
        _Setting("user", "Usual cook", "Whose pace is used when no one is named."),
        _Setting(
            "cooks", "Cooks", "How many usually cook.", {n + 1: str(n + 1) for n in range(limits.COOKS)}
        ),
        _Setting("strict_washing", "Washing", strictness, {False: "Relaxed", True: "Strict"}),
        _Setting("units", "Units", "", {"": "As written", "metric": "Metric", "us": "US"}),
        _Setting("theme", "Theme", "", {"dark": "Dark", "light": "Light"}),
        _Setting("sound", "Sound", "Whether to listen and speak at all.", {True: "On", False: "Off"}),
        _Setting("microphone", "Microphone", "", _or_usual(microphones)),
        _Setting("speaker", "Speaker", "", _or_usual(speakers)),
        _Setting("voice", "Voice", "", _or_usual(voices)),
        _Setting("rate", "Speed", "How fast it speaks.", _percentages("rate")),
        _Setting("volume", "Volume", "", _percentages("volume")),
        _Setting(
            "recogniser", "Recogniser", "Whisper is the one that is measured. Vosk is lighter.", recognisers
        ),
        _Setting("wake_word", "Wake word", "For a busy room: only what follows this word is obeyed."),
    ]


class SettingsList(RowTable):
    """Enter on a line offers its values."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "select_cursor", "Change"),
        Binding("d", "download", "Install", tooltip="Install a speech model or a voice"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__("Settings", ("Setting", "Now"), elastic=1)
        self._home = home
        self._settings = _settings((), (), ())

    def on_mount(self) -> None:
        self._look_for_devices()

    def on_data_table_row_selected(self) -> None:
        setting = self._settings[self.cursor_row]
        save: Callable[[object], None] = partial(self._save, setting.key)
        if setting.choices is None:
            with reported(self):
                field = Field(setting.label, self._values()[setting.key], "none")
                self.app.push_screen(Form(setting.label, [field], save, setting.note))
        else:
            choices = [(words, partial(save, value)) for value, words in setting.choices.items()]
            labels, now = list(setting.choices.values()), self.get_row_at(self.cursor_row)[1].plain
            at = labels.index(now) if now in labels else 0
            self.app.push_screen(Pick(setting.label, choices, setting.note, at=at))

    def action_download(self) -> None:
        offer_models(self.app)

    @work(thread=True, exclusive=True)
    def _look_for_devices(self) -> None:
        found = survey()
        self._settings = _settings(found.microphones, found.speakers, found.voices)

    def _values(self) -> dict[str, Any]:
        return preferences(self._home, (setting.key for setting in self._settings))

    def _save(self, key: str, value: Any) -> None:
        with reported(self):
            set_preference(self._home, key, value)
            if key not in KITCHEN_KEYS:
                self.post_message(SettingsSaved(to_hear=key in HEARD_KEYS))
            self.post_message(Saved())
            self.reload()

    def reload(self) -> None:
        """Read the settings again."""
        with reported(self):
            values = self._values()
            self.show((setting.label, _words(setting, values[setting.key])) for setting in self._settings)


def _words(setting: _Setting, value: object) -> str:
    return (setting.choices or {}).get(value) or str(value) or "-"
