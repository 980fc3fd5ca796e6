"""The learning search, from Python: the questions that it is asked, and what its answers prove."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Mapping
from typing import NamedTuple

from solver.clauses import decoding
from solver.clauses.encoding import Encoding
from solver.clauses.formula import TimePoint
from solver.clauses.kernels import records
from solver.native import loader
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.lanes import until
from solver.scheduling.schedule import WORST, Cost, Schedule

_EFFORT_PER_SECOND = 15e6
"""In bounds raised."""
_SECONDS_UNSHARED = 0.02
"""So early, most solutions are bettered before they would be worth reading out."""
_SLICES_TO_SERVE_SOONER = 20

_Searching = Generator[None, None, bool]
"""Pauses every millisecond or so, and returns whether it searched to the end."""


class _Manner(NamedTuple):
    """The fields are those of `records.Manner`, but the stride is a share of the floor."""

    far: int
    near: int
    stride: float
    share: float


_WARMING = _Manner(far=300, near=50, stride=math.inf, share=0.3)
_SERVING = _Manner(far=150, near=150, stride=0.003, share=0.3)


def _shortening(jobs: int) -> _Manner:
    """A conflict costs about the square of the jobs, so a large menu gets fewer to a turn."""
    far = min(400, 600_000 // max(1, jobs) ** 2) + 2
    return _Manner(far, near=far // 2, stride=0.005, share=0.2)


class LearningSearch:
    """Questions about one layout, asked one at a time."""

    def __init__(self, incumbent: Incumbent, record: records.Learner, *, names_cooks: bool = False) -> None:
        self.incumbent, self._record, self._names_cooks = incumbent, record, names_cooks
        self._run = loader.entry("clauses")
        self._shortening = _shortening(len(incumbent.layout.jobs))
        self._taken = 0
        self._read: tuple[Encoding | None, Schedule | None, list[int]] = None, None, []
        """A schedule whose values are at hand."""
        self._patience = {dish.dish: dish.patience for dish in incumbent.layout.hot}
        self._last: tuple[Mapping[int, int], Encoding] | None = None

    def shortest(self) -> _Searching:
        """Find and prove the least span with every dish hot."""
        return self.bound({})

    def bound(self, cooling: Mapping[int, int]) -> _Searching:
        """Find and prove the least span with every dish hot but these, which may be any amount overdue."""
        incumbent = self.incumbent
        allowed = {dish: patience for dish, patience in self._patience.items() if dish not in cooling}
        encoding = self._encoded(allowed)

        def known() -> tuple[int, int]:
            best = incumbent.best
            most = best.cost.span - 1 if best and best.cooling.keys() <= cooling.keys() else WORST.span
            return incumbent.lower_bound(cooling), most

        def proved(span: int) -> None:
            if span <= encoding.formula.horizon:
                incumbent.bound(span, allowed)
            else:
                incumbent.prove(Cost(1, 0, 0, 0) if allowed else WORST)

        return (yield from self._minimise(encoding, encoding.span, self._shortening, known, proved))

    def warmest(self) -> _Searching:
        """Find and prove the fewest dishes that must cool, and the least that they must be overdue.

        A meal that has not begun can be put off at no cost in warmth. Serving at one late moment makes each
        dish's patience a fixed stretch of time, and keeps the early steps out of its way.
        """
        incumbent = self.incumbent
        encoding = Encoding(incumbent.layout, serves_late=incumbent.layout.is_fresh)
        per_dish = (len(self._patience) << encoding.formula.horizon.bit_length()) + 1
        chill = _add_chill(encoding, per_dish)

        def known() -> tuple[int, int]:
            floor, limit = incumbent.floor, incumbent.limit()
            most = limit.cooling * per_dish + limit.overdue - 1 if incumbent.best else WORST.span
            return floor.cooling * per_dish + floor.overdue, most

        def proved(least: int) -> None:
            cooling, overdue = divmod(least, per_dish)
            incumbent.prove(Cost(cooling, overdue, 0, 0) if cooling <= len(self._patience) else WORST)

        return (yield from self._minimise(encoding, chill, _WARMING, known, proved, follows=False))

    def shortest_as_hot(self) -> _Searching:
        """Once no plan is hotter than the best, find and prove the least span of those that are as hot."""
        incumbent = self.incumbent
        if not (incumbent.best and incumbent.is_warmest):
            return False
        cooling, overdue, *_ = incumbent.limit()
        encoding = Encoding(incumbent.layout)
        per_dish = (len(self._patience) << encoding.formula.horizon.bit_length()) + 1
        encoding.formula.after(
            records.ZERO, TimePoint(_add_chill(encoding, per_dish), -cooling * per_dish - overdue)
        )

        def known() -> tuple[int, int]:
            return max(
                incumbent.floor.span, incumbent.lower_bound(self._patience)
            ), incumbent.limit().span - 1

        def proved(span: int) -> None:
            incumbent.prove(Cost(cooling, overdue, span, 0))

        return (yield from self._minimise(encoding, encoding.span, self._shortening, known, proved))

    def sooner(self) -> _Searching:
        """Serve earlier than the best plan does, at no other cost. Gives up soon after its last success."""
        incumbent, record, best = self.incumbent, self._record, self.incumbent.best
        assert best
        encoding = self._encoded(self._allowances(best))
        encoding.formula.after(records.ZERO, TimePoint(encoding.total, -best.cost.span))
        self._last = None
        patience = _SLICES_TO_SERVE_SOONER
        solutions: list[int] = []

        def has_stalled() -> bool:
            solutions.append(record.solutions if solutions else 0)
            return solutions.count(solutions[-1]) > patience

        span = incumbent.earliest_serve, best.courses[0] - 1
        search = self._minimise(encoding, encoding.serve, _SERVING, lambda: span)
        return bool((yield from until(search, has_stalled)))

    def _allowances(self, best: Schedule) -> dict[int, int]:
        return {dish: patience + best.cooling.get(dish, 0) for dish, patience in self._patience.items()}

    def _encoded(self, allowed: Mapping[int, int]) -> Encoding:
        if self._last is None or self._last[0] != allowed:
            encoding = Encoding(self.incumbent.layout, names_cooks=self._names_cooks)
            for dish in self.incumbent.layout.hot:
                if dish.dish in allowed:
                    encoding.keep_hot(dish, TimePoint(encoding.courses[dish.course], -allowed[dish.dish]))
            self._last = allowed, encoding
        return self._last[1]

    def _minimise(
        self,
        encoding: Encoding,
        goal: int,
        manner: _Manner,
        known: Callable[[], tuple[int, int]],
        proved: Callable[[int], None] = lambda _: None,
        *,
        follows: bool = True,
    ) -> _Searching:
        """`known` gives the range in which the goal is still of interest; `proved` is told each new floor."""
        record, formula = self._record, encoding.formula
        if not formula.fits:
            return False
        formula.write(record)
        record.stage, record.effort, record.goal = records.BUILD, 0, goal
        record.least, record.most = known()[0], -formula.bounds[goal ^ 1]
        stride = 1 + int(min(manner.stride * (1 + record.least), record.most))
        for name, value in manner._replace(stride=stride)._asdict().items():
            setattr(record.manner, name, value)
        stage, self._taken = self._run(record), 0
        try:
            while stage == records.SEARCH:
                least, most = known()
                if follows and (most < record.most or not record.has_guide):
                    self._follow_the_best(encoding)
                record.least, record.most = max(record.least, least), min(record.most, most)
                stage = self.incumbent.meter.run(self._run, record, _EFFORT_PER_SECOND)
                if stage == records.SEARCH:
                    if self.incumbent.meter.spent > _SECONDS_UNSHARED:
                        self._share(encoding)
                    proved(min(record.least, record.most + 1))
                    yield
        finally:
            self._share(encoding)
        if stage == records.EXHAUSTED:
            proved(record.most + 1)
            yield
        return stage == records.EXHAUSTED

    def _share(self, encoding: Encoding) -> None:
        """Offer the latest solution, if it is new."""
        record = self._record
        if record.solutions > self._taken:
            self._taken = record.solutions
            values = record.solution[: len(encoding.formula.phases)]
            self._read = encoding, self.incumbent.offer(decoding.order_of(encoding, values)), values

    def _follow_the_best(self, encoding: Encoding) -> None:
        """Make the best plan, if there is one, the one that the search stays near."""
        record, (source, schedule, values) = self._record, self._read
        if best := self.incumbent.best:
            if source is not encoding or schedule is not best:
                values = decoding.values_of(encoding, best)
            record.guide[: len(values)], record.has_guide, record.new_guide = values, True, True


def _add_chill(encoding: Encoding, per_dish: int) -> int:
    """A number that counts `per_dish` for each dish that cools, and one for each second overdue.

    Edges cannot add two variables, so each dish's seconds are binary digits: choices that each add a
    constant to the sum, and let the dish end that much earlier.
    """
    formula, dishes = encoding.formula, encoding.layout.hot
    most = per_dish * (len(dishes) + 1) - 1
    chill = records.ZERO
    for dish in dishes:
        weights = [per_dish, *(1 << place for place in range(formula.horizon.bit_length()))]
        cools, *_ = digits = [formula.choice(first=True) for _ in weights]
        earliest = TimePoint(encoding.courses[dish.course], -dish.patience)
        for chosen, weight in zip(digits, weights, strict=True):
            before, chill = chill, formula.time(0, most)
            formula.after(chill, TimePoint(before))
            formula.after(chill, TimePoint(before, weight), chosen)
            if chosen != cools:
                formula.any_of([cools, chosen ^ 1])
                sooner = formula.time(0)
                formula.after(sooner, TimePoint(earliest.view, earliest.lag - weight))
                formula.after(sooner, earliest, chosen ^ 1)
                earliest = TimePoint(sooner)
        encoding.keep_hot(dish, earliest)
    return chill
