"""What every format is read into: a recipe as its author wrote it, with no graph yet."""

from __future__ import annotations

from dataclasses import dataclass

from recipes.importing.pictures import Picture


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One numbered item or paragraph of the method."""

    text: str
    section: str = ""
    """The heading that it stands under, such as "For the sauce"."""
    picture: Picture | None = None
    seconds: int = 0
    """How long it takes, where the format has a field for that."""


@dataclass(frozen=True, slots=True)
class Listed:
    """One line of the ingredient list."""

    text: str
    section: str = ""
    instruction: int = 0
    """The instruction that uses it, counted from 1, where the format says."""


@dataclass(frozen=True, slots=True)
class Draft:
    """One recipe in plain text."""

    title: str
    instructions: tuple[Paragraph, ...]
    ingredients: tuple[Listed, ...] = ()
    servings: str = ""
    """As written: "4 to 6", "12 muffins"."""
    description: str = ""
    author: str = ""
    source: str = ""
    notes: str = ""
    tags: tuple[str, ...] = ()
    picture: Picture | None = None

    @property
    def pictures(self) -> list[Picture]:
        """The dish's picture and those of its instructions."""
        found = (self.picture, *(instruction.picture for instruction in self.instructions))
        return [picture for picture in found if picture]
