"""The learning search, from Python: the questions that it is asked, and what its answers prove."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator
from typing import NamedTuple

from solver.clauses import decoding
from solver.clauses.cooling import Chill
from solver.clauses.encoding import Encoding
from solver.clauses.formula import TimePoint
from solver.clauses.kernels import records
from solver.native import loader
from solver.scheduling.incumbent import ANY, Allowance, Incumbent
from solver.scheduling.kernels.records import FOREVER
from solver.scheduling.lanes import until
from solver.scheduling.schedule import Cost, Schedule

_EFFORT_PER_SECOND = 8e7
"""In edges and literals looked at."""
_SECONDS_UNSHARED = 0.02
"""So early, most solutions are bettered before they would be worth reading out."""
_MOST_WAYS = 64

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
        self._encodings: dict[tuple[Allowance, bool], Encoding] = {}

    @property
    def latest(self) -> Schedule | None:
        """The last plan that it found."""
        return self._read[1]

    def shortest(self, allowance: Allowance) -> _Searching:
        """Find and prove the least span within an allowance."""
        incumbent, encoding = self.incumbent, self._encoded(allowance)

        def known() -> tuple[int, int]:
            return incumbent.lower_bound(allowance), incumbent.span_to_beat(
                allowance
            ) - incumbent.layout.grain

        def proved(span: int) -> None:
            incumbent.bound(span if span <= encoding.formula.horizon else FOREVER, allowance)

        return (yield from self._minimise(encoding, encoding.span, self._shortening, known, proved))

    def lightest(self, allowance: Allowance) -> _Searching:
        """Bound one cook's span by the least washing that the allowance leaves, however long the meal took.

        What forces a wash mostly happens in the last minutes. With time to spare, nothing else is in the way.
        """
        incumbent, layout = self.incumbent, self.incumbent.layout
        encoding = self._encoded(allowance, serves_late=layout.is_fresh)

        def known() -> tuple[int, int]:
            return incumbent.lower_bound(allowance), incumbent.span_to_beat(allowance) - layout.grain

        def proved(load: int) -> None:
            incumbent.bound(load if load <= encoding.formula.horizon else FOREVER, allowance)

        return (yield from self._minimise(encoding, encoding.load, _WARMING, known, proved, follows=False))

    def warmest(self) -> _Searching:
        """Find and prove the fewest dishes that must cool and the least that they must be overdue.

        Then list the ways of sharing that out, so that each can be searched with plain deadlines.
        """
        incumbent, chill = self.incumbent, Chill(self.incumbent.layout)
        per_dish, grain = chill.per_dish, incumbent.layout.grain

        def known() -> tuple[int, int]:
            floor, limit = incumbent.floor, incumbent.limit()
            most = limit.cooling * per_dish + limit.overdue - grain if incumbent.best else FOREVER
            return floor.cooling * per_dish + floor.overdue, most

        def proved(least: int) -> None:
            cooling, overdue = divmod(least, per_dish)
            if cooling > len(incumbent.all_hot):
                incumbent.bound(FOREVER)
            elif cooling:
                incumbent.prove(Cost(cooling, overdue + -overdue % grain, 0, 0))

        search = self._minimise(chill.encoding, chill.view, _WARMING, known, proved, follows=False)
        yield from until(search, lambda: incumbent.is_warmest)
        if not (incumbent.best and incumbent.cools and incumbent.is_warmest):
            return incumbent.is_warmest
        ways, least = [incumbent.allowance_of(incumbent.best.cooling)], known()[0]
        while len(ways) < _MOST_WAYS:
            chill.rule_out(ways[-1])
            if not (
                yield from self._minimise(
                    chill.encoding, chill.view, _WARMING, lambda: (least, least), follows=False
                )
            ):
                break
            if not self._record.solutions:
                incumbent.know_ways(ways)
                return True
            ways.append(chill.allowance_in(self._read[2]))
        return False

    def sooner(self, seconds: float) -> _Searching:
        """Serve earlier than the best plan does, at no other cost. Gives up this long after a success."""
        incumbent, record, best = self.incumbent, self._record, self.incumbent.best
        assert best
        allowance = incumbent.allowance_of(best.cooling)
        encoding = self._encoded(allowance)
        encoding.formula.after(records.ZERO, TimePoint(encoding.total, -best.cost.span))
        del self._encodings[allowance, False]
        record.solutions = 0
        found_at: dict[int, float] = {}

        def has_stalled() -> bool:
            spent = incumbent.meter.spent
            return spent > found_at.setdefault(record.solutions, spent) + seconds

        span = incumbent.earliest_serve, best.courses[0] - incumbent.layout.grain
        search = self._minimise(encoding, encoding.serve, _SERVING, lambda: span)
        return bool((yield from until(search, has_stalled)))

    def _encoded(self, allowance: Allowance, *, serves_late: bool = False) -> Encoding:
        if (allowance, serves_late) not in self._encodings:
            layout = self.incumbent.layout
            encoding = Encoding(layout, names_cooks=self._names_cooks, serves_late=serves_late)
            for dish, late in zip(layout.hot, allowance, strict=True):
                if late < ANY:
                    encoding.keep_hot(dish, TimePoint(encoding.courses[dish.course], -dish.patience - late))
            self._encodings[allowance, serves_late] = encoding
            self.incumbent.meter.charge_for_python(2 * len(encoding.formula.phases))
        return self._encodings[allowance, serves_late]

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
