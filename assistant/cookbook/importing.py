"""Bringing in the recipes that a user already has."""

from __future__ import annotations

import logging
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from pathlib import Path

from assistant.home.folders import Home
from recipes import limits
from recipes.errors import InputError, quoted
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.files.textfile import read_text, write_atomically
from recipes.importing.building.infer import infer
from recipes.importing.draft import Draft
from recipes.importing.formats.document import Document, too_large
from recipes.importing.formats.fetch import fetch, fetch_public
from recipes.importing.formats.sources import Found, find, find_in_path
from recipes.importing.limits import JSON_BYTES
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
    """
    library = Library(folder)
    is_library = os.path.realpath(folder) == os.path.realpath(Home.current().recipes)
    reserved = {dish.id for dish in library.search() if not dish.own} if is_library else set()
    destination = _Destination(folder, reserved)
    for source in sources:
        if isinstance(source, str) and source.casefold().endswith(".toml") and os.path.lexists(source):
            yield _attempt(source, partial(_copy, source, destination))
            continue
        for found in _find(source):
            yield _attempt(found.origin, partial(_convert, found, kitchen, destination))
    if is_library:
        library.search()  # Brings its index up to date, so that the next list is instant.


def read_foreign(path: Path, kitchen: Kitchen) -> list[Recipe]:
    """The recipes in a file or folder of another format, without saving them or their pictures."""
    recipes: list[Recipe] = []
    taken: set[str] = set()
    for found in find_in_path(path):
        try:
            recipe = infer(_draft_in(found), kitchen).recipe
        except InputError as error:
            raise error.at(found.origin) from None
        is_the_file = found.origin.endswith(path.name) and not recipes and path.stem != "recipe"
        recipe_id = unique(path.stem if is_the_file else recipe.id, taken)
        steps = tuple(replace(step, picture="") for step in recipe.steps)
        recipes.append(replace(recipe, id=recipe_id, steps=steps, picture=""))
        if sum(len(recipe.steps) for recipe in recipes) > limits.STEPS_IN_MENU:
            cure = "Bring them in with `cookalong import`, and name those for this meal."
            raise InputError("it holds too many recipes for one meal", cure, file=path)
    return recipes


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
    draft = _draft_in(found)
    inferred = infer(draft, kitchen)
    outcome = destination.save(found.origin, inferred.recipe, recipe_text(inferred.recipe), draft.pictures)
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
    """Whether a file is this import, as it was written or with its questions answered."""
    try:
        if (held := read_text(path)) == text:
            return True
        there = parse_recipe(held, path.stem, path)
    except InputError:
        return False
    is_same = there.original and recipe.original and there.original.text == recipe.original.text
    return bool(is_same) and any(question.answer for question in there.questions)
