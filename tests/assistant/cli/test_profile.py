import json
import sqlite3
from contextlib import closing

import pytest
from typer.testing import CliRunner

from assistant.cli.profile import app
from assistant.home.store import past_meals
from assistant.home.store.database import writing
from assistant.home.store.past_meals import PastMeal
from assistant.planning.menu import load_menu
from recipes.errors import InputError
from tests.assistant.profile.cooks import meal, store

HEADER = "user,recipe,step,skill,planned,seconds\n"
RECIPE = """format = 1
title = "Stew"
[[step]]
id = "s2"
do = "Work on the food."
work = "2m"
wait = "10m"
skill = "fry"
"""


def profile(*arguments, answer=None):
    return CliRunner().invoke(app, [*map(str, arguments)], input=answer, catch_exceptions=False).output


@pytest.fixture
def stew(tmp_path):
    (file := tmp_path / "stew.toml").write_text(RECIPE)
    return file


def test_a_new_user_is_told_so_and_no_file_is_made(home):
    assert "Cook 1 has no timings yet" in profile()
    assert "No one" in profile("users")
    assert "no such timings" in profile("timings")
    assert not home.database.exists()


def test_the_report_shows_skills_a_plot_and_past_meals_as_plain_text(home):
    store(home, meal(1.5), "monday")
    store(home, meal(1.2), "tuesday")
    with writing(home) as connection:
        past_meals.record(connection, "Ann", PastMeal("monday", 1e9, "[red]Stew\x1b[2J", 900, 1260))
    shown = profile("--user", "ann")
    assert shown.startswith("Ann: ")
    assert "chop" in shown
    assert "  50% slower │ ●\n" in shown
    assert shown.split()[-5:] == ["[red]Stew[2J", "15", "min", "21", "min"]
    assert "one of: Ann" in profile()


def test_a_doubtful_timing_is_found_corrected_and_deleted(home):
    store(home, meal(s4=30))
    assert profile("--user", "Ann", "timings", "--doubtful").splitlines()[1].split()[:3] == [
        "5",
        "stew",
        "s4",
    ]
    profile("correct", 5, "70 s")
    assert "1 min 10 s  corrected" in profile("timings", "--user", "Ann")
    profile("delete", 5)
    assert "s4" not in profile("timings", "--user", "Ann")


def test_why(home, stew):
    store(home, meal(1.5) * 2)
    assert "You have done it 2 times" in profile("why", stew, "s2", "--user", "Ann")
    assert "Four times in five" in profile("why", stew)
    with pytest.raises(InputError, match="Its steps are: s2"):
        profile("why", stew, "boil")


def test_a_lengthened_wait_is_offered_remembered_and_dropped(home, stew):
    for name in ("monday", "tuesday"):
        store(home, meal()[2:3], name, waited=780)
    assert "cookalong profile wait stew s2 13m --user Ann" in profile("--user", "Ann")
    profile("wait", stew, "s2", "13m", "--user", "Ann")
    assert "waits 13 min, not 10 min" in profile("--user", "Ann")
    profile("wait", stew, "s2", "10m", "--user", "Ann")
    assert "wait" not in profile("--user", "Ann")


def test_forgetting_asks_first(home):
    store(home, meal())
    profile("rename", "Ann", "Bo")
    profile("forget", "Bo", answer="n\n")
    assert profile("users") == "Bo\n"
    profile("forget", "Bo", answer="y\n")
    assert "No one" in profile("users")


def test_the_export_is_utf8_in_any_locale(cookalong, tmp_path):
    (file := tmp_path / "in.csv").write_text(HEADER + "花子,stew,s2,fry,120,150\n", encoding="utf-8")
    assert cookalong("profile", "import", file).stdout == "Added 1 timing.\n"
    assert "\n花子,stew" in cookalong("profile", "export", env={"PYTHONIOENCODING": "ascii"}).stdout


def test_a_newer_database_gets_one_message(cookalong, home):
    with closing(sqlite3.connect(home.database)) as connection:
        connection.execute("PRAGMA user_version = 99")
    done = cookalong("profile")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "Upgrade Cookalong" in done.stderr


def test_one_slow_meal_lengthens_that_users_plan_alone(cookalong, home, tmp_path):
    menu = ("miso-soup", "hamburg-steak")
    recipes = load_menu(menu, home).recipes
    before = json.loads(cookalong("plan", *menu, "--json").stdout)
    rows = (f"Ann,{r.id},{s.id},{s.skill},{s.work},{1.5 * s.work}\n" for r in recipes for s in r.steps)
    (file := tmp_path / "meal.csv").write_text(HEADER + "".join(rows))
    cookalong("profile", "import", file)
    ann, bo = (
        json.loads(cookalong("plan", *menu, "--json", "--user", user).stdout) for user in ("Ann", "Bo")
    )
    assert bo["total"] == before["total"]
    assert ann["total"] > 1.1 * before["total"]
