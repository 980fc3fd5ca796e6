import shutil
import sqlite3
from pathlib import Path

import pytest

from assistant.cookbook import remembered
from assistant.cookbook.remembered import Habit, Remembered, recall
from assistant.cookbook.shopping import add_line, stored_list
from assistant.home.folders import Home
from assistant.home.settings import change_settings
from assistant.home.store import database, dishes, users
from assistant.home.store.database import reading, writing
from assistant.service.usual import with_usual
from assistant.talk.choice import Choice
from assistant.upkeep.backup import back_up, restore
from recipes.errors import InputError

FORMAT_1 = Path(__file__).parents[2] / "homes" / "1"


def rows(connection, tables):
    return {table: connection.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


@pytest.mark.parametrize("source", ["folder", "backup", "read-only"])
def test_a_first_version_database_keeps_every_row_and_tells_what_was_cooked(home, source, monkeypatch):
    connect = sqlite3.connect
    old = connect(f"file:{FORMAT_1 / 'home/cookalong.db'}?immutable=1", uri=True)
    tables = [name for (name,) in old.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
    before = rows(old, tables)
    old.close()
    if source == "backup":
        restore(home, FORMAT_1 / "backup.zip")
    else:
        shutil.copytree(FORMAT_1 / "home", home.data, dirs_exist_ok=True)

    def read_only(path, *more, **options):
        return connect(f"file:{path}?mode=ro" if path == home.database else path, *more, uri=True, **options)

    if source == "read-only":
        monkeypatch.setattr(sqlite3, "connect", read_only)
    with reading(home) as connection:
        assert connection.execute("PRAGMA user_version").fetchone() == (database.FORMAT,)
        assert rows(connection, tables) == before
    assert recall(home) == Remembered(last_cooked={"noodles": before["past_meals"][0][2]})


def test_a_backup_holds_all_that_is_remembered(home, tmp_path):
    remembered.save_menu(home, "Zoë’s Friday", ["miso-soup", "pasta-night"])
    remembered.set_note(home, "miso-soup", "less salt'); DROP TABLE users; --")
    remembered.set_usual(home, Habit(("Sam", "Zoë"), 4))
    add_line(home, "milk")
    with writing(home) as connection:
        dishes.record_cooked(connection, "a", ["miso-soup"], 5)
    back_up(home, tmp_path / "backup.zip")
    restore(other := Home.at(tmp_path / "other"), tmp_path / "backup.zip")
    assert recall(other) == recall(home)
    assert recall(other).menu("zoe's friday").dishes[:2] == ("miso-soup", "spaghetti-pomodoro")
    assert (recall(other).usual, recall(other).last_cooked) == ((("Sam", "Zoë"), 4), {"miso-soup": 5})
    assert recall(other).notes["miso-soup"].startswith("less salt")
    assert [line.food for line in stored_list(other).lines] == ["milk"]


@pytest.mark.parametrize(
    ("title", "names", "message"),
    [
        ("Miso Soup", ["pancakes"], "already has"),
        ("taco night", ["pancakes"], "already has"),
        ("!!", ["pancakes"], "letters"),
        ("x" * 61, ["pancakes"], "too long"),
        ("Friday", [], "no dish"),
        ("Friday", ["pancake-soup"], "no dish"),
    ],
)
def test_a_menu_never_hides_a_dish_and_holds_only_the_librarys(home, title, names, message):
    with pytest.raises(InputError, match=message):
        remembered.save_menu(home, title, names)
    assert recall(home) == Remembered()


def test_forgetting(home):
    remembered.save_menu(home, "Friday", ["pancakes"])
    remembered.set_note(home, "pancakes", " more\n\x1b[2Jsugar ")
    assert recall(home).notes == {"pancakes": "more [2Jsugar"}
    with pytest.raises(InputError, match='mean "friday"'):
        remembered.forget_menu(home, "fryday")
    remembered.forget_menu(home, "FRIDAY")
    remembered.set_note(home, "pancakes", "")
    assert recall(home) == Remembered()


def test_what_is_chosen_twice_running_becomes_the_usual(home):
    usual = []
    for chosen in [(("Sam",), 4), (("sam",), 12), (("Al",), 4), ((), 4), ((), None), ((), None)]:
        remembered.notice_habit(home, Habit(*chosen))
        usual.append(recall(home).usual)
    assert usual == [((), None), (("Sam",), None), (("Sam",), None), *[(("Sam",), 4)] * 3]


def test_the_usual_follows_a_profile_and_gives_way_to_a_choice(home):
    remembered.set_usual(home, Habit(("Sam", "Al"), 4))
    with writing(home) as connection:
        users.rename(connection, "Sam", "Samira")
        users.remove(connection, "Al")
    assert with_usual(Choice(), home) == Choice(users=("Samira",), serves=4)
    assert with_usual(Choice(users=("Jo",), serves=1), home) == Choice(users=("Jo",), serves=1)
    change_settings(home, user="Kim")
    assert with_usual(Choice(), home) == Choice(serves=4)
