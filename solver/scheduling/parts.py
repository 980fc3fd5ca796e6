"""The parts of a layout. Everything is numbered from 0."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from solver.scheduling.kernels.records import CLEAN, FOREVER


@dataclass(slots=True)
class Job:
    """A step that has not started. Jobs come by group of linked dishes, each after all that it follows."""

    dish: int
    group: int
    course: int
    name: str
    work: tuple[int, ...]
    wait: int
    release: int
    cooks: int
    """A bit for each who may do it."""
    alarm: bool
    standing: float
    waiting: float = 0
    """The weight of what a started step has left standing for it."""
    keeps: int = FOREVER
    """How long it may wait to be served."""
    due: int = FOREVER
    after: dict[int, int] = field(default_factory=dict)
    """Each job that it follows, and the longest gap allowed."""
    holds: list[int] = field(default_factory=list)
    """The holds that it uses."""


@dataclass(slots=True)
class Hold:
    """What remains of a claim."""

    users: list[int]
    emptiers: list[int]
    names: list[str]
    """What each user calls it."""
    until: int
    """Started steps keep it until then."""
    mark: int = CLEAN
    rack: int = -1
    slot: int = -1
    """Where it is, if it has opened already."""


@dataclass(slots=True)
class Slot:
    """Room for one claim: an item, or one shelf of an item."""

    rack: int
    item: int
    mark: int
    free: int
    hold: int = -1


@dataclass(slots=True)
class Rack:
    """The slots of one tool, item by item, and the holds that want them."""

    name: str
    wash: tuple[int, ...]
    """Empty for a tool that is never washed."""
    ends_clean: bool
    shelves: int
    cooks: int
    """A bit for each who may wash it."""
    slots: range
    holds: list[int]


@dataclass(slots=True)
class HotDish:
    """A dish that should end at most `patience` before its course is served."""

    dish: int
    course: int
    patience: int
    last_jobs: list[int]
    """Those that no other of the dish follows."""
    ended: int
    """When its started steps end; -FOREVER if none has started."""


@dataclass(slots=True)
class Serving:
    """A course that is still to be served. Where none is, one with no name stands in."""

    name: str | None
    release: int = 0
    least_gap: int = 0
    most_gap: int = 0


class Absence(NamedTuple):
    """A stretch in which a cook does no work. Where `cook` is -1, none does, and no alarm rings."""

    start: int
    end: int
    cook: int
