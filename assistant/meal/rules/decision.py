"""The outcome of a command."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface.notices import Notice, Reason
from assistant.meal.journal import events as e


@dataclass(frozen=True, slots=True)
class Decision:
    entries: tuple[e.Entry, ...] = ()
    notices: tuple[Notice, ...] = ()
    """What there is to tell that the entries do not show."""


class RefusedError(Exception):
    """The command cannot be carried out."""

    def __init__(self, reason: Reason, *names: str) -> None:
        super().__init__(reason)
        self.reason, self.names = reason, names


def change(moment: Moment, cause: e.Cause, *events: e.Event, cook: int | None = None) -> Decision:
    """One change that can be undone."""
    return Decision((e.Entry(moment.at, events, cause, cook),))


def changes(moment: Moment, cause: e.Cause, parts: Sequence[tuple[e.Event, ...]]) -> Decision:
    """One change in several entries, as it must be where it begins several stints or timers."""
    first = len(moment.history.entries)
    return Decision(tuple(e.Entry(moment.at, events, cause, sentence=first) for events in parts))


def withdrawals(moment: Moment, event: e.Event) -> list[e.Event]:
    """What takes back each unfinished action that could not be begun after this event."""
    changed = moment.plus(e.Entry(moment.at, (event,)))
    return [
        e.Withdrawn(stint.id)
        for stint in moment.state.unfinished()
        if not changed.plus(e.Entry(moment.at, (e.Withdrawn(stint.id),))).can_begin(stint.action)
    ]
