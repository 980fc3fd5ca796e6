import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from assistant.home.store import database, timings, users
from assistant.home.store.database import connect, reading, writing
from recipes.errors import InputError
from tests.assistant.profile.cooks import meal, store


def run(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(statement).fetchone()


def newer(path):
    run(path, f"PRAGMA user_version = {database.FORMAT + 1}")


def foreign(path):
    path.unlink()
    run(path, "CREATE TABLE other (thing)")


def cut_short(path):
    path.write_bytes(path.read_bytes()[:10_000])


def overwritten(path):
    data = path.read_bytes()
    path.write_bytes(data[:-4096] + b"\xff" * 4096)


def garbled(path):
    path.write_bytes(path.read_bytes().replace(b"CREATE TABLE users", b"CREATE TA\xc2LE users"))


def text(path):
    path.write_text("shopping list\n" * 50)


@pytest.mark.parametrize("opening", [reading, writing])
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (newer, "newer"),
        (foreign, "not a Cookalong"),
        (cut_short, "damaged"),
        (overwritten, "damaged"),
        (garbled, "damaged"),
        (text, "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_and_left_untouched(home, opening, spoil, message):
    store(home, meal() * 10)
    spoil(home.database)
    before = home.database.read_bytes()
    with pytest.raises(InputError, match=f"cookalong.db: .*{message}"), opening(home):
        pass
    assert [file.read_bytes() for file in home.data.iterdir()] == [before]


def test_a_folder_in_the_files_place_gets_a_message(home):
    home.database.mkdir()
    with pytest.raises(InputError, match="cannot be used"):
        connect(home)


def test_a_full_disk_gets_a_message_and_loses_nothing(home):
    def fill():
        with writing(home) as connection:
            connection.execute("PRAGMA max_page_count = 1")
            timings.add(connection, meal() * 100)

    store(home, meal())
    with pytest.raises(InputError, match="disk is full"):
        fill()
    assert run(home.database, "SELECT count(*) FROM timings") == (12,)


def test_several_may_make_the_file_at_once(home):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda name: store(home, meal(user=name)), "abcd"))
    with reading(home) as connection:
        assert users.names(connection) == [*"abcd"]


def test_a_migration_is_made_whole_or_not_at_all(home, tmp_path, monkeypatch):
    store(home, meal())
    folder = shutil.copytree(database._MIGRATIONS, tmp_path / "migrations")
    monkeypatch.setattr(database, "_MIGRATIONS", folder)
    monkeypatch.setattr(database, "FORMAT", version := database.FORMAT + 1)
    (folder / f"{version:03}-a.sql").write_text(
        "-- A note; a column.\nALTER TABLE timings ADD note DEFAULT 'x';\n"
    )
    (broken := folder / f"{version:03}-b.sql").write_text("DROP TABLE absent;\n")
    with pytest.raises(InputError):
        connect(home)
    assert run(home.database, "PRAGMA user_version") == (version - 1,)
    broken.unlink()
    connect(home).close()
    assert run(home.database, "SELECT count(note) FROM timings") == (12,)
    assert run(home.database, "PRAGMA user_version") == (version,)
