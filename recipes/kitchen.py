"""A kitchen: its cooks, its tools, and how strictly they are washed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Tool:
    """One kind of tool."""

    count: int = 1
    wash: int = 0
    """Seconds to wash one; 0 for a tool that is never washed."""
    shelves: int = 1
    dishwasher: bool = False
    """Whether its last wash is left to the dishwasher."""
    heat: bool = False
    """Whether it must be turned off after use."""


@dataclass(frozen=True, slots=True)
class Kitchen:
    """Who and what there is to cook with."""

    tools: Mapping[str, Tool]
    cooks: int = 1
    strict_washing: bool = False
    path: Path | None = field(default=None, compare=False)
    """The file that it was read from."""
