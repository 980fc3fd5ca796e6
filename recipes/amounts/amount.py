"""An amount, and how it is best written."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from recipes.lexicon.numbers import as_decimal, as_fraction
from recipes.lexicon.units import UNITS, Unit

# A unit, the next smaller one, and from how many of the smaller a cook would rather use the larger.
_LADDER = (
    ("tbsp", "tsp", 9),
    ("cup", "tbsp", 12),
    ("lb", "oz", 32),
    ("kg", "g", 2000),
    ("litre", "ml", 2000),
)
# The parts that a set of spoons or cups measures. Of two as near, the larger is taken, and called scant.
_MARKS = {
    "tsp": (1, 3 / 4, 1 / 2, 1 / 4, 0),
    "tbsp": (1, 1 / 2, 0),
    "cup": (1, 3 / 4, 2 / 3, 1 / 2, 1 / 3, 1 / 4, 0),
}


@dataclass(frozen=True, slots=True)
class Amount:
    """A quantity, or a range of them. With no unit, it counts whole things."""

    quantity: float
    unit: Unit | None = None
    up_to: float | None = None
    """The upper end of a range."""

    @property
    def most(self) -> float:
        return self.quantity if self.up_to is None else self.up_to

    def times(self, factor: float) -> Amount:
        return Amount(self.quantity * factor, self.unit, self.up_to and self.up_to * factor)

    def in_unit(self, unit: Unit) -> Amount:
        """The same amount, in another unit of its dimension."""
        factor = (self.unit or unit).size / unit.size
        return Amount(self.quantity * factor, unit, self.up_to and self.up_to * factor)

    def handy(self) -> Amount:
        """The same amount in a unit that is easier to measure, if there is one: 1/8 cup is 2 tbsp."""
        name = self.unit.name if self.unit else ""
        for larger, smaller, threshold in _LADDER:
            if name == larger and self.most < 1 and not self._is_plain_fraction():
                return self.in_unit(UNITS[smaller]).handy()
            if name == smaller and self.quantity >= threshold:
                grown = self.in_unit(UNITS[larger])
                measured = grown.measurable() if larger == "cup" else grown
                if abs(measured.rounded().quantity / grown.quantity - 1) < 0.02:
                    return grown.handy()
        return self

    def measurable(self, *, to_the_gram: bool = False) -> Amount:
        """The nearest mark on a spoon, a cup, a jug or the scales: no 3/8 tsp, and no 22 g.

        Grams and millilitres have a mark at every 5 from 20 up, unless they are wanted `to_the_gram`; at
        every 1 from 10 up; and at every 0.1 below that.
        """
        name = self.unit.name if self.unit else ""
        if name == "tbsp" and self.most < 6 and not self.up_to and 0.1 < self.most % 0.5 < 0.4:
            return self.in_unit(UNITS["tsp"]).measurable()

        def nearest(value: float) -> float:
            if name in ("g", "ml"):
                mark = 5 if value >= 20 and not to_the_gram else 1
                return int(value / mark + 0.5) * mark if value >= 10 else value
            if name not in _MARKS or value < 3 / 16:
                return value
            return int(value) + min(_MARKS[name], key=lambda mark: round(abs(mark - value % 1), 6))

        return Amount(nearest(self.quantity), self.unit, self.up_to and nearest(self.up_to))

    def rounded(self) -> Amount:
        """The amount as it will be written."""
        return Amount(self._rounded(self.quantity), self.unit, self.up_to and self._rounded(self.up_to))

    def whole(self) -> Amount:
        """The nearest whole count, and at least one."""
        return Amount(int(self.quantity + 0.5) or 1, self.unit, self.up_to and (int(self.up_to + 0.5) or 1))

    def numbers(self, dash: str = "-", *, decimal: bool = False) -> str:
        """The quantity or range, without its unit."""
        write = as_decimal if decimal else self._number
        return dash.join(dict.fromkeys(map(write, (self.quantity, self.most))))

    def __str__(self) -> str:
        return (
            f"{self.numbers()} {self.unit.written(self._rounded(self.most))}" if self.unit else self.numbers()
        )

    def _number(self, value: float) -> str:
        return _written(value, self.unit, bool(self.up_to))

    def _rounded(self, value: float) -> float:
        return _read_back(self._number(value))

    def _is_plain_fraction(self) -> bool:
        """Whether there is a measuring cup, spoon or weight for it."""
        parts = {"cup": (3, 4), "lb": (3, 4), "tbsp": (2,)}.get(self.unit.name if self.unit else "", ())
        return any(
            all(
                abs(value * part - round(value * part)) < 0.04 * value * part
                for value in (self.quantity, self.most)
            )
            for part in parts
        )


@lru_cache(maxsize=1024)
def _written(value: float, unit: Unit | None, in_range: bool) -> str:
    if not unit or unit.dimension in ("piece", "package"):
        is_rough = (unit and unit.is_pinch) or (in_range and value > 2)
        return str(int(value + 0.5) or 1) if is_rough else as_fraction(value, eighths=False)
    if unit.name in ("kg", "litre") and value >= 10:
        return f"{round(value, 1):g}"
    is_decimal = unit.system == "metric" or unit.dimension == "temperature"
    return as_decimal(value) if is_decimal else as_fraction(value)


@lru_cache(maxsize=1024)
def _read_back(written: str) -> float:
    return float(sum(map(Fraction, written.split()))) if "/" in written else float(written)
