import zipfile
from contextlib import closing

import pytest

from assistant.home.folders import Home
from assistant.home.lock import MealLock
from assistant.home.settings import change_settings, load_settings
from assistant.home.store.database import connect
from assistant.profile.exchange.csv_file import export_csv, import_csv
from assistant.upkeep import backup
from assistant.upkeep.backup import back_up, restore
from recipes.errors import InputError


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != "meal.lock"]
    return {path.relative_to(folder): path.read_bytes() for path in files}


@pytest.fixture
def archive(home, tmp_path):
    change_settings(home, user="Sam")
    (home.recipes / "pictures").mkdir(parents=True)
    (home.recipes / "pictures" / "crêpe.jpg").write_bytes(b"\xff\xd8")
    timings = tmp_path / "timings.csv"
    timings.write_text("user,recipe,step,skill,planned,seconds\nSam,soup,leek,chop,60,75\n")
    import_csv(home, timings)
    assert back_up(home, tmp_path / "all.zip") == 3
    return tmp_path / "all.zip"


@pytest.fixture
def new(tmp_path):
    return Home(tmp_path / "new" / "config", tmp_path / "new" / "data", tmp_path / "new" / "logs")


def test_everything_reaches_a_home_with_other_folders(home, archive, new):
    restore(new, archive)
    assert load_settings(new).user == "Sam"
    assert contents(new.recipes) == contents(home.recipes)
    assert export_csv(new) == export_csv(home)
    assert restore(new, archive).replaced_in is None


def test_files_in_the_way_are_refused_and_then_set_aside(archive, new):
    change_settings(new, user="Kim")
    with pytest.raises(InputError, match="--replace"):
        restore(new, archive)
    assert not contents(new.data)
    aside = restore(new, archive, replace=True).replaced_in
    assert (load_settings(new).user, load_settings(Home.at(aside)).user) == ("Sam", "Kim")


@pytest.mark.parametrize("name", ["../out", "recipes/../../out", "/out", "other.txt"])
def test_an_entry_cannot_land_outside_its_folder(archive, new, name):
    with zipfile.ZipFile(archive, "a") as zipped:
        zipped.writestr(name, "x")
    with pytest.raises(InputError, match="no part of a backup"):
        restore(new, archive)
    assert not contents(new.data.parent)


def test_a_damaged_or_oversized_archive_changes_nothing(archive, new, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(backup, "MOST_BYTES", 100)
        with pytest.raises(InputError, match="unpacks to more than"):
            restore(new, archive)
    archive.write_bytes(archive.read_bytes()[:-40])
    with pytest.raises(InputError, match="damaged"):
        restore(new, archive)
    assert not contents(new.data)


def test_a_database_from_a_newer_release_is_not_restored(home, archive, new, tmp_path):
    with closing(connect(home)) as connection:
        connection.execute("PRAGMA user_version = 99")
    with zipfile.ZipFile(tmp_path / "newer.zip", "w") as zipped:
        zipped.writestr("cookalong-backup.json", '{"format": 1}')
        zipped.write(home.database, home.database.name)
    with pytest.raises(InputError, match=r"newer\.zip.*format 99"):
        restore(new, tmp_path / "newer.zip")


def test_nothing_is_restored_under_a_running_meal(archive, new):
    with closing(MealLock(new)), pytest.raises(InputError, match="is cooking"):
        restore(new, archive)
