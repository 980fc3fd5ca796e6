"""A small picture for each kind of work."""

from __future__ import annotations

import re
from functools import lru_cache

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.pixels import enlarge, paint, read_sheet, smooth
from recipes.recipe import Step, kind_of

_SHEET = "pictograms.txt"
_SIGNS = {
    "drain": {"drain", "rinse", "strain", "colander", "sieve"},
    "bake": {"bake", "roast", "grill", "preheat", "oven", "microwave", "toaster"},
    "fry": {"fry", "sear", "brown", "pan"},
    "boil": {"boil", "simmer", "steam", "poach", "kettle", "stove"},
    "chop": {"chop", "cut", "slice", "peel", "grate", "knife", "peeler", "grater"},
    "shape": {"shape", "knead", "roll", "rolling-pin"},
    "mix": {"mix", "stir", "whisk", "mash", "blend", "bowl", "blender", "mixer"},
    "serve": {"serve"},
    "plate": {"plate", "garnish"},
}


def kind_of_work(step: Step) -> str:
    """The pictogram that suits a step: by its first word, else by its skill, else by its tools."""
    verb = re.findall(r"\w+", step.do.casefold())[:1]
    for clues in (verb, [step.skill], list(map(kind_of, step.tools))):
        for kind, signs in _SIGNS.items():
            if signs.intersection(clues):
                return kind
    return "cook"


@lru_cache(maxsize=16)
def pictogram(kind: str, colour: str, room: Size, *, half_blocks: bool = True) -> tuple[Content, ...]:
    """The pictogram's rows at its largest, with the food in this colour. It has none if it does not fit."""
    drawing = read_sheet(_SHEET)[kind]
    scale = min(room.width // len(drawing[0]), 2 * room.height // len(drawing))
    if not half_blocks:
        scale -= scale % 2
    inks = {"#": "$steel", "o": colour, "*": "$warning", "~": "$water"}
    if half_blocks and scale == 2:
        return paint(smooth(drawing), inks)
    return paint(enlarge(drawing, scale, scale), inks) if scale else ()
