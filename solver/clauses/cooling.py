"""How much the dishes cool, as one number in a formula."""

from __future__ import annotations

from collections.abc import Sequence

from solver.clauses.encoding import Encoding
from solver.clauses.formula import TimePoint
from solver.clauses.kernels.records import ZERO
from solver.scheduling.incumbent import Allowance
from solver.scheduling.layout import Layout


class Chill:
    """A number that counts `per_dish` for each dish that cools, and one for each second overdue.

    Edges cannot add two variables, so each dish's seconds are binary digits: choices that each add a
    constant to the sum, and let the dish end that much earlier.

    A meal that has not begun can be put off at no cost in warmth. Serving at one late moment makes each
    dish's patience a fixed stretch of time, and keeps the early steps out of its way.
    """

    def __init__(self, layout: Layout) -> None:
        self.encoding = Encoding(layout, serves_late=layout.is_fresh)
        formula = self.encoding.formula
        places = (formula.horizon // layout.grain).bit_length()
        self.per_dish = (len(layout.hot) * layout.grain << places) + layout.grain
        self.view = ZERO
        self._digits: list[list[int]] = []
        for dish in layout.hot:
            cools = self._term(self.per_dish)
            earliest = TimePoint(self.encoding.courses[dish.course], -dish.patience)
            self._digits.append([self._term(layout.grain << place) for place in range(places)])
            for place, chosen in enumerate(self._digits[-1]):
                formula.any_of([cools, chosen ^ 1])
                sooner = formula.time(0)
                formula.after(sooner, TimePoint(earliest.view, earliest.lag - (layout.grain << place)))
                formula.after(sooner, earliest, chosen ^ 1)
                earliest = TimePoint(sooner)
            self.encoding.keep_hot(dish, earliest)

    def allowance_in(self, values: Sequence[int]) -> Allowance:
        """What a solution allows each dish."""
        grain = self.encoding.layout.grain
        return tuple(
            sum(grain * values[view // 2] << place for place, view in enumerate(own)) for own in self._digits
        )

    def rule_out(self, allowance: Allowance) -> None:
        """Leave only the solutions that allow something else."""
        pairs = zip([late // self.encoding.layout.grain for late in allowance], self._digits, strict=True)
        differing = [view ^ (late >> place & 1) for late, own in pairs for place, view in enumerate(own)]
        self.encoding.formula.any_of(differing)

    def _term(self, weight: int) -> int:
        formula, most = self.encoding.formula, self.per_dish * (len(self.encoding.layout.hot) + 1) - 1
        chosen, before, self.view = formula.choice(first=True), self.view, formula.time(0, most)
        formula.after(self.view, TimePoint(before))
        formula.after(self.view, TimePoint(before, weight), chosen)
        return chosen
