"""A folder of recipe files, and the index that spares reading them all again."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

from recipes.errors import InputError
from recipes.files.recipe_file import read_recipe
from recipes.files.textfile import write_atomically
from recipes.library.entry import RecipeSummary

INDEX_FILE = ".index.json"
# Raise it when an entry's fields, or the way that they are made, change: an older index is then rebuilt.
_INDEX_FORMAT = 2
_FIELDS = [field.name for field in fields(RecipeSummary)]
_TYPES_IN_ROW = [str, str, str, list, int, int, int, bool, str, str]
_Known = dict[str, tuple[str, RecipeSummary]]


class Shelf:
    """The recipes in one folder. The files are the truth: the index only saves time, and may be deleted."""

    def __init__(self, folder: Path, *, own: bool) -> None:
        self.folder, self._own = folder, own
        self._known: _Known | None = None

    def files(self) -> dict[str, str]:
        """The name of each recipe's file, by its id."""
        try:
            names = sorted(path.name for path in os.scandir(self.folder))
        except FileNotFoundError:
            return {}
        except OSError as error:
            cause = f"the folder of recipes cannot be read ({error.strerror})"
            raise InputError(
                cause, "Check that it is a folder that you may read.", file=self.folder
            ) from None
        return {name[: -len(".toml")]: name for name in names if _is_recipe(name)}

    def read(self) -> tuple[list[RecipeSummary], list[InputError]]:
        """An entry for each sound file, and an error for each other. Only changed files are opened."""
        known = self._load_index() if self._known is None else self._known
        fresh: _Known = {}
        faults = []
        for name in self.files().values():
            stamp = self._stamp(name)
            try:
                is_known = name in known and known[name][0] == stamp
                fresh[name] = known[name] if is_known else (stamp, self._entry(name))
            except InputError as error:
                faults.append(error)
        if self._own and fresh != known:
            self._save_index(fresh)
        self._known = fresh
        return [entry for _, entry in fresh.values()], faults

    def _entry(self, name: str) -> RecipeSummary:
        return RecipeSummary.of(read_recipe(self.folder / name), own=self._own)

    def _stamp(self, name: str) -> str:
        try:
            status = os.stat(f"{self.folder}/{name}")  # noqa: PTH116 (a Path for each file triples the cost)
        except OSError:
            return ""
        return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"

    def _load_index(self) -> _Known:
        try:
            index = json.loads((self.folder / INDEX_FILE).read_bytes())
            if index["format"] == _INDEX_FORMAT:
                return {name: (stamp, _entry_from(row)) for name, (stamp, *row) in index["files"].items()}
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            pass
        return {}

    def _save_index(self, known: _Known) -> None:
        files = {
            name: [stamp, *(getattr(entry, key) for key in _FIELDS)] for name, (stamp, entry) in known.items()
        }
        with suppress(InputError):  # A folder that cannot be written still lists, only more slowly.
            write_atomically(self.folder / INDEX_FILE, json.dumps({"format": _INDEX_FORMAT, "files": files}))


def _is_recipe(name: str) -> bool:
    return name.lower().endswith(".toml") and name[0] != "." and name.lower() != "kitchen.toml"


def _entry_from(row: list[Any]) -> RecipeSummary:
    if list(map(type, row)) != _TYPES_IN_ROW:
        raise TypeError(row)
    recipe_id, title, description, tags, *rest = row
    return RecipeSummary(recipe_id, title, description, tuple(tags), *rest)
