"""The learning search, from Python: the questions that it is asked, and what its answers prove."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping

from solver import decoding
from solver.clock import Throttle
from solver.encoding import Encoding
from solver.formula import Moment
from solver.kernels import loader
from solver.kernels.learning import records
from solver.lanes import until
from solver.race import Race
from solver.schedule import WORST, Cost, Schedule

_EFFORT_PER_SECOND = 15e6
"""A first guess, in bounds raised."""
_PROBES = (0.2, 0.2, None, 0.0, 0.6, None)
"""In turn: no supposition, or that the goal lies within this share of the gap above its floor."""
_SLICES_PER_PROBE = 5
_HOPE = 1.08
"""With no plan yet, it first supposes that there is one within this factor of the floor."""
_SECONDS_UNSHARED = 0.02
"""So early, most solutions are bettered before they would be worth reading out."""
_SLICES_TO_SERVE_SOONER = 10

_Searching = Generator[None, None, bool]
"""Pauses every millisecond or so, and returns whether it searched to the end."""


class LearningSearch:
    """Questions about one layout, asked one at a time."""

    def __init__(self, race: Race, record: records.Learner) -> None:
        self.race, self._record = race, record
        self._run = loader.entry("learning")
        self._throttle = Throttle(race.clock, self._run, _EFFORT_PER_SECOND)
        self._taken = 0
        self._read: tuple[Encoding | None, Schedule | None, list[int]] = None, None, []
        """A schedule whose values are at hand."""
        self._guide: Schedule | None = None
        self._patience = {dish.dish: dish.patience for dish in race.layout.hot}
        self._last: tuple[Mapping[int, int], Encoding] | None = None

    def shortest(self, cooling: Mapping[int, int] | None = None) -> _Searching:
        """Find and prove the least total with every dish hot but these, which may be any amount overdue."""
        race, cooling = self.race, cooling or {}
        allowed = {dish: patience for dish, patience in self._patience.items() if dish not in cooling}
        encoding = self._encoded(allowed)

        def known() -> tuple[int, int]:
            best = race.best
            most = best.cost.total - 1 if best and best.cooling.keys() <= cooling.keys() else WORST.total
            return race.lower_bound(cooling), most

        def proved(total: int) -> None:
            if total <= encoding.formula.horizon:
                race.bound(total, allowed)
            else:
                race.prove(Cost(1, 0, 0, 0) if allowed else WORST)

        return (yield from self._minimise(encoding, encoding.total, known, proved))

    def warmest(self) -> _Searching:
        """Find and prove the fewest dishes that must cool, and the least that they must be overdue."""
        race = self.race
        encoding = Encoding(race.layout)
        per_dish = (len(self._patience) << encoding.formula.horizon.bit_length()) + 1
        chill = _add_chill(encoding, per_dish)

        def known() -> tuple[int, int]:
            floor, limit = race.floor, race.limit()
            most = limit.cooling * per_dish + limit.overdue - 1 if race.best else WORST.total
            return floor.cooling * per_dish + floor.overdue, most

        def proved(least: int) -> None:
            cooling, overdue = divmod(least, per_dish)
            race.prove(Cost(cooling, overdue, 0, 0) if cooling <= len(self._patience) else WORST)

        return (yield from self._minimise(encoding, chill, known, proved, follows=False))

    def shorter(self, best: Schedule) -> _Searching:
        """Lower the total of a plan in which some dishes cool, letting none wait longer than in it."""
        encoding = self._encoded(self._allowances(best))

        def known() -> tuple[int, int]:
            return self.race.lower_bound(best.cooling), self.race.limit().total - 1

        return (yield from self._minimise(encoding, encoding.total, known))

    def sooner(self, best: Schedule) -> _Searching:
        """Serve earlier than a plan does, at no other cost. Gives up soon after its last success."""
        race, record = self.race, self._record
        encoding = self._encoded(self._allowances(best))
        encoding.formula.after(records.ZERO, Moment(encoding.total, -best.cost.total))
        self._last = None
        patience = _SLICES_TO_SERVE_SOONER + int(0.25 * race.clock.elapsed / race.clock.slice)
        solutions: list[int] = []

        def has_stalled() -> bool:
            solutions.append(record.solutions if solutions else 0)
            return solutions.count(solutions[-1]) > patience

        span = race.earliest_serve, best.cost.serve - 1
        search = self._minimise(encoding, encoding.serve, lambda: span, probes=(None,))
        return bool((yield from until(search, has_stalled)))

    def _allowances(self, best: Schedule) -> dict[int, int]:
        return {dish: patience + best.cooling.get(dish, 0) for dish, patience in self._patience.items()}

    def _encoded(self, allowed: Mapping[int, int]) -> Encoding:
        if self._last is None or self._last[0] != allowed:
            encoding = Encoding(self.race.layout)
            for dish in self.race.layout.hot:
                if dish.dish in allowed:
                    encoding.keep_hot(dish, Moment(encoding.serve, -allowed[dish.dish]))
            self._last = allowed, encoding
        return self._last[1]

    def _minimise(
        self,
        encoding: Encoding,
        goal: int,
        known: Callable[[], tuple[int, int]],
        proved: Callable[[int], None] = lambda _: None,
        *,
        probes: tuple[float | None, ...] = _PROBES,
        follows: bool = True,
    ) -> _Searching:
        """`known` gives the range in which the goal is still of interest; `proved` is told each new floor."""
        record, formula = self._record, encoding.formula
        if not formula.fits:
            return False
        formula.write(record)
        record.stage, record.effort, record.goal, record.least = records.BUILD, 0, goal, 0
        record.most = record.probe = -formula.bounds[goal ^ 1]
        stage, turn, self._taken, self._guide = self._run(record), 0, 0, None
        try:
            while stage == records.SEARCH:
                least, most = known()
                record.least, record.most = max(record.least, least), min(record.most, most)
                if most < WORST.total or record.solutions:
                    self._steer(encoding, probes[turn // _SLICES_PER_PROBE % len(probes)], follows=follows)
                else:
                    record.probe = int(least * _HOPE) if turn < _SLICES_PER_PROBE else WORST.total
                stage, turn = self._throttle.run(record), turn + 1
                if stage == records.SEARCH:
                    if self.race.clock.elapsed > _SECONDS_UNSHARED:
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
            self._read = encoding, self.race.offer(decoding.order_of(encoding, values)), values

    def _steer(self, encoding: Encoding, share: float | None, *, follows: bool) -> None:
        """Either improve the best plan by staying near it, or leave it and suppose a much better one."""
        record = self._record
        if share is not None:
            record.guided, record.new_guide, self._guide = False, False, None
            if not record.least <= record.probe <= record.most:
                record.probe = record.least + int(share * (record.most - record.least))
            return
        record.probe = WORST.total
        self._share(encoding)
        if follows and (best := self.race.best) and best is not self._guide:
            source, schedule, values = self._read
            if source is not encoding or schedule is not best:
                values = decoding.values_of(encoding, best)
            self._read = encoding, best, values
            record.guide[: len(values)], record.new_guide, self._guide = values, True, best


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
        cools, *_ = digits = [formula.choice() for _ in weights]
        earliest = Moment(encoding.serve, -dish.patience)
        for chosen, weight in zip(digits, weights, strict=True):
            before, chill = chill, formula.time(0, most)
            formula.after(chill, Moment(before))
            formula.after(chill, Moment(before, weight), chosen)
            if chosen != cools:
                formula.any_of([cools, chosen ^ 1])
                sooner = formula.time(0)
                formula.after(sooner, Moment(earliest.view, earliest.lag - weight))
                formula.after(sooner, earliest, chosen ^ 1)
                earliest = Moment(sooner)
        encoding.keep_hot(dish, earliest)
    return chill
