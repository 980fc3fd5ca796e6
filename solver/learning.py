"""The learning search, from Python: the questions that it is asked, and what its answers prove."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping
from itertools import count

from solver import decoding
from solver.encoding import Encoding
from solver.formula import Moment
from solver.kernels import loader
from solver.kernels.learning import records
from solver.race import Race
from solver.schedule import WORST, Cost, Schedule

_EFFORT_PER_SECOND = 15e6
"""Roughly, in bounds raised."""
_PROBES = (None, 0.0, None, 0.3)
"""In turn: no supposition, or that the goal lies within this share of the gap above its floor."""
_SLICES_PER_PROBE = 4
ATT, NOV, UNW = 0.001, 0.0, 16

_Searching = Generator[None, None, bool]
"""Pauses every millisecond or so, and returns whether it searched to the end."""


class LearningSearch:
    """Questions about one layout, asked one at a time."""

    def __init__(self, race: Race, record: records.Learner) -> None:
        self.race, self._record = race, record
        self._run = loader.entry("learning")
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
        chill, digits = _add_chill(encoding, per_dish)

        def known() -> tuple[int, int]:
            floor, limit = race.floor, race.limit()
            most = limit.cooling * per_dish + limit.overdue - 1 if race.best else WORST.total
            return floor.cooling * per_dish + floor.overdue, most

        def proved(least: int) -> None:
            cooling, overdue = divmod(least, per_dish)
            race.prove(Cost(cooling, overdue, 0, 0) if cooling <= len(self._patience) else WORST)

        def guide(best: Schedule, values: list[int]) -> None:
            for dish, choices in digits.items():
                number = best.cooling.get(dish, 0) * 2 + (dish in best.cooling)
                for place, view in enumerate(choices):
                    values[view // 2] = number >> place & 1

        return (yield from self._minimise(encoding, chill, known, proved, guide))

    def shorter(self, best: Schedule) -> _Searching:
        """Lower the total of a plan in which some dishes cool, letting none wait longer than in it."""
        encoding = self._encoded(self._allowances(best))

        def known() -> tuple[int, int]:
            return self.race.lower_bound(best.cooling), self.race.limit().total - 1

        return (yield from self._minimise(encoding, encoding.total, known))

    def sooner(self, best: Schedule) -> _Searching:
        """Serve earlier than a plan does, at no other cost."""
        encoding = self._encoded(self._allowances(best))
        encoding.formula.after(records.ZERO, Moment(encoding.total, -best.cost.total))
        self._last = None
        return (
            yield from self._minimise(
                encoding, encoding.serve, lambda: (0, self.race.limit(ties=True).serve - 1)
            )
        )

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
        guide: Callable[[Schedule, list[int]], None] = lambda *_: None,
    ) -> _Searching:
        """`known` gives the range in which the goal is still of interest; `proved` is told each new floor."""
        record, race, formula = self._record, self.race, encoding.formula
        if not formula.fits:
            return False
        formula.write(record)
        record.stage, record.effort, record.goal, record.least = records.BUILD, 0, goal, 0
        record.most = record.probe = -formula.bounds[goal ^ 1]
        record.attention, record.novelty, record.most_unweighed = ATT, NOV, UNW
        stage, taken, followed = self._run(record), 0, None
        probes = _probes()
        while stage == records.SEARCH:
            share = next(probes)
            least, most = known()
            record.least, record.most = max(record.least, least), min(record.most, most)
            if share is None or not race.best:
                record.probe = WORST.total
            elif record.probe > record.most or record.probe < record.least:
                record.probe = record.least + int(share * (record.most - record.least))
            if (best := race.best) and best is not followed:
                values = decoding.values_of(encoding, best)
                guide(best, values)
                record.guide[: len(values)], record.new_guide, followed = values, True, best
            record.effort = int(race.clock.slice * _EFFORT_PER_SECOND)
            stage = self._run(record)
            if record.solutions > taken:
                taken = record.solutions
                race.offer(decoding.order_of(encoding, record.solution[: len(formula.phases)]))
            proved(record.most + 1 if stage == records.EXHAUSTED else min(record.least, record.most + 1))
            yield
        if stage == records.EXHAUSTED:
            proved(record.most + 1)
        return stage == records.EXHAUSTED


def _probes() -> Iterator[float | None]:
    return (_PROBES[turn // _SLICES_PER_PROBE % len(_PROBES)] for turn in count())


def _add_chill(encoding: Encoding, per_dish: int) -> tuple[int, dict[int, list[int]]]:
    """A number that counts `per_dish` for each dish that cools, and one for each second overdue.

    Edges cannot add two variables, so each dish's seconds are binary digits: choices that each add a
    constant to the sum, and let the dish end that much earlier. Also returns, for each dish, the choice that
    it cools and then its digits.
    """
    formula, dishes = encoding.formula, encoding.layout.hot
    most = per_dish * (len(dishes) + 1) - 1
    chill, digits = records.ZERO, {}
    for dish in dishes:
        weights = [per_dish, *(1 << place for place in range(formula.horizon.bit_length()))]
        cools, *_ = digits[dish.dish] = [formula.choice() for _ in weights]
        earliest = Moment(encoding.serve, -dish.patience)
        for chosen, weight in zip(digits[dish.dish], weights, strict=True):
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
    return chill, digits
