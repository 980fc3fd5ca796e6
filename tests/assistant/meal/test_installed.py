"""Whole meals through the installed `chat --json`, with real kills."""

import csv
import io
import json
import subprocess
import sys
import time
from pathlib import Path

import pytest

from assistant.planning.menu import load_menu
from tests.assistant.meal.cooking import KITCHEN, recipe_file


class Chat:
    def __init__(self, *arguments):
        command = [Path(sys.executable).with_name("cookalong"), "chat", "--json", *arguments]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.line = json.loads(self.process.stdout.readline())

    def write(self, **line):
        print(json.dumps(line), file=self.process.stdin, flush=True)

    def send(self, **line):
        self.write(**line)
        self.line = json.loads(self.process.stdout.readline())

    def go_on(self, seconds_of=lambda action: 40):
        """Finish the action in hand, or else wait for the next word."""
        if now := self.line["now"]:
            self.send(at=max(self.line["at"] + 1, now[0]["start"] + seconds_of(now[0])), text="done")
        else:
            self.send(at=self.line["next_at"])

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def chat():
    started = []

    def start(*arguments):
        started.append(Chat(*arguments))
        return started[-1]

    yield start
    for each in started:
        if each.process.returncode is None:
            each.kill()


@pytest.fixture
def menu(tmp_path):
    (tmp_path / "kitchen.toml").write_text(KITCHEN)
    for dish in ("potatoes", "salad"):
        (tmp_path / f"{dish}.toml").write_text(recipe_file(dish))
    return tmp_path


def exported_steps(cookalong):
    rows = csv.DictReader(io.StringIO(cookalong("profile", "export").stdout.lstrip("\ufeff")))
    return sorted(row["step"] for row in rows)


def test_what_was_acknowledged_outlives_a_kill(chat, menu, cookalong):
    first = chat(menu)
    first.go_on()
    first.send(at=55, text="set a timer for five minutes")
    second_instance = cookalong("chat", "--json", "--resume")
    assert (second_instance.returncode, second_instance.stdout) == (2, "")
    first.kill()
    again = chat("--resume")
    assert [again.line[key] for key in ("at", "now", "timers")] == [
        first.line[key] for key in ("at", "now", "timers")
    ]


def test_kills_in_the_middle_of_a_reply_lose_and_double_nothing(chat, menu, cookalong):
    meal = chat(menu)
    for delay in (0.002, 0.01, 0.03):
        while not meal.line["now"]:
            meal.go_on()
        meal.write(at=meal.line["at"] + 40, text="done")
        time.sleep(delay)
        meal.kill()
        meal = chat("--resume")
    while not meal.line["finished"]:
        meal.go_on()
    assert exported_steps(cookalong) == ["boil", "bowl", "chop", "colander", "drain", "knife", "pot", "toss"]


def test_one_slow_meal_lengthens_that_cooks_next_plan_and_no_other(chat, cookalong, shared, home):
    folder = shared / "menus" / "paper-2"
    dinner = load_menu([str(folder)], home)

    def slowly(action):
        if action["kind"] == "wash":
            return dinner.kitchen.tools[action["tool"]].wash * 3 // 2
        return dinner.recipe(action["recipe"]).step(action["step"]).work * 3 // 2

    meal = chat(folder, "--user", "Ann", "--time-limit", "60")
    assert meal.line["total"] == 3300
    while not meal.line["finished"]:
        meal.go_on(slowly)
    totals = {
        user: json.loads(cookalong("plan", folder, "--json", "--user", user, "--time-limit", "60").stdout)[
            "total"
        ]
        for user in ("Ann", "Bo")
    }
    assert totals["Ann"] > 1.1 * 3300
    assert totals["Bo"] == 3300
