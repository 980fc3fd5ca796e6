"""A dish seen from above, as SVG. None of a recipe's text goes into it, and it is the same every time."""

from __future__ import annotations

import math
from collections.abc import Iterator
from random import Random
from string import Template

from assistant.frontends.web.drawing.looks import Appearance, Morsel, appearance_of, table
from recipes.recipe import Recipe

_FILLED = 126
"""How far from the centre a ground reaches."""
_GOLDEN_ANGLE = 2.39996
_GARNISHES = 6


def drawn_dish(recipe: Recipe) -> str:
    """The table is see-through, to suit a light page and a dark one. Only its sides may be cropped."""
    look, chance = appearance_of(recipe), Random(recipe.id)
    tables = table("looks")["tables"]
    tint, glaze = tables[sum(map(ord, recipe.id)) % len(tables)]
    setting = ("napkin", "spoon" if look.vessel == "bowl" else "fork", look.vessel)
    parts = [
        f'<rect x="-900" y="-600" width="1800" height="1200" fill="{tint}" opacity=".42"/>',
        *(_shape(Morsel(name, glaze, "")) for name in setting),
        *(_ground(look, chance) if look.texture else ()),
        *(_placed(morsel, *place) for morsel, place in look.whole),
        *_scattered(look.pieces, look.reach, chance),
        *_scattered(look.garnishes * _GARNISHES, min(look.reach, 84), chance),
    ]
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-340 -200 680 400">{"".join(parts)}</svg>'


def _shape(morsel: Morsel) -> str:
    return Template(table("shapes")[morsel.shape]).substitute(a=morsel.light, b=morsel.dark)


def _placed(morsel: Morsel, x: float, y: float, turn: float, size: float) -> str:
    return (
        f'<g transform="translate({x:.0f} {y:.0f}) rotate({turn:.0f}) scale({size:.2f})">{_shape(morsel)}</g>'
    )


def _scattered(morsels: tuple[Morsel, ...], reach: float, chance: Random) -> Iterator[str]:
    for morsel, (x, y) in zip(
        chance.sample(morsels, len(morsels)), _spots(len(morsels), reach, chance), strict=True
    ):
        yield _placed(morsel, x, y, chance.uniform(0, 360), chance.uniform(0.85, 1.15))


def _spots(count: int, reach: float, chance: Random) -> Iterator[tuple[float, float]]:
    """Spread evenly, as a sunflower's seeds are, the outermost first."""
    start = chance.uniform(0, math.tau)
    for seed in reversed(range(count)):
        distance, angle = reach * math.sqrt((seed + 0.5) / count), start + seed * _GOLDEN_ANGLE
        yield (
            distance * math.cos(angle) + chance.uniform(-5, 5),
            distance * math.sin(angle) + chance.uniform(-5, 5),
        )


def _ground(look: Appearance, chance: Random) -> Iterator[str]:
    colour, reach = look.ground, _FILLED - 22 * (look.texture == "noodles")
    dark, light = _mixed(colour, (110, 50, 10), 0.2), _mixed(colour, (255, 250, 235), 0.4)
    yield f'<circle r="{reach}" fill="{dark}"/>'
    if look.texture != "noodles":
        yield f'<circle cx="2" cy="3" r="{reach - 4}" fill="{colour}"/>'
    match look.texture:
        case "smooth":
            yield _stroke(
                "M-96-34A102 102 0 0 1-34-96M-60 10A62 62 0 0 1 30-54M74-6A74 74 0 0 1-10 72", light, 5
            )
            yield _stroke(_dashes(26, reach - 14, 0.1, chance), _mixed(colour, (255, 220, 120), 0.45), 6)
        case "swirl":
            turns = "M0 0" + "".join(
                f"a{r} {r} 0 0 1 {2 * r * (-1) ** n} 0" for n, r in enumerate(range(14, 99, 16))
            )
            yield _stroke(turns, dark, 9, ' transform="translate(2 4)" opacity=".55"') + _stroke(
                turns, light, 6
            )
        case "grains":
            yield _stroke(_dashes(240, reach - 12, 7, chance), dark, 5, ' opacity=".5"')
            yield _stroke(_dashes(300, reach - 12, 7, chance), _mixed(colour, (255, 255, 255), 0.7), 5)
        case "crumbs":
            for shade, width in (
                (_mixed(colour, (120, 50, 10), 0.45), 15),
                (colour, 17),
                (light, 10),
                (dark, 5),
            ):
                yield _stroke(_dashes(90, reach - 14, 4, chance), shade, width)
        case "noodles":
            yield from _noodles(colour, dark, chance)
    if look.sauce:
        yield _placed(Morsel("sauce", look.sauce, _mixed(look.sauce, (60, 10, 0), 0.2)), 0, 0, 20, 1)


def _noodles(colour: str, dark: str, chance: Random) -> Iterator[str]:
    for strand in range(44):
        radius, turn = 106 - strand * 2.1, chance.uniform(0, 360)
        arc = f"M{radius:.0f} 0A{radius:.0f} {radius * 0.94:.0f} 0 1 1 0 {-radius * 0.94:.0f}"
        place = f' transform="rotate({turn:.0f}) translate({chance.uniform(2, 12):.0f})"'
        yield _stroke(arc, dark, 9, place) + _stroke(arc, colour, 6, place)


def _dashes(count: int, reach: float, length: float, chance: Random) -> str:
    turned = ((x, y, chance.uniform(0, math.tau)) for x, y in _spots(count, reach, chance))
    return "".join(
        f"M{x:.0f} {y:.0f}l{length * math.cos(turn):.1f} {length * math.sin(turn):.1f}"
        for x, y, turn in turned
    )


def _stroke(path: str, colour: str, width: float, more: str = "") -> str:
    pen = f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"'
    return f'<path d="{path}" {pen}{more}/>'


def _mixed(colour: str, other: tuple[int, int, int], share: float) -> str:
    channels = zip(bytes.fromhex(colour[1:]), other, strict=True)
    return "#" + bytes(round(own + (towards - own) * share) for own, towards in channels).hex()
