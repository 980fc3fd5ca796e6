"""A home and a backup in which every format has version 1."""

import csv
import io
import json
from pathlib import Path

from assistant.home.settings import load_settings
from assistant.planning.menu import load_kitchen
from assistant.profile.exchange.csv_file import export_csv
from recipes.kitchen import Tool
from recipes.library import Library

STORED = Path(__file__).with_name("1")


def test_settings_kitchen_and_recipes(stored):
    settings, kitchen, library = load_settings(stored), load_kitchen(stored), Library(stored.recipes)
    assert (settings.user, settings.theme, settings.volume, settings.wake_word) == (
        "Zoë",
        "light",
        60,
        "chef",
    )
    assert (kitchen.strict_washing, len(kitchen.tools)) == (True, 10)
    assert kitchen.tools["bowl"] == Tool(3, 30, dishwasher=True)
    steps = {entry.id: len(library.get(entry.id).steps) for entry in library.search() if entry.own}
    assert steps == {"fried-mushrooms": 3, "noodles": 4, "tomato-salad": 1}
    noodles = library.get("noodles")
    assert (noodles.step("toss").within, noodles.step("boil").wait) == ({"boil": 60}, 360)
    assert (stored.recipes / noodles.picture).is_file()


def test_every_timing_and_past_meal(stored):
    then = list(csv.DictReader(io.StringIO((STORED / "timings.csv").read_text(encoding="utf-8"))))
    now = list(csv.DictReader(io.StringIO(export_csv(stored))))
    assert len(then) == 9
    assert [{column: row[column] for column in then[0]} for row in now] == then


def test_the_unfinished_meal_resumes_and_can_be_finished(stored, cookalong):
    words = [{"at": 200 + 1000 * turn, "text": f"cook {turn % 2 + 1} done"} for turn in range(50)]
    done = cookalong("chat", "--json", "--resume", stdin="\n".join(map(json.dumps, words)))
    first, *_, last = map(json.loads, done.stdout.splitlines())
    assert first["at"] == 144
    assert [(action["cook"], action["step"]) for action in first["now"]] == [(1, "chives"), (2, "water")]
    assert [(timer["name"], timer["left"], timer["paused"]) for timer in first["timers"]] == [
        ("tea", 1296, True)
    ]
    assert last["finished"]
