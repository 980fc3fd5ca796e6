"""The log: a small rotating file, made when there is first something to write."""

from __future__ import annotations

import logging
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from assistant.home.folders import Home

_BYTES_IN_FILE = 500_000
_OLD_FILES = 3


def log_file(home: Home) -> Path:
    return home.logs / "cookalong.log"


def start_logging(home: Home) -> None:
    """Send our own notes, and every library's warnings, to the log and not to the screen."""
    handler = _QuietHandler(
        log_file(home), "a", _BYTES_IN_FILE, _OLD_FILES, "utf-8", delay=True, errors="replace"
    )
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.captureWarnings(True)
    for package in ("assistant", "recipes", "solver", "voices"):
        logging.getLogger(package).setLevel(logging.INFO)


class _QuietHandler(RotatingFileHandler):
    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):
            Path(self.baseFilename).parent.mkdir(parents=True, exist_ok=True)
        super().emit(record)

    def handleError(self, record: logging.LogRecord) -> None:  # noqa: N802
        """A log that cannot be written must not print over the cook's screen."""
