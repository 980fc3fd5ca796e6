"""Our dishes and the user's, as one collection."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path

from recipes.errors import InputError, did_you_mean, quoted
from recipes.files.recipe_file import read_recipe, save_recipe
from recipes.files.textfile import read_text, write_atomically
from recipes.library.entry import RecipeSummary
from recipes.library.menus import ReadyMenu, ready_menus
from recipes.library.naming import id_for
from recipes.library.search import by_foods, by_name
from recipes.library.shelf import Shelf
from recipes.recipe import Recipe

_BUILT_IN = Shelf(Path(__file__).with_name("dishes"), own=False)
_EXAMPLE = Path(__file__).with_name("example.toml")
_REMOVED = "removed"


class Library:
    """A recipe of the user's hides a dish or ready menu of ours that has its id.

    Each call sees the folder as it is now. Keep one Library: its later searches are the quickest.
    """

    def __init__(self, user_folder: Path) -> None:
        self._own = Shelf(user_folder, own=True)

    def get(self, recipe_id: str) -> Recipe:
        """The recipe with this id, in any letter case."""
        return read_recipe(self.path(recipe_id))

    def has(self, recipe_id: str) -> bool:
        return self._find(recipe_id) is not None

    def holds(self, file: Path) -> bool:
        """Whether a file is one of the library's."""
        return file.parent in (self._own.folder, _BUILT_IN.folder)

    def path(self, recipe_id: str) -> Path:
        """The file of the recipe with this id, sound or not."""
        if path := self._find(recipe_id):
            return path
        if menu := self.menu(recipe_id):
            raise InputError(
                f"{quoted(recipe_id)} is a ready menu", f"Name a dish: {', '.join(menu.dishes)}."
            )
        ids = [*self._own.files(), *_BUILT_IN.files(), *(menu.id for menu in ready_menus())]
        containing = [known for known in ids if f"-{_as_id(recipe_id)}-" in f"-{known}-"]
        offer = did_you_mean(recipe_id, ids) or (
            f"Did you mean {quoted(containing[0])}?" if containing else ""
        )
        cure = f"{offer} `cookalong recipes` lists the dishes.".strip()
        raise InputError(f"the library has no dish {quoted(recipe_id)}", cure)

    def recipes_named(self, name: str) -> tuple[Recipe, ...]:
        """The dish with this id, or the dishes of the ready menu that has it."""
        menu = None if self._find(name) else self.menu(name)
        return tuple(map(self.get, menu.dishes if menu else [name]))

    def menus(self) -> tuple[ReadyMenu, ...]:
        return ready_menus()

    def search(
        self,
        text: str = "",
        *,
        within: int | None = None,
        wanted: Iterable[str] = (),
        avoided: Iterable[str] = (),
    ) -> list[RecipeSummary]:
        """The dishes that fit, the best first, and otherwise by title; with no arguments, all of them.

        `text` is looked for in names, tags and ingredients, and `within` is in seconds. A wanted or avoided
        food may be a family, such as "dairy". Broken files are passed over: see `faults`.
        """
        hidden = self._own.files()
        entries = [*self._own.read()[0], *(entry for entry in _BUILT_IN.read()[0] if entry.id not in hidden)]
        entries.sort(key=lambda entry: (entry.title.casefold(), entry.id))
        named = by_name(entries, text)
        return by_foods(
            (entry for entry in named if within is None or entry.seconds <= within), wanted, avoided
        )

    def faults(self) -> list[InputError]:
        """What is wrong with each of the user's files that cannot be read."""
        return self._own.read()[1]

    def own_files(self) -> list[Path]:
        return [self._own.folder / name for name in self._own.files().values()]

    def create(self, title: str, like: str = "") -> Path:
        """Start a recipe of the user's, from a short example or as a copy of the one with id `like`."""
        if not title.strip():
            raise InputError("the title is empty", 'Name the dish, such as "Lentil soup".')
        path = self._own.folder / f"{id_for(title)}.toml"
        if (taken := self._find(path.stem)) and taken.parent == path.parent:
            raise InputError("you have this recipe already", "Edit it, or choose another title.", file=taken)
        model = self.path(like) if like else _EXAMPLE
        recipe = replace(read_recipe(model), title=" ".join(title.split()))
        write_atomically(path, read_text(model))
        save_recipe(recipe, path)
        return path

    def remove(self, recipe_id: str) -> Path:
        """Take a recipe of the user's out of the library. Its file is kept, at the path returned."""
        path = self.path(recipe_id)
        if path.parent != self._own.folder:
            cure = "Only your own recipes can be removed."
            raise InputError(f"{quoted(recipe_id)} is built in", cure)
        names = (path.name if number == 1 else f"{path.stem}-{number}.toml" for number in count(1))
        kept = next(file for name in names if not (file := path.parent / _REMOVED / name).exists())
        try:
            kept.parent.mkdir(exist_ok=True)
            return path.rename(kept)
        except OSError as error:
            cause = f"it cannot be moved ({error.strerror})"
            raise InputError(cause, "Check that you may write in its folder.", file=path) from None

    def _find(self, recipe_id: str) -> Path | None:
        for shelf in (self._own, _BUILT_IN):
            files = shelf.files()
            loosely = (name for known, name in files.items() if _as_id(known) == _as_id(recipe_id))
            if name := files.get(recipe_id) or next(loosely, None):
                return shelf.folder / name
        return None

    def menu(self, menu_id: str) -> ReadyMenu | None:
        return next((menu for menu in ready_menus() if menu.id == _as_id(menu_id)), None)


def _as_id(name: str) -> str:
    return "-".join(name.casefold().replace("_", " ").split())
