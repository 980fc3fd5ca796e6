"""What is expected of any cook, before their first timing. Sizes are logarithms: 0.2 is about 20%."""

from __future__ import annotations

from typing import NamedTuple


class Family(NamedTuple):
    """Effects of one kind, which are drawn from one Student t."""

    spread: float
    """Their usual size."""
    degrees: float
    """Of freedom. With few, an effect may now and then be huge; with many, hardly ever."""
    local: float
    """How far their size goes with the cook's own noise, from 0 to 1."""


class Priors(NamedTuple):
    """The step has heavier tails than the cook, so a surprise at one step is put down to that step."""

    cook: Family = Family(0.2, 12, 0)
    length: Family = Family(0.07, 30, 0)
    band: Family = Family(0.05, 30, 0)
    skill: Family = Family(0.09, 3, 0)
    dish: Family = Family(0.07, 30, 1)
    step: Family = Family(0.17, 3, 0.75)
    day: Family = Family(0.12, 12, 1)
    drift: Family = Family(0.02, 3, 0)
    """For each doubling of a meal's age."""
    noise: float = 0.28
