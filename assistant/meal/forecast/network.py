"""Times that hang together by constraints of the form "b is at least `lag` after a"."""

from __future__ import annotations

import heapq
from collections.abc import Container

from assistant.meal.forecast.sequence import ActionSequence
from solver.limits import MOMENT


class TimeNetwork:
    """A node for the start of each action, numbered by its place in the line, and any that are added.

    Times begin at their earliest, and only ever move later.
    """

    def __init__(self, sequence: ActionSequence) -> None:
        self.times = [action.start for action in sequence.actions]
        self.lengths = [action.end - action.start for action in sequence.actions]
        self.fixed = set(range(sequence.started))
        self._lags: list[list[tuple[int, int]]] = [[] for _ in self.times]
        for later, points in enumerate(sequence.after):
            for point in points:
                self._lags[point[0]].append((later, sequence.time(point) - self.times[point[0]]))

    def node(self, time: int) -> int:
        self.times.append(time)
        self.lengths.append(0)
        self._lags.append([])
        return len(self.times) - 1

    def end(self, node: int) -> int:
        return self.times[node] + self.lengths[node]

    def gap(self, earlier: int, later: int) -> int:
        return self.times[later] - self.end(earlier)

    def last_before(self, node: int) -> int:
        """The last action of the line that a node follows directly."""
        return max(
            (n for n, lags in enumerate(self._lags[:node]) if any(b == node for b, _ in lags)), default=0
        )

    def follow(self, earlier: int, later: int, lag: int) -> None:
        """Have `later` come at least `lag` after `earlier` starts."""
        self.not_before(later, self.times[earlier] + lag)
        self._lags[earlier].append((later, lag))

    def not_before(self, node: int, time: int) -> int:
        """Delay a node until then, as far as no fixed one need move, and give how far it falls short."""
        return self._delay(node, time - self.times[node], self.fixed)

    def not_after(self, node: int, time: int) -> None:
        """Let nothing delay a node beyond this time, or beyond where it is if that is later."""
        limit = self.node(max(time, self.times[node]))
        self.fixed.add(limit)
        self._lags[node].append((limit, 0))

    def hold_back(self, earlier: int, later: int, limit: int) -> None:
        """Delay `earlier` until it ends within `limit` of `later`, as far as the constraints so far allow."""
        unavoidable = self._delay(earlier, self.gap(earlier, later) - limit, {*self.fixed, later})
        self._lags[later].append((earlier, -self.lengths[earlier] - limit - unavoidable))

    def room(self, node: int, fixed: Container[int]) -> int | None:
        """How far a node can be delayed before one of these would move; None if there is no end to it."""
        short = self._knock_on(node, MOMENT, fixed)[1]
        return MOMENT - short if short else None

    def _delay(self, node: int, delay: int, fixed: Container[int]) -> int:
        delays, unavoidable = self._knock_on(node, delay, fixed)
        for delayed, seconds in delays.items():
            self.times[delayed] += seconds - unavoidable
        return unavoidable

    def _knock_on(self, first: int, delay: int, fixed: Container[int]) -> tuple[dict[int, int], int]:
        """What delaying one node delays, the most first, until a fixed one would move, and by how much."""
        delays: dict[int, int] = {}
        queue = [(-delay, first)] if delay > 0 else []
        while queue:
            most, node = heapq.heappop(queue)
            if node in fixed:
                return delays, -most
            if node not in delays:
                delays[node] = -most
                for later, lag in self._lags[node]:
                    if (
                        later not in delays
                        and (knock := self.times[node] - most + lag - self.times[later]) > 0
                    ):
                        heapq.heappush(queue, (-knock, later))
        return delays, 0
