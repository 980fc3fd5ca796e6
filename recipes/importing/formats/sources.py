"""From a file, folder, archive or address to the recipes in it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice
from pathlib import Path, PurePosixPath

from recipes.errors import InputError
from recipes.files.textfile import read_bytes
from recipes.importing import limits
from recipes.importing.draft import Draft
from recipes.importing.formats import archives, nextcloud
from recipes.importing.formats.document import Document, no_recipe
from recipes.importing.formats.formats import RECIPE_SUFFIXES, read_drafts

_ARCHIVE_SUFFIXES = frozenset({".zip", ".tar", ".gz", ".tgz", ".paprikarecipes", ".paprikarecipe"})
_MENU_DEPTH = 2

Loader = Callable[[], Document]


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


def find(origin: str, load: Loader) -> Iterator[Found]:
    """The recipes in the document that `load` gives. There is always a result, and bad input is one."""
    return _at_least_one(origin, _while_fruitful(origin, _in_document(origin, load)))


def _at_least_one(origin: str, results: Iterator[Found]) -> Iterator[Found]:
    yield next(results, None) or Found(origin, no_recipe().at(origin))
    yield from results


def _while_fruitful(origin: str, results: Iterator[Found]) -> Iterator[Found]:
    failures = 0
    for found in results:
        failures = failures + 1 if isinstance(found.content, InputError) else 0
        if failures > limits.FAILURES:
            cause = f"{limits.FAILURES} things in a row could not be read, so the rest was not tried"
            yield Found(origin, InputError(cause, "Check that it is the right file.", file=origin))
            return
        yield found


def _in_folder(folder: Path) -> Iterator[Found]:
    files = list(islice(_files_below(folder), limits.ENTRIES + 1))
    if len(files) > limits.ENTRIES:
        cause = f"it holds more than {limits.ENTRIES:,} files"
        yield Found(str(folder), InputError(cause, "Name the folder with the recipes.", file=folder))
        return
    paths = (path for path in sorted(files) if _may_hold_recipes(path.name) and path.is_file())
    for origin, load in _linked({str(path): partial(_read_file, path) for path in paths}):
        yield from _while_fruitful(origin, _in_document(origin, load))


def _linked(files: Mapping[str, Loader]) -> Iterator[tuple[str, Loader]]:
    """The files of one export, each able to name the others' recipes."""
    recipes = [load for name, load in files.items() if name.endswith(nextcloud.FILE_NAME)]
    titles = cache(partial(nextcloud.titles_by_id, recipes))

    def with_titles(load: Loader) -> Document:
        return replace(load(), linked_titles=titles)

    return ((name, partial(with_titles, load)) for name, load in files.items())


def _files_below(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        # A browser keeps a saved page's frames and adverts in a folder that ends in "_files".
        folders[:] = [name for name in folders if not _is_hidden(name) and not name.endswith("_files")]
        yield from (Path(parent, name) for name in names)


def _in_document(
    origin: str, load: Loader, allowance: archives.Allowance | None = None, depth: int = 0
) -> Iterator[Found]:
    try:
        document = load()
        if archives.is_archive(document.data):
            allowance = allowance or archives.Allowance.for_archive(len(document.data))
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
    entries = archives.entries(archive, allowance)
    for name, unpack in _linked(
        {name: load for name, load in entries if not name or _may_hold_recipes(name)}
    ):
        yield from _in_document(
            f"{archive.origin}/{name}" if name else archive.origin, unpack, allowance, depth
        )


def _may_hold_recipes(name: str) -> bool:
    path = PurePosixPath(name)
    known = path.suffix.casefold() in RECIPE_SUFFIXES | _ARCHIVE_SUFFIXES
    return known and not any(map(_is_hidden, path.parts))


def _is_hidden(name: str) -> bool:
    return name == "__MACOSX" or (name.startswith(".") and name != "..")


def _read_file(path: Path) -> Document:
    limit = limits.ARCHIVE_BYTES if path.suffix.casefold() in _ARCHIVE_SUFFIXES else limits.JSON_BYTES
    beside = _read_from_root if path.suffix.casefold() == ".menu" else _read_beside
    return Document(str(path), path.name, read_bytes(path, limit), partial(beside, path.parent))


def _read_from_root(folder: Path, name: str) -> bytes:
    """A Cooklang menu names recipes from the root of its collection, which is its folder or one above."""
    roots = (folder, *folder.absolute().parents[:_MENU_DEPTH])
    return next(filter(None, (_read_beside(root, name) for root in roots)), b"")


def _read_beside(folder: Path, name: str) -> bytes:
    try:
        path = (folder / name).resolve()
        is_ours = path.is_relative_to(folder.resolve()) and path.is_file()
        return read_bytes(path, limits.PICTURE_BYTES) if is_ours else b""
    except (InputError, OSError, ValueError, RuntimeError):
        return b""
