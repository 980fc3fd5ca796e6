"""From a file, folder, archive or address to the recipes in it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath

from recipes.errors import InputError
from recipes.files.textfile import read_bytes
from recipes.importing import limits
from recipes.importing.draft import Draft
from recipes.importing.formats import archives
from recipes.importing.formats.document import Document, no_recipe
from recipes.importing.formats.formats import RECIPE_SUFFIXES, read_drafts

_ARCHIVE_SUFFIXES = frozenset({".zip", ".tar", ".gz", ".tgz", ".paprikarecipes", ".paprikarecipe"})


@dataclass(frozen=True, slots=True)
class Found:
    """One recipe, or the reason why one could not be read."""

    origin: str
    content: Draft | InputError


def find_in_path(path: Path) -> Iterator[Found]:
    """The recipes in a file, or in a folder and those below it."""
    if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on an overlong name)
        return find(str(path), partial(_read_file, path))
    return _at_least_one(str(path), _in_folder(path))


def find(origin: str, load: Callable[[], Document]) -> Iterator[Found]:
    """The recipes in the document that `load` gives. There is always a result, and bad input is one."""
    return _at_least_one(origin, _in_document(origin, load))


def _at_least_one(origin: str, results: Iterator[Found]) -> Iterator[Found]:
    yield next(results, None) or Found(origin, no_recipe().at(origin))
    yield from results


def _in_folder(folder: Path) -> Iterator[Found]:
    files = list(islice(_files_below(folder), limits.ENTRIES + 1))
    if len(files) > limits.ENTRIES:
        cause = f"it holds more than {limits.ENTRIES:,} files"
        yield Found(str(folder), InputError(cause, "Name the folder with the recipes.", file=folder))
        return
    for path in sorted(files):
        if _may_hold_recipes(path.name) and path.is_file():
            yield from _in_document(str(path), partial(_read_file, path))


def _files_below(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        # A browser keeps a saved page's frames and adverts in a folder that ends in "_files".
        folders[:] = [name for name in folders if not _is_hidden(name) and not name.endswith("_files")]
        yield from (Path(parent, name) for name in names)


def _in_document(
    origin: str, load: Callable[[], Document], allowance: archives.Allowance | None = None, depth: int = 0
) -> Iterator[Found]:
    try:
        document = load()
        if archives.is_archive(document.data):
            allowance = allowance or archives.Allowance(limits.ARCHIVE_BYTES, limits.ENTRIES)
            yield from _in_archive(document, allowance, depth + 1)
        elif document.suffix in _ARCHIVE_SUFFIXES and not document.data.startswith(b"{"):
            raise InputError("it is not an archive, or a damaged one", "Export it again.")
        else:
            for content in read_drafts(document):
                yield Found(origin, content.at(origin) if isinstance(content, InputError) else content)
    except InputError as error:
        if depth and isinstance(error, archives.LimitError):
            raise
        yield Found(origin, error.at(origin))


def _in_archive(archive: Document, allowance: archives.Allowance, depth: int) -> Iterator[Found]:
    if depth > limits.ARCHIVE_DEPTH:
        cause = f"it has archives inside archives, more than {limits.ARCHIVE_DEPTH} deep"
        raise archives.LimitError(cause, "Unpack it, and import the folder.")
    for name, unpack in archives.entries(archive, allowance):
        if not name or _may_hold_recipes(name):
            origin = f"{archive.origin}/{name}" if name else archive.origin
            yield from _in_document(origin, unpack, allowance, depth)


def _may_hold_recipes(name: str) -> bool:
    path = PurePosixPath(name)
    known = path.suffix.casefold() in RECIPE_SUFFIXES | _ARCHIVE_SUFFIXES
    return known and not any(map(_is_hidden, path.parts))


def _is_hidden(name: str) -> bool:
    return name == "__MACOSX" or (name.startswith(".") and name != "..")


def _read_file(path: Path) -> Document:
    limit = limits.ARCHIVE_BYTES if path.suffix.casefold() in _ARCHIVE_SUFFIXES else limits.JSON_BYTES
    return Document(str(path), path.name, read_bytes(path, limit), partial(_read_beside, path.parent))


def _read_beside(folder: Path, name: str) -> bytes:
    try:
        path = (folder / name).resolve()
        is_ours = path.is_relative_to(folder.resolve()) and path.is_file()
        return read_bytes(path, limits.PICTURE_BYTES) if is_ours else b""
    except (InputError, OSError, ValueError, RuntimeError):
        return b""
