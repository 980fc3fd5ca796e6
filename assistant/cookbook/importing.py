"""Bringing in the recipes that a user already has."""

from __future__ import annotations

import logging
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from itertools import islice
from pathlib import Path, PurePath

from assistant.cookbook.questions import read_again
from assistant.home.folders import Home
from recipes import limits
from recipes.errors import InputError, quoted
from recipes.files.recipe_file import parse_recipe, read_recipe, recipe_text, save_recipe
from recipes.files.textfile import read_text, write_atomically
from recipes.importing.building.corrections import with_corrections
from recipes.importing.building.infer import infer
from recipes.importing.building.links import dishes_beside, linked_titles, relinked
from recipes.importing.draft import Draft
from recipes.importing.formats.document import Document, too_large
from recipes.importing.formats.fetch import fetch, fetch_public
from recipes.importing.formats.sources import Found, find, find_in_path
from recipes.importing.limits import JSON_BYTES
from recipes.importing.original import read_original
from recipes.importing.pictures import Picture
from recipes.importing.reading.words import unique
from recipes.kitchen import Kitchen
from recipes.library import Library
from recipes.library.naming import id_for
from recipes.recipe import Recipe


class Fate(StrEnum):
    WRITTEN = "written"
    ALREADY_THERE = "already there"
    FAILED = "failed"
    READ_AGAIN = "read again"


@dataclass(frozen=True, slots=True)
class Pasted:
    """Text that the user pasted, in any format that a file may have."""

    text: str


@dataclass(frozen=True, slots=True)
class PublicAddress:
    """A web address from someone who may not be at this machine, so that only the public web is fetched."""

    url: str


@dataclass(frozen=True, slots=True)
class ImportOutcome:
    """What became of one recipe, or of a source that gave none."""

    origin: str
    """The file, archive entry or URL."""
    fate: Fate
    recipe: Recipe | None = None
    """With its `path`; None where the import failed."""
    error: InputError | None = None
    remarks: tuple[str, ...] = ()
    """What the user should know, such as a stand-in for a tool."""


def import_sources(
    sources: Sequence[str | Pasted | PublicAddress], folder: Path, kitchen: Kitchen
) -> Iterator[ImportOutcome]:
    """Write a recipe file into `folder` for each recipe in these files, folders, archives and URLs.

    "-" is standard input. Each outcome is yielded as it happens, which is the progress; stop iterating to
    cancel. Every source yields at least one outcome, bad input is never raised, and no file is overwritten.
    Recipes that link to others come last, when those have their ids.
    """
    library = Library(folder)
    is_library = os.path.realpath(folder) == os.path.realpath(Home.current().recipes)
    reserved = {dish.id for dish in library.search() if not dish.own} if is_library else set()
    destination = _Destination(folder, reserved)
    linking: list[Found] = []
    for source in sources:
        if isinstance(source, str) and source.casefold().endswith(".toml") and os.path.lexists(source):
            yield _attempt(source, partial(_copy, source, destination))
            continue
        for found in _find(source):
            if _links_of(found):
                linking.append(found)
            else:
                yield _attempt(found.origin, partial(_convert, found, kitchen, destination))
    for found in _needed_first(linking):
        yield _attempt(found.origin, partial(_convert, found, kitchen, destination))
    if is_library:
        library.search()  # Brings its index up to date, so that the next list is instant.


def import_again(names: Sequence[str], folder: Path, kitchen: Kitchen) -> Iterator[ImportOutcome]:
    """Read the kept originals of these recipes again. A name is a recipe file, or an id in `folder`."""
    for name in names:
        yield _attempt(name, partial(_again, name, folder, kitchen))


def _again(name: str, folder: Path, kitchen: Kitchen) -> ImportOutcome:
    """It is also linked to those of its recipes that have been imported since."""
    is_file = name.casefold().endswith(".toml")
    recipe = read_recipe(Path(name)) if is_file else Library(folder).get(name)
    recipe = read_again(recipe, kitchen)
    assert recipe.original
    assert recipe.path
    draft, path = read_original(recipe.original.text), recipe.path
    if (dishes := dishes_beside(draft, path.parent, recipe.id)) - set(recipe.needed_dishes):
        answers = {question.id: question.answer for question in recipe.questions if question.answer}
        recipe = with_corrections(infer(draft, kitchen, answers, dishes).recipe, recipe)
        save_recipe(recipe, path)
    return ImportOutcome(name, Fate.READ_AGAIN, recipe)


def read_foreign(path: Path, kitchen: Kitchen) -> list[Recipe]:
    """The recipes in a file or folder of another format, without saving them or their pictures."""
    recipes: list[Recipe] = []
    taken: set[str] = set()
    ids: dict[str, str] = {}
    for found in _needed_first(islice(find_in_path(path), limits.STEPS_IN_MENU + 1)):
        try:
            recipe = infer(relinked(_draft_in(found), ids), kitchen, dishes=taken).recipe
        except InputError as error:
            raise error.at(found.origin) from None
        is_the_file = found.origin.endswith(path.name) and not recipes and path.stem != "recipe"
        recipe_id = unique(path.stem if is_the_file else recipe.id, taken)
        ids.update(dict.fromkeys(_names_of(found), recipe_id))
        steps = tuple(replace(step, picture="") for step in recipe.steps)
        recipes.append(replace(recipe, id=recipe_id, steps=steps, picture=""))
        if sum(len(recipe.steps) for recipe in recipes) > limits.STEPS_IN_MENU:
            cure = "Bring them in with `cookalong import`, and name those for this meal."
            raise InputError("it holds too many recipes for one meal", cure, file=path)
    return recipes


