"""Where a user's data lives."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import PlatformDirs

_PLATFORM = PlatformDirs("cookalong", appauthor=False)


@dataclass(frozen=True, slots=True)
class Home:
    """The folders of one household. They are made when something is first written to them."""

    config: Path
    data: Path
    logs: Path

    @classmethod
    def at(cls, folder: Path) -> Home:
        """A home that keeps everything in one folder."""
        return cls(folder, folder, folder / "logs")

    @classmethod
    def current(cls) -> Home:
        """The folder in `COOKALONG_HOME`, or else the platform's usual ones."""
        if folder := os.environ.get("COOKALONG_HOME"):
            return cls.at(Path(folder).expanduser())
        return cls(_PLATFORM.user_config_path, _PLATFORM.user_data_path, _PLATFORM.user_log_path)

    @property
    def kitchen(self) -> Path:
        return self.config / "kitchen.toml"

    @property
    def settings(self) -> Path:
        return self.config / "settings.toml"

    @property
    def recipes(self) -> Path:
        return self.data / "recipes"

    @property
    def database(self) -> Path:
        return self.data / "cookalong.db"
