"""The updates that one watcher has yet to read."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from threading import Condition

from assistant.service.snapshot import Update


class Feed:
    """Filling it never waits for its reader.

    An unread update without news gives way to the next, and beyond `keep` the oldest are lost. `wake` is for
    a reader with an event loop: it is called from any thread when there is something to read, and must only
    post a message.
    """

    def __init__(self, wake: Callable[[], object] | None, keep: int | None) -> None:
        self._wake, self._unread, self._changed = wake, deque[Update](maxlen=keep), Condition()
        self.closed = False

    def __iter__(self) -> Iterator[Update]:
        """Each update as it comes, until the feed is closed and read to its end."""
        while updates := self.read(wait=True):
            yield from updates

    def read(self, *, wait: bool = False) -> list[Update]:
        """All that is unread, oldest first."""
        with self._changed:
            self._changed.wait_for(lambda: self._unread or self.closed or not wait)
            updates = list(self._unread)
            self._unread.clear()
        return updates

    def put(self, update: Update) -> None:
        with self._changed:
            if self.closed:
                return
            was_read = not self._unread
            if self._unread and not self._unread[-1].has_news:
                self._unread.pop()
            self._unread.append(update)
            self._changed.notify_all()
        if was_read and self._wake:
            self._wake()

    def close(self) -> None:
        """Stop watching."""
        with self._changed:
            self.closed = True
            self._changed.notify_all()
