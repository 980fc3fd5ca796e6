"""From one unit to another, and to the units that a metric or a US kitchen measures in."""

from __future__ import annotations

from recipes.amounts.amount import Amount
from recipes.amounts.foods import density
from recipes.amounts.units import UNITS, Unit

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
_STEPS = {"metric": (50, 10, 5, 1, 0.5, 0.1, 0.05), "us": (1, 1 / 2, 1 / 4, 1 / 3, 1 / 8)}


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
    if source.is_measure and unit.is_measure and (grams := density(food)):
        return amount.in_unit(unit).times(grams if unit.dimension == "mass" else 1 / grams)
    return None


def in_system(amount: Amount, system: str, food: str = "") -> Amount:
    """The amount as a "metric" or "us" kitchen would have it, in round figures."""
    source = amount.unit
    if not system or source is None or source.system in ("", system):
        return amount
    if source.dimension == "temperature":
        return _temperature(amount, UNITS["°C" if system == "metric" else "°F"])
    dimension = source.dimension
    if source.is_measure and density(food, dry_only=True):
        dimension = "mass" if system == "metric" else "volume"
    choices = _CHOICES[system, dimension]
    base = convert(amount, UNITS[choices[0][1]], food) or amount
    size = base.most * UNITS[choices[0][1]].size
    exact = base.in_unit(UNITS[[name for least, name in choices if size >= least][-1]])
    if (system, dimension) == ("us", "mass") and size < _LEAST_GRAMS_IN_OUNCES:
        return amount
    tolerance = 0.02 if system == "metric" else 0.04 if dimension == "mass" else 0.07
    figures = [_round(value, _STEPS[system], tolerance) for value in (exact.quantity, exact.most)]
    if exact.unit == UNITS["cup"] and _error(exact.most, figures[1]) > tolerance and exact.most < 1:
        exact = exact.in_unit(UNITS["tbsp"])
        figures = [round(exact.quantity), round(exact.most)]
    return Amount(figures[0], exact.unit, exact.up_to and figures[1])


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
