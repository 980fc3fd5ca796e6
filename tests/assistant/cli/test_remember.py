import json
import re

import pytest
from typer.testing import CliRunner

from assistant.cli import build_app
from recipes.errors import InputError


def run(*arguments):
    return CliRunner().invoke(build_app(arguments[:1]), arguments, catch_exceptions=False).output


def test_people_get_the_usual_and_programs_what_they_got():
    before = run("shop", "pancakes", "--json")
    run("remember", "usual", "--serves", "12")
    assert run("remember", "usual", "--user", "Sam") == "The usual: Sam, 12 servings.\n"
    run("remember", "menu", "Brunch", "pancakes")
    assert run("recipes", "menus").startswith("brunch ")
    assert "(serves 12)" in run("shop", "brunch")
    assert run("shop", "pancakes", "--json") == before
    run("forget", "usual")
    run("forget", "menu", "brunch")
    assert run("remember").startswith("Nothing")


def test_the_saved_list_is_ticked_by_name():
    with pytest.raises(InputError, match="no list is saved"):
        run("shop")
    run("shop", "pancakes", "--save", "--add", "oat milk", "--add", "oat cakes")
    assert "[x] milk" in run("shop", "--tick", "Milk")
    with pytest.raises(InputError, match="fits several"):
        run("shop", "--tick", "oat")
    assert [line["food"] for line in json.loads(run("shop", "--json"))["lines"] if line["ticked"]] == ["milk"]
    assert "nothing to buy" in run("shop", "--clear")


def test_the_printed_plan_has_a_column_for_each_cook_and_the_notes(tmp_path):
    run("remember", "note", "miso-soup", "less <salt> [bold]")
    meal = ("print", "miso-soup", "--user", "Sam", "--user", "Ada", "--serve-at", "tomorrow 19:00")
    text = run(*meal)
    assert re.search(r"^Sam +\| Ada$", text, re.MULTILINE)
    assert "less <salt> [bold]" in text
    assert "19:00 DINNER" in text
    run(*meal, "--to", str(file := tmp_path / "plan.html"))
    assert "less &lt;salt&gt;" in file.read_text(encoding="utf-8")
    assert json.loads(run("remember", "--json"))["notes"] == {"miso-soup": "less <salt> [bold]"}
    assert "Your note: less" in run("recipes", "show", "miso-soup")
