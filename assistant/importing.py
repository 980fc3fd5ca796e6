"""Bringing in the recipes that a user already has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from recipes.errors import InputError
from recipes.kitchen import Kitchen
from recipes.recipe import Recipe


class Fate(StrEnum):
    WRITTEN = "written"
    ALREADY_THERE = "already there"
    FAILED = "failed"


@dataclass(frozen=True, slots=True)
class Pasted:
    """Text that the user pasted, in any format that a file may have."""

    text: str


@dataclass(frozen=True, slots=True)
class Outcome:
    """What became of one recipe, or of a source that gave none."""

    origin: str
    """The file, archive entry or URL."""
    fate: Fate
    recipe: Recipe | None = None
    """With its `path`; None where the import failed."""
    error: InputError | None = None
    remarks: tuple[str, ...] = ()
    """What the user should know, such as a stand-in for a tool."""


def import_sources(sources: Sequence[str | Pasted], folder: Path, kitchen: Kitchen) -> Iterator[Outcome]:
    """Write a recipe file into `folder` for each recipe in these files, folders, archives and URLs.

    "-" is standard input. Each outcome is yielded as it happens, which is the progress; stop iterating to
    cancel. Every source yields at least one outcome, bad input is never raised, and no file is overwritten.
    """
    raise NotImplementedError


def read_foreign(path: Path, kitchen: Kitchen) -> list[Recipe]:
    """The recipes in a file or folder of another format, without saving them."""
    raise NotImplementedError
