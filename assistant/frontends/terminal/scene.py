"""The state that comes down from the app to its pages."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.service.snapshot import Snapshot


@dataclass(frozen=True, slots=True)
class Download:
    """A model on its way, in megabytes."""

    title: str
    done: int
    total: int


@dataclass(frozen=True, slots=True)
class Scene(Snapshot):
    """The service's snapshot, and what only this screen knows."""

    now: float = 0
    download: Download | None = None
