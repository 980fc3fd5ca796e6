"""The library's dishes, by the names that people call them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import mode

from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.planning.request import MealRequest
from assistant.talk.intent import Intent
from assistant.talk.saying.turn import Turn
from assistant.talk.understanding.picking import pick, split_list, stems
from recipes.amounts import scale_recipe
from recipes.library import Library
from recipes.recipe import Recipe

MOST_OFFERED = 4


@dataclass(frozen=True, slots=True)
class NamedDish:
    """A dish or a ready menu."""

    id: str
    title: str


class Dishes:
    def __init__(self, home: Home, turn: Turn) -> None:
        self.library = Library(home.recipes)
        self._home, self._turn, self._words = home, turn, turn.words

    def all(self) -> list[NamedDish]:
        return [NamedDish(entry.id, entry.title) for entry in self.library.search()]

    def menus(self) -> list[NamedDish]:
        return [NamedDish(menu.id, menu.title) for menu in self.library.menus()]

    def recipe(self, dish_id: str, request: MealRequest) -> Recipe:
        """A dish for as many as the rest of this meal serves."""
        serves = mode(recipe.serves for recipe in request.menu.recipes)
        return scale_recipe(self.library.get(dish_id), serves, load_settings(self._home).units)

    def named(self, said: str, among: list[NamedDish]) -> list[NamedDish]:
        """The dishes whose names have all of these words."""
        names = [(name, dish) for dish in among for name in (dish.title, dish.id.replace("-", " "))]
        return pick(said, names, self._words.language, wholly=True)

    def are_named(self, said: str) -> bool:
        """Whether these words are nothing but the names of dishes."""
        parts = list(self._parts(said, self.all()))
        return bool(parts) and all(found for _, found in parts)

    def settle(self, intent: Intent, among: list[NamedDish], unknown: str) -> list[NamedDish]:
        """The dishes that an intent surely names. Of others it asks which, or replies `unknown`."""
        words, sure = self._words, []
        for said, found in self._parts(intent.subject, among):
            if len(found) == 1:
                sure += found
                continue
            if not found:
                self._turn.tell(unknown, name=said)
                found = pick(said, [(dish.title, dish) for dish in among], words.language)
            if offered := found[:MOST_OFFERED]:
                options = [(self._name(dish, offered), replace(intent, subject=dish.id)) for dish in offered]
                self._turn.ask_which("ask.which", options)
        return sure

    def _name(self, dish: NamedDish, among: list[NamedDish]) -> str:
        """Its title, or its id where another has the same title."""
        titles = [other.title.casefold() for other in among]
        is_shared = titles.count(dish.title.casefold()) > 1
        return dish.id.replace("-", " ") if is_shared else self._words.dish(dish.title)

    def _parts(self, said: str, among: list[NamedDish]) -> Iterator[tuple[str, list[NamedDish]]]:
        """Each dish of a list, with those that it may be. A title may itself hold an "and"."""
        language = self._words.language
        if exact := [dish for dish in among if dish.id == said]:
            yield said, exact
            return
        parts = [part for part in split_list(said, language) if stems(part, language)]
        while parts:
            if parts[1:] and (whole := self.named(" ".join(parts[:2]), among)):
                yield " ".join(parts[:2]), whole
                del parts[:2]
            else:
                part = parts.pop(0)
                found = self.named(part, among)
                yield from [(part, found)] if found else self._run_together(part, among) or [(part, [])]

    def _run_together(self, said: str, among: list[NamedDish]) -> list[tuple[str, list[NamedDish]]]:
        """Dishes that were named with nothing between them, if each is sure."""
        words = said.split()
        for cut in range(len(words), 0, -1):
            first, rest = " ".join(words[:cut]), " ".join(words[cut:])
            if len(found := self.named(first, among)) == 1:
                others = self._run_together(rest, among) if rest else []
                return [(first, found), *others] if others or not rest else []
        return []
