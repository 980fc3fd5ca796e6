"""What is on, as a screen lists it."""

from __future__ import annotations

from assistant.meal.interface.view import Heat, View
from assistant.meal.parts import BURNERS


def heat_lines(meal: View) -> tuple[str, ...]:
    """One line for each burner and oven that is on: "Burner: pot of potatoes", "Oven, 200 °C: chicken"."""
    return tuple(map(_line, meal.heat))


def _line(heat: Heat) -> str:
    foods = ", ".join(heat.foods)
    if heat.tool in BURNERS:
        vessel = f"{heat.vessel.replace('-', ' ')} {heat.copy}".strip()
        return f"Burner: {vessel} of {foods}" if vessel else f"Burner: {foods}"
    degrees = "" if heat.temperature is None else f", {heat.temperature} °C"
    return f"{heat.tool.replace('-', ' ').capitalize()}{degrees}: {foods or 'empty'}"
