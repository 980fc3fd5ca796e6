"""A meal on disk: its entries, and in the same transaction the timings that follow from them."""

from __future__ import annotations

import logging
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from sqlite3 import Connection

from assistant.home.folders import Home
from assistant.home.lock import MealLock, is_locked
from assistant.home.store import dishes, journal, kitchen_timers, past_meals
from assistant.home.store import timings as stored_timings
from assistant.home.store.database import connect, explained, reading, transaction
from assistant.home.store.journal import Head
from assistant.home.store.timings import Timing
from assistant.meal.clock import WallClock
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import Pacing, timings
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.interface.view import Heat
from assistant.meal.journal import codec
from assistant.meal.journal.events import Opening
from assistant.meal.journal.history import History
from assistant.meal.telling.heat import flames, heat_of
from assistant.meal.telling.picture import summary
from recipes.errors import InputError

_BUSY_MILLISECONDS = 1000
_START_AFRESH = "Start a new meal, which takes its place. Its timings are kept."


def load(home: Home) -> tuple[Head, Moment] | None:
    """The unfinished meal as it was left, at the recipes' own pace."""
    with reading(home) as connection:
        head = journal.unfinished(connection)
        texts = journal.entries(connection, head.id) if head else []
    if head is None:
        return None
    if head.format > codec.FORMAT:
        cause = "the unfinished meal was begun by a newer Cookalong"
        raise InputError(cause, "Upgrade Cookalong, or start a new meal.", file=home.database)
    try:
        history = History.replay(codec.parse_opening(head.opening), map(codec.parse_entry, texts))
        moment = Moment(history, Pacing(), head.second)
        _ = moment.forecast  # Damage that still reads as JSON shows here.
    except (InputError, StuckError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError("the unfinished meal cannot be read", _START_AFRESH, file=home.database) from error
    return head, moment


def new_head(opening: Opening) -> Head:
    text, began = codec.opening_text(opening), opening.began.timestamp()
    return Head(uuid.uuid4().hex, codec.FORMAT, opening.request.cooks, text, touched=began)


class JournalWriter:
    """Keeps the disk level with a meal. What the disk refuses is offered again at the next save."""

    def __init__(self, home: Home, lock: MealLock, head: Head, stored: History) -> None:
        self._home, self._lock, self.head = home, lock, head
        self._connection: Connection | None = None
        self._entries = len(stored.entries)
        self._timings = self._timings_of(stored)
        self.trouble = ""
        """Why the last save failed, if it did."""
        self.has_taken_timers = False
        """Whether the timers that were set before the meal are in its entries, and still stored apart."""

    def notes(self) -> dict[str, str]:
        """The cooks' notes on their dishes, by id; none where they cannot be read."""
        with suppress(InputError), reading(self._home) as connection:
            return dishes.notes(connection)
        return {}

    def is_behind(self, moment: Moment) -> bool:
        """Whether more than time has passed since the last save."""
        return len(moment.history.entries) > self._entries or moment.finished != self.head.over

    def save(self, moment: Moment, clock: WallClock | None) -> None:
        touched, cooks = clock.time() if clock else time.time(), moment.state.request.cooks
        head = Head(self.head.id, codec.FORMAT, cooks, self.head.opening, moment.at, touched, moment.finished)
        entries = [codec.entry_text(entry) for entry in moment.history.entries[self._entries :]]
        owed = self._timings_of(moment.history) if entries else self._timings
        try:
            with self.changing() as connection:
                journal.append(connection, head, self._entries, entries)
                self._save_timings(connection, owed)
                if self.has_taken_timers:
                    kitchen_timers.store(connection, ())
                if head.over != self.head.over:
                    self._save_outcome(connection, moment)
        except InputError as error:
            logging.getLogger(__name__).warning("The meal is not being saved: %s", error)
            self.trouble = error.cause
        else:
            self.head, self._entries, self._timings = head, len(moment.history.entries), owed
            self.trouble, self.has_taken_timers = "", False

    @contextmanager
    def changing(self) -> Iterator[Connection]:
        """The database, in a transaction. Raises InputError."""
        with explained(self._home.database):
            if self._connection is None:
                self._connection = connect(self._home)
                self._connection.execute(f"PRAGMA busy_timeout = {_BUSY_MILLISECONDS}")
            with transaction(self._connection):
                yield self._connection

    def close(self) -> None:
        """Let go. Nothing of a meal that is over stays but what the profiles took from it."""
        if self._connection:
            if self.head.over:
                with suppress(InputError), self.changing() as connection:
                    journal.clear(connection)
            self._connection.close()
            self._connection = None
        self._lock.close()

    def _timings_of(self, history: History) -> dict[str, Timing]:
        return timings(history.state, self.head.id, history.opening.began.timestamp())

    def _save_timings(self, connection: Connection, owed: dict[str, Timing]) -> None:
        for key in self._timings.keys() - owed.keys():
            stored_timings.retract(connection, self.head.id, key)
        for key, timing in owed.items():
            if timing != self._timings.get(key):
                stored_timings.record(connection, timing)

    def _save_outcome(self, connection: Connection, moment: Moment) -> None:
        past_meals.retract(connection, self.head.id)
        request, began = moment.state.request, moment.state.began.timestamp()
        cooked = request.menu.recipes if moment.finished and not moment.state.abandoned else ()
        dishes.record_cooked(connection, self.head.id, [recipe.id for recipe in cooked], began)
        if cooked:
            result, titles = summary(moment), ", ".join(recipe.title for recipe in cooked)
            past = past_meals.PastMeal(self.head.id, began, titles, result.planned_total, result.total)
            for cook in request.cooks:
                past_meals.record(connection, cook, past)


@dataclass(frozen=True, slots=True)
class Unfinished:
    """A meal that can be offered back."""

    titles: tuple[str, ...]
    cooks: tuple[str, ...]
    touched: datetime
    running: bool
    """Whether another instance is cooking it now."""
    heat: tuple[Heat, ...] = ()
    """What was on when it was left."""


def find_unfinished(home: Home) -> Unfinished | None:
    """The meal that was left unfinished, if any. Raises InputError where it cannot be read."""
    if not (found := load(home)):
        return None
    head, moment = found
    return Unfinished(
        titles=tuple(recipe.title for recipe in moment.state.request.menu.recipes),
        cooks=head.cooks,
        touched=datetime.fromtimestamp(head.touched).astimezone(),
        running=is_locked(home),
        heat=tuple(heat_of(moment, flame) for flame in moment.state.flames or flames(moment)),
    )
