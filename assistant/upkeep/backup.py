"""Everything that a household has stored, as one zip file."""

from __future__ import annotations

import filecmp
import json
import shutil
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory, mkdtemp
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from assistant.home.folders import Home
from assistant.home.staging import staging
from assistant.home.store.database import connect, reading
from recipes.errors import InputError, quoted
from recipes.files.textfile import replacing

FORMAT = 2
MOST_FILES = 100_000
MOST_BYTES = 4_000_000_000
_MANIFEST = "cookalong-backup.json"
_MAKE_AGAIN = "Make it again with `cookalong backup` on the old machine."


@dataclass(frozen=True, slots=True)
class Restored:
    """What a restore did."""

    files: int
    replaced_in: Path | None
    """The folder that now holds the files which were in the way."""


def back_up(home: Home, archive: Path) -> int:
    """Write the archive, and give the number of files in it. A meal may be under way."""
    with TemporaryDirectory() as scratch:
        files = dict(_stored_files(home))
        if home.database.exists():
            files[home.database.name] = Path(scratch, home.database.name)
            with reading(home) as source, closing(sqlite3.connect(files[home.database.name])) as copy:
                source.backup(copy)
            connect(Home.at(Path(scratch))).close()  # A damaged copy must not pass for a backup.
        with replacing(archive) as file, ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as zipped:
            zipped.writestr(_MANIFEST, json.dumps({"format": FORMAT}))
            for name, path in files.items():
                zipped.write(path, name)
    return len(files)


def restore(home: Home, archive: Path, *, replace: bool = False) -> Restored:
    """Add an archive's files to a home. Nothing changes until all of it has been unpacked and checked."""
    with staging(home) as staged:
        try:
            names = _unpack(archive, home, staged)
            if staged.database.exists():
                connect(staged).close()
        except InputError as error:
            raise InputError(error.cause, error.cure, file=archive) from None
        new = [name for name in names if not _same(staged.data / name, _place_of(name, home))]
        in_the_way = [name for name in new if _place_of(name, home).exists()]
        if in_the_way and not replace:
            cure = "Add --replace to restore all the same; what is there now is then set aside, not deleted."
            raise InputError(f"it would replace {_place_of(in_the_way[0], home)}", cure, file=archive)
        aside = _set_aside(in_the_way, home) if in_the_way else None
        for name in new:
            with (staged.data / name).open("rb") as source, replacing(_place_of(name, home)) as target:
                shutil.copyfileobj(source, target)
    return Restored(len(names), aside)


def _stored_files(home: Home) -> Iterator[tuple[str, Path]]:
    for path in (home.kitchen, home.settings):
        if path.exists():
            yield path.name, path
    for path in sorted(home.recipes.rglob("*")):
        if path.is_file() and not path.name.startswith("."):  # Hidden files are indexes and drafts.
            yield path.relative_to(home.data).as_posix(), path


def _place_of(name: str, home: Home) -> Path:
    """Where an entry belongs. Any name but those that a backup holds is refused."""
    if known := {path.name: path for path in (home.kitchen, home.settings, home.database)}.get(name):
        return known
    parts = PurePosixPath(name).parts
    if len(parts) < 2 or parts[0] != home.recipes.name or ".." in parts:
        raise InputError(f"it holds {quoted(name)}, which is no part of a backup", _MAKE_AGAIN)
    return home.data.joinpath(*parts)


def _unpack(archive: Path, home: Home, staged: Home) -> list[str]:
    try:
        with ZipFile(archive) as zipped:
            entries = [entry for entry in zipped.infolist() if not entry.is_dir()]
            _refuse_too_large(entries, home)
            _check_manifest(zipped)
            names = [entry.filename for entry in entries if entry.filename != _MANIFEST]
            for name in names:
                _place_of(name, home)
            zipped.extractall(staged.data, names)
    except FileNotFoundError:
        raise InputError("there is no such file", "Check its name and folder.") from None
    except (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError):
        raise InputError("it is not a Cookalong backup, or it is damaged", _MAKE_AGAIN) from None
    return names


def _refuse_too_large(entries: list[ZipInfo], home: Home) -> None:
    """The sizes that entries declare can be trusted: with these two methods, no more is ever unpacked."""
    if any(entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for entry in entries):
        raise BadZipFile
    size = sum(entry.file_size for entry in entries)
    if len(entries) > MOST_FILES or size > MOST_BYTES:
        cause = f"it unpacks to more than {MOST_FILES:,} files or {MOST_BYTES / 1e9:g} GB"
        raise InputError(cause, "Check that it is the right file.")
    if 2 * size > shutil.disk_usage(home.data).free:
        raise InputError(f"restoring it needs {2 * size / 1e6:.0f} MB of disk", "Make room, and try again.")


def _check_manifest(zipped: ZipFile) -> None:
    with zipped.open(_MANIFEST) as manifest:
        if json.loads(manifest.read(10_000))["format"] > FORMAT:
            raise InputError("it was made by a newer Cookalong", "Update Cookalong to restore it.")


def _same(one: Path, other: Path) -> bool:
    return other.is_file() and filecmp.cmp(one, other, shallow=False)


def _set_aside(names: list[str], home: Home) -> Path:
    aside = Path(mkdtemp(prefix=f"replaced-{datetime.now():%Y-%m-%d}-", dir=home.data))
    for name in names:
        (aside / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(_place_of(name, home), aside / name)
    # An unfinished write belongs to the old database: SQLite would play it back onto the new one.
    unfinished = home.database.with_name(f"{home.database.name}-journal")
    if home.database.name in names and unfinished.exists():
        unfinished.replace(aside / unfinished.name)
    return aside
