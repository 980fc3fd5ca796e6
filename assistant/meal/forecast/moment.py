"""A meal at one instant: its facts, the problem that remains, and the forecast."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from assistant.meal.forecast.pacing import Pacing
from assistant.meal.forecast.remaining import remaining, times_of
from assistant.meal.forecast.sequence import way_to
from assistant.meal.forecast.starts import Forecast, forecast
from assistant.meal.journal.events import Entry
from assistant.meal.journal.history import History
from assistant.meal.journal.state import Stint, Timer, items_of
from solver import Action, Problem, StepAction

LONG_WAIT = 3600
"""After a wait this long, the rest of a meal is timed for dinner again."""
_NEVER = 10**9


class Moment:
    """Everything here is worked out when first asked for, and never changes."""

    def __init__(self, history: History, pacing: Pacing, at: float) -> None:
        self.history, self.pacing, self.at = history, pacing, at
        self.state, self.now = history.state, int(at)

    def plus(self, *entries: Entry) -> Moment:
        return Moment(self.history.plus(*entries), self.pacing, self.at) if entries else self

    def later(self, at: float) -> Moment:
        return self if at == self.at else Moment(self.history, self.pacing, at)

    @cached_property
    def times(self) -> dict[int, Action]:
        """Each stint's action, with its real or expected times."""
        return times_of(self.state, self.now)

    @cached_property
    def problem(self) -> Problem:
        return remaining(self.pacing.problem(self.state), self.state, self.times, self.now)

    @cached_property
    def at_once(self) -> Forecast:
        """The forecast if nothing waits for dinner time. Raises StuckError."""
        return forecast(self.problem, self.state.to_do)

    @cached_property
    def forecast(self) -> Forecast:
        if self.state.abandoned:
            return replace(self.at_once, actions=(), gaps=(), cooling={}, serve=self.now, total=self.now)
        if self.resting_until is None:
            return self.at_once
        progress = replace(self.problem.progress, now=self.resting_until)
        return forecast(replace(self.problem, progress=progress), self.state.to_do)

    @cached_property
    def resting_until(self) -> int | None:
        """When to begin, or to go on after a long wait, so that dinner is not early; None if that is now."""
        opening, ahead = self.history.opening, self.at_once
        if opening.dinner_time is None or not ahead.actions:
            return None
        first = min(action.start for action in ahead.actions)
        latest = opening.dinner_time - opening.margin - (ahead.serve - first)
        return latest if latest > first and self._may_rest(first) else None

    def _may_rest(self, until: int) -> bool:
        if not self.state.stints:
            return True
        last_start = max(action.start for action in self.times.values())
        long = [timer for _, timer in self.state.waits() if timer.length >= LONG_WAIT]
        sequence = self.at_once.sequence
        due = any(sequence.places[gap.step[0], gap.after] < sequence.started for gap in self.at_once.gaps)
        on_heat = any(self.uses_heat(stint) for stint, timer in self.state.waits() if timer in long)
        calm = not (due or on_heat or self.state.unfinished())
        return calm and any(last_start < timer.end(self.now) <= until for timer in long)

    def uses_heat(self, stint: Stint) -> bool:
        return any(self.state.request.menu.kitchen.tools[kind].heat for kind, _ in stint.soils)

    @property
    def served(self) -> bool:
        """Whether every step has ended."""
        sequence = self.at_once.sequence
        all_begun = len(sequence.steps) == sequence.started
        return all_begun and self.at_once.serve <= self.now and not self.state.abandoned

    @property
    def finished(self) -> bool:
        return self.state.abandoned or (
            not self.state.unfinished() and self.served and not self.at_once.actions
        )

    def way_to(self, action: Action) -> list[Action]:
        """The washes that lead to an action and then the action, if nothing else stands in its way."""
        steps = way_to(self._with_free_hands, action)
        seconds = sum(step.hands_end - step.start for step in steps)
        return steps if steps and steps[-1].hands_end == self.now + seconds else []

    def can_begin(self, action: Action) -> bool:
        """Whether an action can be done now, just as it is."""
        way = self.way_to(action)
        return len(way) == 1 and set(items_of(way[0])) == set(items_of(action))

    @cached_property
    def _with_free_hands(self) -> Problem:
        """The problem if every cook could turn to something else, and leave unfinished what they have."""
        stalled = {stint.id: replace(self.times[stint.id], end=_NEVER) for stint in self.state.unfinished()}
        problem = remaining(self.pacing.problem(self.state), self.state, self.times | stalled, self.now)
        return replace(problem, progress=replace(problem.progress, cooks_free_at={}))

    def open_waits(self) -> Iterator[tuple[Stint, Timer]]:
        """The waits that can still be lengthened, as nothing finished has relied on their end."""
        over = [stint for stint in self.state.stints.values() if stint.ended is not None]
        for stint, timer in self.state.waits():
            since = [
                other for other in over if other.action.start >= timer.end(self.now) and other.id > stint.id
            ]
            if timer.left(self.now) or not any(
                o.follows(stint) or o.soils.keys() & stint.soils for o in since
            ):
                yield stint, timer


def steps_among(actions: Sequence[Action]) -> list[StepAction]:
    return [action for action in actions if isinstance(action, StepAction)]
