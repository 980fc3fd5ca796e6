"""The state that comes down from the app to its pages."""

from __future__ import annotations

from dataclasses import dataclass, field

from assistant.service.snapshot import Snapshot
from assistant.service.voice.installing import Download


@dataclass(frozen=True, slots=True)
class Pairing:
    """How a phone reaches the page."""

    url: str
    pairing_url: str = field(repr=False)
    code: tuple[str, ...] = field(repr=False)
    """`pairing_url` as a QR code in half blocks."""
    reaches_phones: bool


@dataclass(frozen=True, slots=True)
class Scene(Snapshot):
    """The service's snapshot, and what only this screen knows."""

    now: float = 0
    download: Download | None = None
    pairing: Pairing | None = None
