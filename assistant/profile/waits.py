"""Waits that a cook keeps lengthening. One is never changed unasked, and never shortened."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from sqlite3 import Connection
from statistics import median_low

from assistant.home.store import kept_waits, timings
from assistant.home.store.kept_waits import KeptWait
from assistant.home.store.timings import Timing
from recipes import limits

_LOOKED_AT = 3
_TIMES = 2
_NOTICEABLE = 1.05
_LATEST_TIMINGS = 2000


def wait_offers(connection: Connection, user: str, meal: str | None = None) -> list[KeptWait]:
    """The longer waits to offer to remember; with `meal`, only those that it lengthened again."""
    answers = {kept[:3]: kept.seconds for kept in kept_waits.of(connection, user)}
    history: dict[tuple[str, str, int], list[Timing]] = {}
    for timing in timings.latest(connection, user, _LATEST_TIMINGS):
        if timing.wait:
            history.setdefault((timing.recipe, timing.step, timing.wait), []).append(timing)
    return [
        KeptWait(*step, seconds)
        for step, past in history.items()
        if meal in (None, past[-1].meal) and answers.get(step) != step[2]
        for seconds in _longer(past[-_LOOKED_AT:], answers.get(step, step[2]))
    ]


def answer_offer(connection: Connection, user: str, offer: KeptWait, *, accepted: bool) -> None:
    """Remember the longer wait, or else go back to the recipe's and offer no other."""
    kept_waits.record(connection, user, offer if accepted else offer._replace(seconds=offer.wait))


def _longer(past: Sequence[Timing], usual: int) -> Iterator[int]:
    longer = [timing for timing in past if (timing.waited or 0) > usual * _NOTICEABLE]
    if len(longer) >= _TIMES and past[-1] in longer:
        yield min(round(median_low(timing.waited or 0 for timing in longer)), limits.SECONDS)
