"""Turns of phrase that say something of a clause beside its act."""

from __future__ import annotations

import re
from enum import StrEnum, auto

from recipes.lexicon.data import load


class Hint(StrEnum):
    MEANWHILE = auto()
    WHILE_COOLING = auto()
    FOLLOWS_ON = auto()
    """It waits for something: "once it is cool"."""
    REFERS_BACK = auto()
    CONDITIONAL = auto()
    VARIATION = auto()
    """It is another way to make the dish: "For a vegan version,"."""
    CONSTANTLY = auto()
    OFTEN = auto()
    OCCASIONALLY = auto()
    COOKS_THROUGH = auto()
    """It waits for the heat to do something: "until thick"."""
    COVERED = auto()
    EACH_SIDE = auto()
    BATCHES = auto()
    HEAT_OFF = auto()
    DRAINS = auto()
    POURS_OUT = auto()
    """The food leaves its pan."""
    ASIDE = auto()
    ON_STOVE = auto()
    IN_WATER = auto()
    """It cooks in a pot of boiling water."""
    STAYS_OFF = auto()
    """Of a wait: it is surely off the heat."""
    COOLS = auto()
    CHILLS = auto()
    FULLY = auto()
    BRIEFLY = auto()
    RISES = auto()
    OPEN_ENDED = auto()
    """Of a wait: it lasts as long as other work does."""
    PREHEATED = auto()
    COLD_OVEN = auto()
    LINING = auto()
    """It readies a tin or a surface."""
    STORING = auto()
    LASTS = auto()
    """Of a remark: its time is how long something takes."""
    NOTE = auto()
    ANOTHER_WAY = auto()
    """It starts one of several methods: "Slow cooker method:"."""
    SERVE_HOT = auto()
    SERVE_COLD = auto()
    MADE_AHEAD = auto()


_PATTERNS = {hint: re.compile(load("hints")[hint]) for hint in Hint}


def hints_in(plain: str) -> frozenset[Hint]:
    """The hints of a text in lower case."""
    return frozenset(hint for hint, pattern in _PATTERNS.items() if pattern.search(plain))
