"""What is on, as a screen lists it."""

from __future__ import annotations

from collections.abc import Sequence
from textwrap import shorten

from assistant.meal.interface.view import Heat, View
from assistant.meal.parts import BURNERS

_LONGEST_STEP = 44


def heat_lines(meal: View) -> tuple[str, ...]:
    """One line for each burner and oven that is on: "Burner: pot of potatoes", "Oven, 200 °C: chicken"."""
    return tuple(_line(heat, meal.heat) for heat in meal.heat)


def _line(heat: Heat, among: Sequence[Heat]) -> str:
    foods = ", ".join(heat.foods)
    burners = sum(other.tool in BURNERS and other.recipe.id == heat.recipe.id for other in among)
    if foods == heat.recipe.title and burners > 1:  # The dish's name fits its other pan as well.
        foods = f"“{shorten(heat.step.do, _LONGEST_STEP, placeholder='…')}”"
    if heat.tool in BURNERS:
        vessel = f"{heat.vessel.replace('-', ' ')} {heat.copy}".strip()
        return f"Burner: {vessel} of {foods}" if vessel else f"Burner: {foods}"
    degrees = "" if heat.temperature is None else f", {heat.temperature} °C"
    return f"{heat.tool.replace('-', ' ').capitalize()}{degrees}: {foods or 'empty'}"
