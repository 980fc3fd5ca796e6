"""What a dish looks like, going by its title and ingredients."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from recipes.recipe import Recipe

_MOST_KINDS = 4
_UNSEEN = re.compile(
    r"\b(?:stock|broth|paste|pur[ée]e|sauce|vinegar|oil|juice|powder|flour|cans?|tins?)\b(?!.*pea)"
)


class Morsel(NamedTuple):
    """A shape, and its two colours."""

    shape: str
    light: str
    dark: str


@dataclass(frozen=True, slots=True)
class Appearance:
    """The fields of a dish in looks.toml, with its foods filled in."""

    vessel: str
    texture: str
    ground: str
    sauce: str
    whole: tuple[tuple[Morsel, Sequence[float]], ...]
    pieces: tuple[Morsel, ...]
    reach: int
    garnishes: tuple[Morsel, ...]


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def appearance_of(recipe: Recipe) -> Appearance:
    looks, title = table("looks"), recipe.title.casefold()
    # "Salmon with rice" is a dish of salmon.
    names = (re.split(r"\s(?:with|in)\s", title)[0], title, " ".join(recipe.tags).casefold())
    fitting = (dish for name in names for dish in looks["dishes"] if _has(name, dish["words"]))
    dish = next(fitting, looks["otherwise"])
    foods = " | ".join(line for line in map(str.casefold, recipe.all_ingredients) if not _UNSEEN.search(line))
    texture, ground = dish.get("ground", ("", ""))
    coloured = next((colour for words, colour in looks["grounds"] if _has(title, words)), "")
    is_sauced = texture in ("noodles", "grains", "crumbs")
    colours = looks["usual_colours"]
    return Appearance(
        dish["vessel"],
        texture,
        ground if is_sauced else coloured or ground,
        coloured if texture == "noodles" else "",
        tuple(
            (Morsel(shape, *colours.get(shape, dish.get("colours", ("", "")))), place)
            for shape, *place in dish.get("whole", ())
        ),
        _pieces(dish, title, foods),
        dish.get("reach", 96),
        tuple(_morsels(looks["garnishes"], f"{title} | {foods}")[:2]),
    )


def _pieces(dish: dict[str, Any], title: str, foods: str) -> tuple[Morsel, ...]:
    """The title's foods are the commonest. Soft ones have melted into the ground, where there is one."""
    looks = table("looks")
    named = _morsels(looks["pieces"], title)
    named = named[:1] if dish.get("named") else named
    listed = [] if named and dish.get("named") else _morsels(looks["pieces"], foods)
    kinds = [*named, *named, *listed[:_MOST_KINDS]]
    if "ground" in dish:
        melted = _morsels(looks["pieces"], "tomato avocado spinach" + " squash" * ("squash" in title))
        kinds = [kind for kind in kinds if kind not in melted]
    elif not kinds and not dish.get("whole"):
        kinds = [Morsel(*row) for row in looks["plain"]]
    return tuple(kinds[place % len(kinds)] for place in range(dish.get("pieces", 0) if kinds else 0))


def _morsels(rows: Iterable[Sequence[str]], text: str) -> list[Morsel]:
    return [Morsel(*row[1:]) for row in rows if _has(text, row[0])]


def _has(text: str, words: str) -> bool:
    return bool(re.search(rf"\b(?:{words})s?\b", text))
