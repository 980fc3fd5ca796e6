"""How the screen tells dishes apart: by a colour, and by a letter for where there is no colour."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from string import ascii_uppercase, digits

from textual.content import Content

from assistant.frontends.terminal.drawing.themes import dish_colour
from recipes.recipe import Recipe

_MARKS = ascii_uppercase + digits


@dataclass(frozen=True, slots=True)
class Badge:
    """One dish's look."""

    title: str
    letter: str
    colour: str

    @property
    def mark(self) -> Content:
        """The letter on its colour."""
        return Content.styled(f" {self.letter} ", f"{self.colour} reverse bold")

    @property
    def label(self) -> Content:
        """The mark, then the title."""
        return Content.assemble(self.mark, " ", (self.title, f"{self.colour} bold"))


Badges = Mapping[str, Badge]
WASHING = Badge("Washing up", "~", "$water")


def badges_for(recipes: Iterable[Recipe]) -> Badges:
    """A badge for each recipe, by its id. The letter is the first of its title that is still free."""
    badges: dict[str, Badge] = {}
    for index, recipe in enumerate(recipes):
        taken = {badge.letter for badge in badges.values()}
        initials = "".join(word[0] for word in recipe.title.split())
        wanted = (initials + recipe.title).upper() + _MARKS
        letter = next((letter for letter in wanted if letter in _MARKS and letter not in taken), "#")
        badges[recipe.id] = Badge(recipe.title, letter, dish_colour(index))
    return badges
