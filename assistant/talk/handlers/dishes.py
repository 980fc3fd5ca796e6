"""The library's dishes, by the names that people call them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import mode

from assistant.cookbook.remembered import recall
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.planning.menu import needed_beside
from assistant.planning.request import MealRequest
from assistant.talk.intent import Intent
from assistant.talk.saying.turn import Turn
from assistant.talk.understanding.picking import pick, shared, split_list, stems
from recipes.amounts import scale_recipe
from recipes.errors import InputError
from recipes.library import Library, ReadyMenu
from recipes.recipe import MAIN_COURSE, Recipe

MOST_OFFERED = 4


@dataclass(frozen=True, slots=True)
class NamedDish:
    """A dish or a ready menu."""

    id: str
    title: str
    sorts: tuple[str, ...] = ()
    """Its course and tags, by which a dish of the meal may also go: "the dessert"."""


class Dishes:
    def __init__(self, home: Home, turn: Turn) -> None:
        self.library = Library(home.recipes)
        self._home, self._turn, self._words = home, turn, turn.words

    def all(self) -> list[NamedDish]:
        return [NamedDish(entry.id, entry.title) for entry in self.library.search()]

    def menus(self) -> list[NamedDish]:
        """The ready ones, and the household's own."""
        return [NamedDish(menu.id, menu.title) for menu in (*self.library.menus(), *self._saved())]

    def ids_of(self, name: str) -> list[str]:
        """The dish with this id, or the dishes of the menu that has it."""
        saved = next((menu for menu in self._saved() if menu.id == name), None)
        return list(saved.dishes) if saved else [recipe.id for recipe in self.library.recipes_named(name)]

    def _saved(self) -> Sequence[ReadyMenu]:
        try:
            return recall(self._home).menus
        except InputError:
            return ()  # Dishes can still be chosen while the database cannot be read.

    def mentioned(self, said: str) -> list[NamedDish]:
        """The dishes whose titles have most of these words, if that is at least half of the title."""
        language = self._words.language
        heard = stems(said, language)
        shares: dict[NamedDish, tuple[int, bool]] = {}
        for dish in self.all():
            for name in (dish.title, dish.id.replace("-", " ")):
                own = stems(name, language)
                if (count := shared(own, heard)) and (2 * count > len(own) or shared(own[-1:], heard)):
                    shares[dish] = max(shares.get(dish, (0, False)), (count, count == len(own)))
        return [dish for dish, share in shares.items() if share == max(shares.values())]

    def spelt_out(self, said: str) -> bool:
        """Whether these words hold the whole title of a dish."""
        language = self._words.language
        return any(
            set(stems(dish.title, language)) <= set(stems(said, language)) for dish in self.mentioned(said)
        )

    def needed_beside(self, names: Sequence[str]) -> list[tuple[str, Recipe]]:
        """The dishes that these cannot do without, each with a name by which to choose it."""
        return needed_beside(names, self._home)

    def needed_by(self, dish_id: str, request: MealRequest) -> list[Recipe]:
        """Those that one dish needs and this meal lacks."""
        have = {recipe.id for recipe in request.menu.recipes}
        return [
            self.recipe(name, request) for name, one in self.needed_beside([dish_id]) if one.id not in have
        ]

    def recipe(self, dish_id: str, request: MealRequest) -> Recipe:
        """A dish for as many as the rest of this meal serves."""
        serves = mode(recipe.serves for recipe in request.menu.recipes)
        return scale_recipe(self.library.get(dish_id), serves, load_settings(self._home).units)

    def named(self, said: str, among: list[NamedDish]) -> list[NamedDish]:
        """The dishes whose names have all of these words."""
        names = [(name, dish) for dish in among for name in (dish.title, dish.id.replace("-", " "))]
        language, called = self._words.language, self._words.language.table("courses")
        sorts = [
            (name, dish)
            for dish in among
            for sort in dish.sorts
            if sort != MAIN_COURSE
            for name in called.get(sort, sort * (sort in language.lists["dishes"])).split()
        ]
        return pick(said, names, language, wholly=True) or pick(said, sorts, language, wholly=True)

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
