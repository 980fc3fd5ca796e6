"""What every format is read into: a recipe as its author wrote it, with no graph yet."""

from __future__ import annotations

from dataclasses import dataclass

from recipes.importing.pictures import Picture
from recipes.importing.yields import people_served


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One numbered item or paragraph of the method."""

    text: str
    section: str = ""
    """The heading that it stands under, such as "For the sauce"."""
    picture: Picture | None = None
    seconds: int = 0
    """How long it takes, where the format has a field for that."""
    title: str = ""
    """A heading of its own, such as "Bake". It is no instruction."""
    link: str = ""
    """The title of another recipe, which is to be made here."""


@dataclass(frozen=True, slots=True)
class Listed:
    """One line of the ingredient list. `amounts.as_fixed` marks an amount that does not scale."""

    text: str
    section: str = ""
    instruction: int = 0
    """The instruction that uses it, counted from 1, where the format says."""
    link: str = ""
    """The title of another recipe, which makes it."""


@dataclass(frozen=True, slots=True)
class Draft:
    """One recipe in plain text."""

    title: str
    instructions: tuple[Paragraph, ...]
    ingredients: tuple[Listed, ...] = ()
    servings: str = ""
    """For how many people, as written: "4 to 6"."""
    description: str = ""
    author: str = ""
    source: str = ""
    notes: str = ""
    """The author's own."""
    tags: tuple[str, ...] = ()
    picture: Picture | None = None
    makes: str = ""
    """The yield, where that is no number of people: "12 muffins", "500 ml"."""
    category: str = ""
    """The course or kind of dish, as written: "Desserts"."""
    prep_seconds: int = 0
    """As the author states it; 0 where that is not stated. Likewise the next two."""
    cook_seconds: int = 0
    total_seconds: int = 0
    picture_address: str = ""
    """Where on the web its picture is. It is not fetched."""

    @property
    def serves(self) -> int:
        """How many it is for; 0 where neither the servings nor the yield tell."""
        return people_served(self.servings, self.makes)

    @property
    def pictures(self) -> list[Picture]:
        """The dish's picture and those of its instructions, as far as their content is at hand."""
        found = (self.picture, *(instruction.picture for instruction in self.instructions))
        return [picture for picture in found if picture and picture.data]
