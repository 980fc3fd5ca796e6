"""Opening the database: its format version, its migrations, and what to say when it cannot be used.

Format version N is made from the one before by every file `migrations/NNN-*.sql`, in order of name. A
released file is never edited.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from json import JSONDecodeError
from pathlib import Path

from assistant.home.folders import Home
from recipes.errors import InputError

FORMAT = 2
_APPLICATION_ID = int.from_bytes(b"Cook")
_MIGRATIONS = Path(__file__).with_name("migrations")
_BUSY_SECONDS = 10
_QUICKLY_CHECKED_BYTES = 2_000_000
_UNWRITABLE = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_FULL)
_RESTORE = "It was left as it is. Move it aside, then start afresh or use `cookalong restore`."


def connect(home: Home) -> sqlite3.Connection:
    """The database, checked, and made or brought up to date. What it commits is on disk.

    It commits each statement unless that is inside `transaction`. Any thread may use it, one at a time.
    """
    with explained(home.database):
        home.data.mkdir(parents=True, exist_ok=True)
        return _open(home.database, check=True)


@contextmanager
def reading(home: Home) -> Iterator[sqlite3.Connection]:
    """The database for a look; where there is none, an empty one in memory, so that no file is made.

    Damage in a large file is noticed only where it is read, since a check of the whole would hold up a plan.
    """
    path = home.database
    with explained(path):
        size = path.stat().st_size if path.exists() else 0
        opened = _open(path if size else ":memory:", check=size < _QUICKLY_CHECKED_BYTES, to_look=True)
        with closing(opened) as connection:
            yield connection


@contextmanager
def writing(home: Home) -> Iterator[sqlite3.Connection]:
    """The database for one change, which is made whole or not at all."""
    with explained(home.database), closing(connect(home)) as connection, transaction(connection):
        yield connection


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    """Commit all that the block does, or none of it."""
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        yield


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure of the database or its disk into an InputError."""
    try:
        yield
    except OSError as error:
        cure = "Check that the disk has room and that you may write there."
        raise InputError(f"the database cannot be used ({error.strerror})", cure, file=path) from None
    except sqlite3.ProgrammingError:
        raise
    except sqlite3.DatabaseError as error:
        raise _explanation(error).at(path) from None
    except (UnicodeDecodeError, JSONDecodeError):  # Damage inside a text, which SQLite's check passes over.
        raise InputError("the database is damaged", _RESTORE, file=path) from None


def _explanation(error: sqlite3.DatabaseError) -> InputError:
    match getattr(error, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return InputError("another program is using the database", "Close it, and try again.")
        case sqlite3.SQLITE_FULL:
            return InputError("the disk is full", "Make room, and try again.")
        case sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM | sqlite3.SQLITE_IOERR:
            cure = "Check that the disk has room and that you may read and write there."
            return InputError(f"the database cannot be used ({error})", cure)
        case _:
            return InputError(f"the database is damaged ({error})", _RESTORE)


def _open(path: Path | str, *, check: bool, to_look: bool = False) -> sqlite3.Connection:
    connection = sqlite3.connect(path, _BUSY_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        version = _version(connection, path)
        if check and connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise InputError("the database is damaged", _RESTORE, file=path)
        # The rollback journal keeps all in one file; EXTRA makes its commits outlast a power cut.
        connection.execute("PRAGMA synchronous = EXTRA")
        connection.execute("PRAGMA secure_delete = ON")
        if version < FORMAT:
            try:
                _migrate(connection, path)
            except sqlite3.OperationalError as error:
                if not (to_look and error.sqlite_errorcode & 0xFF in _UNWRITABLE):
                    raise
                connection = _moved_to_memory(connection)
                _migrate(connection, path)
        connection.execute("PRAGMA foreign_keys = ON")
    except BaseException:
        connection.close()
        raise
    return connection


def _moved_to_memory(connection: sqlite3.Connection) -> sqlite3.Connection:
    """A copy of an older file that cannot be written, which can be brought up to date for a look."""
    copy = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    connection.backup(copy)
    connection.close()
    return copy


def _version(connection: sqlite3.Connection, path: Path | str) -> int:
    """The file's format version, which is 0 for an empty one."""
    application, version, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if version > FORMAT:
        cause = f"the database has format {version}, from a newer Cookalong; this one reads up to {FORMAT}"
        raise InputError(cause, "It was left as it is. Upgrade Cookalong.", file=path)
    if (version or tables) and not (application == _APPLICATION_ID and version > 0):
        raise InputError("it is not a Cookalong database", _RESTORE, file=path)
    return int(version)


def _migrate(connection: sqlite3.Connection, path: Path | str) -> None:
    with transaction(connection):
        # Asked again under the lock: another process may have just done this.
        for version in range(_version(connection, path) + 1, FORMAT + 1):
            for file in sorted(_MIGRATIONS.glob(f"{version:03}-*.sql")):
                for statement in _statements(file.read_text(encoding="utf-8")):
                    connection.execute(statement)
        connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {FORMAT}")


def _statements(script: str) -> Iterator[str]:
    """A script's statements, one by one: `executescript` would commit the transaction around them."""
    statement = ""
    for line in script.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""
