"""Units, and the ways that recipes spell them. Cups and spoons are the US ones."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from recipes.lexicon.words import plural

Dimension = Literal["mass", "volume", "length", "temperature", "piece", "package"]


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    """As it is written: "tbsp"."""
    word: str
    """As it is said: "tablespoon"."""
    dimension: Dimension
    size: float = 1
    """In grams, millilitres or millimetres."""
    system: str = ""
    """Either "metric" or "us"; empty for spoons and pieces, which every cook uses."""

    @property
    def words(self) -> str:
        """As several are said: "tablespoons"."""
        return f"degrees {self.word.split()[1]}" if self.dimension == "temperature" else plural(self.word)

    @property
    def is_measure(self) -> bool:
        """Whether it weighs or measures food, unlike a clove, a can or a centimetre."""
        return self.dimension in ("mass", "volume")

    @property
    def is_pinch(self) -> bool:
        """Whether it is too small and rough to be halved."""
        return self.name in ("pinch", "dash", "drop", "splash", "drizzle", "sprinkle")

    def written(self, quantity: float) -> str:
        """Its name after this quantity: "cups", but "tbsp"."""
        return self.words if quantity > 1 and self.name == self.word else self.name


_CUP = 236.5882365
_OUNCE = 28.349523125
_MEASURES = {
    Unit("mg", "milligram", "mass", 0.001, "metric"): "",
    Unit("g", "gram", "mass", 1, "metric"): "gr, grs, gm, gms, gramme, grammes",
    Unit("kg", "kilogram", "mass", 1000, "metric"): "kgs, kilo, kilos",
    Unit("oz", "ounce", "mass", _OUNCE, "us"): "ozs",
    Unit("lb", "pound", "mass", 16 * _OUNCE, "us"): "lbs",
    Unit("ml", "millilitre", "volume", 1, "metric"): "mls, mil, mils, cc, milliliter, milliliters",
    Unit("cl", "centilitre", "volume", 10, "metric"): "centiliter, centiliters",
    Unit("dl", "decilitre", "volume", 100, "metric"): "deciliter, deciliters",
    Unit("litre", "litre", "volume", 1000, "metric"): "l, lt, ltr, liter, liters",
    Unit(
        "tsp", "teaspoon", "volume", _CUP / 48
    ): "tsps, tspn, ts, teaspoonful, teaspoonfuls, tea spoon, tea spoons",
    Unit("tbsp", "tablespoon", "volume", _CUP / 16): (
        "tbsps, tbs, tb, tbl, tbls, tblsp, tbspn, tablespoonful, tablespoonfuls, table spoon, table spoons"
    ),
    Unit("fl oz", "fluid ounce", "volume", _CUP / 8, "us"): "floz, fl ounce, fl ounces, fluid oz",
    Unit("cup", "cup", "volume", _CUP, "us"): "c, cupful, cupfuls",
    Unit("pint", "pint", "volume", 2 * _CUP, "us"): "pt, pts",
    Unit("quart", "quart", "volume", 4 * _CUP, "us"): "qt, qts",
    Unit("gallon", "gallon", "volume", 16 * _CUP, "us"): "gal",
    Unit("mm", "millimetre", "length", 1, "metric"): "millimeter, millimeters",
    Unit("cm", "centimetre", "length", 10, "metric"): "cms, centimeter, centimeters",
    Unit("inch", "inch", "length", 25.4, "us"): "",
    Unit("°C", "degree Celsius", "temperature", system="metric"): "celsius, centigrade",
    Unit("°F", "degree Fahrenheit", "temperature", system="us"): "fahrenheit",
}
_PIECES = (
    "ball, branch, bulb, bunch, clove, cube, dash, dollop, drizzle, drop, ear, fillet, glass, handful, head, "
    "knob, ladle, ladleful, leaf, loaf, mug, piece, pinch, rasher, rib, scoop, serving, sheet, shot, slice, "
    "jigger, splash, spoon, spoonful, sprig, sprinkle, stalk, stem, stick, strip, thumb, twig, wedge"
)
_PACKAGES = (
    "bag, bar, block, bottle, box, can, carton, container, envelope, jar, pack, package, packet, pkg, "
    "pkt, pouch, punnet, sachet, tin, tub, tube"
)
PACKAGES = _PACKAGES.split(", ")
_UNITS = {
    **_MEASURES,
    **{Unit(name, name, "piece"): "" for name in _PIECES.split(", ")},
    **{Unit(name, name, "package"): "" for name in PACKAGES},
}
_SPELLINGS = {
    spelling.lower(): unit
    for unit, others in _UNITS.items()
    for spelling in (unit.name, unit.word, unit.words, *others.split(", "))
    if spelling
}
UNITS = {unit.name: unit for unit in _UNITS}
MEASURE_WORDS = frozenset(
    word
    for word, unit in _SPELLINGS.items()
    if unit in _MEASURES and unit.dimension != "length" and word.isalpha()
) | {"f"}
GAS_MARKS = (140, 150, 170, 180, 190, 200, 220, 230, 240)
"""In °C, from mark 1 up."""


def find_unit(text: str) -> Unit | None:
    """The unit of this spelling: "Tbsp.", "grams", "cloves". As in recipes, "T" is tbsp and "t" is tsp."""
    spelling = re.sub(r"[\s.]+", " ", text).strip()
    return _SPELLINGS.get({"T": "tbsp", "t": "tsp"}.get(spelling, spelling.lower()))
