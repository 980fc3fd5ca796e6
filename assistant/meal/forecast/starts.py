"""When each action of an order will start: as early as can be, but held back where food would spoil.

The order is never changed. Where it cannot keep a limit, it comes as near as it can.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from assistant.meal.forecast.sequence import ActionSequence, StepKey
from solver import Action, Problem, StepAction

_NEVER_SPENT = 120
"""So much of a deadline is never used up to keep a dish hot: beans are not left in the water for that."""


@dataclass(frozen=True, slots=True)
class Gap:
    """How long after one step's end another starts, beside the recipe's limit."""

    step: StepKey
    after: str
    seconds: int
    limit: int


@dataclass(frozen=True, slots=True)
class Forecast:
    sequence: ActionSequence
    actions: tuple[Action, ...]
    """What remains, in the order of the line."""
    serve: int
    total: int
    gaps: tuple[Gap, ...]
    """One for each deadline of a step that remains."""
    cooling: dict[str, int]
    """The dishes that wait longer than they should, and by how much."""


def forecast(problem: Problem, order: Sequence[Action]) -> Forecast:
    """Time an order. Raises StuckError where it cannot be cooked."""
    sequence = ActionSequence(problem).follow(order)
    times = _Times(sequence)
    deadlines = sorted(_deadlines(sequence), key=lambda deadline: deadline[0])
    for earlier, later, limit in deadlines:
        times.hold_back(earlier, later, limit)
    lasts = _last_steps(sequence, order)
    times.keep_hot(lasts, deadlines)

    timed = [times.action(place) for place in range(len(sequence.actions))]
    serve = max((action.end for action in timed if isinstance(action, StepAction)), default=0)
    washes_end = [item.free_at for item in problem.progress.items.values()]
    gaps = [
        Gap(_key(timed[later]), _key(timed[earlier])[1], timed[later].start - timed[earlier].end, limit)
        for earlier, later, limit in deadlines
    ]
    ready = {
        _key(a)[0]: a.end for a in sorted(timed, key=lambda action: action.end) if isinstance(a, StepAction)
    }
    waits = {_key(timed[last])[0]: serve - ready[_key(timed[last])[0]] - limit for last, limit in lasts}
    return Forecast(
        sequence,
        tuple(timed[sequence.started :]),
        serve,
        max([serve, *washes_end, *(action.end for action in timed)]),
        tuple(gaps),
        {dish: over for dish, over in waits.items() if over > 0},
    )


def _key(action: Action) -> StepKey:
    assert isinstance(action, StepAction)
    return action.dish, action.step


def _deadlines(sequence: ActionSequence) -> Iterator[tuple[int, int, int]]:
    for (dish, name), place in sequence.places.items():
        if place >= sequence.started:
            for earlier, limit in sequence.steps[dish, name].within.items():
                yield sequence.places[dish, earlier], place, limit


def _last_steps(sequence: ActionSequence, order: Sequence[Action]) -> list[tuple[int, int]]:
    """The place of each hot dish's last step, and how long the dish may wait."""
    if sequence.problem.goal != "hot":
        return []
    ends = {key: sequence.actions[place].end for key, place in sequence.places.items()}
    ends |= {(a.dish, a.step): a.end for a in order if isinstance(a, StepAction)}
    lasts = []
    for dish in sequence.problem.dishes:
        if dish.serve_within is not None:
            followed = {name for step in dish.steps for name in (*step.after, *step.within)}
            last = max(
                ((dish.name, s.name) for s in dish.steps if s.name not in followed), key=ends.__getitem__
            )
            lasts.append((sequence.places[last], dish.serve_within))
    return lasts


class _Times:
    """Start times under constraints of the form "b starts at least `lag` after a starts"."""

    def __init__(self, sequence: ActionSequence) -> None:
        self._lineup = sequence
        self._fixed = set(range(sequence.started))
        self._starts = [action.start for action in sequence.actions]
        self.serve = len(self._starts)
        self._lags: list[list[tuple[int, int]]] = [[] for _ in range(self.serve + 1)]
        for later, points in enumerate(sequence.after):
            for point in points:
                self._lags[point[0]].append((later, sequence.time(point) - self._starts[point[0]]))
        for place in sequence.places.values():
            self._lags[place].append((self.serve, self._length(place)))
        self._starts.append(
            max((sequence.actions[place].end for place in sequence.places.values()), default=0)
        )

    def action(self, place: int) -> Action:
        action = self._lineup.actions[place]
        if not (delay := self._starts[place] - action.start):
            return action
        action = replace(action, start=action.start + delay, end=action.end + delay)
        return (
            replace(action, hands_end=action.hands_end + delay) if isinstance(action, StepAction) else action
        )

    def gap(self, earlier: int, later: int) -> int:
        return self._starts[later] - self._starts[earlier] - self._length(earlier)

    def keep_hot(self, lasts: Sequence[tuple[int, int]], deadlines: Sequence[tuple[int, int, int]]) -> None:
        """Delay each hot dish's last step, and with it the steps that it must follow promptly.

        No delay may depend on how late it is now, or its start would recede as the cook waits for it.
        """
        self._fixed.add(self.serve)
        before = list(self._starts)
        for earlier, later, limit in deadlines:
            if earlier in self._fixed:
                self.hold_back(earlier, later, max(self.gap(earlier, later), limit - _NEVER_SPENT))
        for last, limit in lasts:
            self.hold_back(last, self.serve, limit)
        for earlier, later, limit in reversed(deadlines):
            if self._starts[later] > before[later]:
                self.hold_back(earlier, later, max(0, limit - _NEVER_SPENT))

    def hold_back(self, earlier: int, later: int, limit: int) -> None:
        """Delay `earlier` until it ends within `limit` of `later`, as far as the constraints so far allow."""
        delays, unavoidable = self._knock_on(earlier, self.gap(earlier, later) - limit, later)
        for place, delay in delays.items():
            self._starts[place] += delay - unavoidable
        self._lags[later].append((earlier, -self._length(earlier) - limit - unavoidable))

    def _knock_on(self, first: int, delay: int, fixed: int) -> tuple[dict[int, int], int]:
        """What delaying one action delays, the most first, until `fixed` or any fixed one would move."""
        delays: dict[int, int] = {}
        queue = [(-delay, first)] if delay > 0 else []
        while queue:
            most, place = heapq.heappop(queue)
            if place == fixed or place in self._fixed:
                return delays, -most
            if place not in delays:
                delays[place] = -most
                for later, lag in self._lags[place]:
                    if (knock := self._starts[place] - most + lag - self._starts[later]) > 0:
                        heapq.heappush(queue, (-knock, later))
        return delays, 0

    def _length(self, place: int) -> int:
        action = self._lineup.actions[place]
        return action.end - action.start
