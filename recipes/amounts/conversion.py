"""From one unit to another, and to the units that a metric or a US kitchen measures in."""

from __future__ import annotations

from functools import lru_cache

from recipes.amounts.amount import Amount
from recipes.lexicon.foods import density
from recipes.lexicon.units import UNITS, Unit

# The unit that a kitchen uses, from so many grams, millilitres or millimetres up.
_CHOICES = {
    ("metric", "mass"): ((0, "g"), (1000, "kg")),
    ("metric", "volume"): ((0, "ml"), (1000, "litre")),
    ("metric", "length"): ((0, "mm"), (10, "cm")),
    ("us", "mass"): ((0, "oz"), (440, "lb")),
    ("us", "volume"): ((0, "tsp"), (14, "tbsp"), (56, "cup")),
    ("us", "length"): ((0, "inch"),),
}
_COOLEST_OVEN_C = 130
_LEAST_GRAMS_IN_OUNCES = 5
# The steps that a figure is rounded to, the roundest first.
_DECIMAL_STEPS = (50, 10, 5, 1, 0.5, 0.1, 0.05)
_WEIGHT_STEPS = (50, 5, 1, 0.5, 0.1, 0.05)
"""Scales show fives, so 8 oz is 225 g; a jug shows tens."""
_FRACTION_STEPS = (1, 1 / 2, 1 / 4, 1 / 3, 1 / 8)


def convert(amount: Amount, unit: Unit, food: str = "") -> Amount | None:
    """The amount in another unit, unrounded; None where that cannot be known.

    Weight and volume convert into each other for a food whose density is known.
    """
    source = amount.unit
    if source is None or source == unit:
        return amount if source else None
    if source.dimension == unit.dimension == "temperature":
        up_to = None if amount.up_to is None else _degrees(amount.up_to, unit)
        return Amount(_degrees(amount.quantity, unit), unit, up_to)
    if source.dimension == unit.dimension:
        return amount.in_unit(unit) if source.dimension not in ("piece", "package") else None
    if source.is_measure and unit.is_measure and (known := density(food)):
        grams = known.grams_per_ml
        return amount.in_unit(unit).times(grams if unit.dimension == "mass" else 1 / grams)
    return None


@lru_cache(maxsize=1024)
def in_system(amount: Amount, system: str, food: str = "") -> Amount:
    """The amount as a "metric" or "us" kitchen would have it, in round figures."""
    source = amount.unit
    if not system or source is None or source.system in ("", system):
        return amount
    if source.dimension == "temperature":
        return _temperature(amount, UNITS["°C" if system == "metric" else "°F"])
    choices = _CHOICES[system, _dimension(source, system, food)]
    smallest = UNITS[choices[0][1]]
    base = convert(amount, smallest, food) or amount
    size = base.most * smallest.size
    if smallest.name == "oz" and size < _LEAST_GRAMS_IN_OUNCES:
        return amount
    return _rounded(base.in_unit(UNITS[[name for least, name in choices if size >= least][-1]]))


def difference_in_system(amount: Amount, system: str) -> Amount:
    """A change of so many degrees of the other scale, in round figures."""

    def rounded(value: float) -> float:
        degrees = value / 1.8 if system == "metric" else value * 1.8
        return round(degrees / 5) * 5 if degrees >= 8 else round(degrees) or 1

    unit = UNITS["°C" if system == "metric" else "°F"]
    return Amount(rounded(amount.quantity), unit, amount.up_to and rounded(amount.up_to))


def as_can_size(amount: Amount, system: str) -> Amount:
    """Like `in_system`, but a US can or bottle holds fluid ounces, not cups."""
    size = in_system(amount, system)
    return _rounded(amount.in_unit(UNITS["fl oz"])) if size != amount and size.unit == UNITS["cup"] else size


def _rounded(amount: Amount) -> Amount:
    """The roundest figures that are close enough. Small ones in fractions must be allowed more error."""
    is_metric = amount.unit is not None and amount.unit.system == "metric"
    decimal_steps = _WEIGHT_STEPS if amount.unit == UNITS["g"] else _DECIMAL_STEPS
    steps = decimal_steps if is_metric else _FRACTION_STEPS
    tolerance = 0.02 if is_metric else 0.07 if amount.most < 2.15 else 0.04
    least, most = (_round(value, steps, tolerance) for value in (amount.quantity, amount.most))
    if amount.unit == UNITS["cup"] and amount.most < 1 and _error(amount.most, most) > tolerance:
        return _rounded(amount.in_unit(UNITS["tbsp"]))
    return Amount(least, amount.unit, amount.up_to and most)


def _dimension(source: Unit, system: str, food: str) -> str:
    """A metric kitchen weighs what a US one scoops."""
    known = density(food) if source.is_measure else None
    if known and system == "metric" and known.form != "liquid":
        return "mass"
    return "volume" if known and known.form == "dry" else source.dimension


def _degrees(value: float, unit: Unit) -> float:
    return value * 1.8 + 32 if unit.system == "us" else (value - 32) / 1.8


def _temperature(amount: Amount, unit: Unit) -> Amount:
    """An oven's heat goes to the nearest mark on its dial; a safe temperature keeps every degree."""

    def marked(value: float) -> float:
        degrees = _degrees(value, unit)
        is_oven = (value if unit.system == "us" else degrees) >= _COOLEST_OVEN_C
        step = 1 if not is_oven else 25 if unit.system == "us" else 10
        return round(degrees / step) * step

    return Amount(marked(amount.quantity), unit, amount.up_to and marked(amount.up_to))


def _round(value: float, steps: tuple[float, ...], tolerance: float) -> float:
    """The roundest figure that is close enough."""
    figures = [figure for step in steps if (figure := round(value / step) * step)]
    nearest = min(figures, key=lambda figure: _error(value, figure), default=value)
    return next((figure for figure in figures if _error(value, figure) <= tolerance), nearest)


def _error(value: float, figure: float) -> float:
    return abs(figure / value - 1)