def _names_of(found: Found) -> set[str]:
    """What a link may call it: an export goes by its title, and Cooklang by its file's name."""
    if isinstance(found.content, InputError):
        return set()
    return {id_for(found.content.title), id_for(PurePath(found.origin).stem)}


def _links_of(found: Found) -> set[str]:
    return set() if isinstance(found.content, InputError) else set(linked_titles(found.content))


def _needed_first(waiting: Iterable[Found]) -> Iterator[Found]:
    """Each after those that it links to. A circle is broken at its first."""
    left = [(found, _links_of(found), _names_of(found)) for found in waiting]
    while left:
        to_come = {name for _, _, names in left for name in names}
        ready = [one for one in left if to_come.isdisjoint(one[1] - one[2])] or left[:1]
        yield from (found for found, _, _ in ready)
        done = set(map(id, ready))
        left = [one for one in left if id(one) not in done]


def _find(source: str | Pasted | PublicAddress) -> Iterator[Found]:
    if isinstance(source, Pasted):
        data = source.text.encode(errors="replace")
        return find("pasted text", lambda: Document("pasted text", "", data))
    if isinstance(source, PublicAddress):
        return find(source.url, lambda: fetch_public(source.url))
    if source == "-":
        return find("standard input", _standard_input)
    if source.casefold().startswith(("http://", "https://")):
        return find(source, lambda: fetch(source))
    if not source.strip() or (re.match(r"\w{2,}://|www\.", source) and not os.path.lexists(source)):
        error = InputError(f"{quoted(source)} is no file or web address", "An address starts with https://.")
        return iter([Found(source, error)])
    return find_in_path(Path(os.path.expanduser(source)))  # noqa: PTH111 (Path raises on an unknown user)


def _standard_input() -> Document:
    data = sys.stdin.buffer.read(JSON_BYTES + 1) if sys.stdin else b""
    if len(data) > JSON_BYTES:
        raise too_large(JSON_BYTES)
    return Document("standard input", "", data)


def _draft_in(found: Found) -> Draft:
    if isinstance(found.content, InputError):
        raise found.content
    return found.content


def _attempt(origin: str, work: Callable[[], ImportOutcome]) -> ImportOutcome:
    try:
        return work()
    except InputError as error:
        return ImportOutcome(origin, Fate.FAILED, error=error.at(origin))
    except Exception as error:
        logging.getLogger(__name__).exception("Importing %s failed", origin)
        cause = f"Cookalong met a fault of its own in this recipe ({error!r})"
        return ImportOutcome(
            origin, Fate.FAILED, error=InputError(cause, "The details are in its log.", file=origin)
        )


def _convert(found: Found, kitchen: Kitchen, destination: _Destination) -> ImportOutcome:
    draft = relinked(_draft_in(found), destination.ids)
    inferred = infer(draft, kitchen, dishes=dishes_beside(draft, destination.folder, id_for(draft.title)))
    outcome = destination.save(found.origin, inferred.recipe, recipe_text(inferred.recipe), draft.pictures)
    assert outcome.recipe
    destination.ids.update(dict.fromkeys(_names_of(found), outcome.recipe.id))
    return replace(outcome, remarks=(*outcome.remarks, *inferred.remarks))


def _copy(file: str, destination: _Destination) -> ImportOutcome:
    """A recipe file of our own goes in as it is, with its comments."""
    path = Path(file)
    text = read_text(path)
    return destination.save(file, parse_recipe(text, id_for(path.stem), path), text, ())


@dataclass(frozen=True, slots=True)
class _Destination:
    folder: Path
    reserved: set[str]
    """The ids of built-in dishes, which a file of the same name would hide."""
    ids: dict[str, str] = field(default_factory=dict)
    """The id of each recipe of this import, by what a link may call it."""

    def save(self, origin: str, recipe: Recipe, text: str, pictures: Sequence[Picture]) -> ImportOutcome:
        """Write a recipe under the first name that is free, unless one of its names holds it already."""
        taken = set(self.reserved)
        while os.path.lexists(path := self.folder / f"{unique(recipe.id, taken)}.toml"):
            if _holds(path, text, recipe):
                return ImportOutcome(origin, Fate.ALREADY_THERE, replace(recipe, id=path.stem, path=path))
        for picture in pictures:
            write_atomically(self.folder / picture.name, picture.data)
        write_atomically(path, text)
        clash = f"The name {quoted(recipe.id)} is taken, and that recipe is left as it is."
        remarks = () if path.stem == recipe.id else (clash,)
        return ImportOutcome(origin, Fate.WRITTEN, replace(recipe, id=path.stem, path=path), remarks=remarks)


def _holds(path: Path, text: str, recipe: Recipe) -> bool:
    """Whether a file is this import, as it was written, with its questions answered, or with other links."""
    try:
        if (held := read_text(path)) == text:
            return True
        there = parse_recipe(held, path.stem, path)
    except InputError:
        return False
    is_same = there.original and recipe.original and there.original.text == recipe.original.text
    has_answers = any(question.answer for question in there.questions)
    return bool(is_same) and (has_answers or there.needed_dishes != recipe.needed_dishes)
