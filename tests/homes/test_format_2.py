"""A home and a backup in which the recipes, the database and the journal have version 2."""

import json
from pathlib import Path

from recipes.library import Library
from recipes.recipe import Call, Need

STORED = Path(__file__).with_name("2")


def test_recipes(stored):
    library = Library(stored.recipes)
    pears, imported = library.get("seared-pears"), library.get("spaghetti-with-garlic")
    assert (pears.course, pears.step("plate").needs) == ("dessert", (Need("syrup"),))
    assert (pears.step("cream").keeps, pears.step("cream").kept) == (86400, "fridge")
    assert pears.step("sear").calls == (Call(180, "Turn the pears."),)
    assert [question.id for question in imported.questions] == ["drain-3"]
    assert "according to the packet" in imported.original.text


def test_what_is_remembered(stored, cookalong):
    remembered = json.loads(cookalong("remember", "--json").stdout)
    assert remembered["usual"] == {"cooks": ["Zoë"], "serves": 2}
    assert remembered["notes"] == {"seared-pears": "less butter next time"}
    assert [menu["dishes"] for menu in remembered["menus"]] == [
        ["spaghetti-with-garlic", "seared-pears", "syrup"]
    ]
    lines = {line["food"]: line["ticked"] for line in json.loads(cookalong("shop", "--json").stdout)["lines"]}
    assert (lines["pears"], lines["garlic"], lines["kitchen foil"]) == (True, False, False)


def test_the_unfinished_meal_resumes_with_its_heat_and_can_be_finished(stored, cookalong):
    words = [{"at": 600 + 400 * turn, "text": "done"} for turn in range(40)]
    done = cookalong("chat", "--json", "--resume", stdin="\n".join(map(json.dumps, words)))
    first, *_, last = map(json.loads, done.stdout.splitlines())
    assert (first["at"], list(first["courses"])) == (120, ["main", "dessert"])
    assert [(timer["name"], timer["left"]) for timer in first["timers"]] == [("water", 420), ("tea", 1140)]
    assert [heat["foods"] for heat in first["heat"]] == [["water"]]
    assert (last["finished"], last["heat"]) == (True, [])
