import json

import pytest

GUESSED = """title = "[bold]Stew\\u001b[2J"
[[step]]
id = "stew"
do = "Stew the plums."
wait = "10m"
tools = ["tagine"]
guessed = ["wait"]
"""


@pytest.fixture
def stew(home):
    home.recipes.mkdir()
    (home.recipes / "stew.toml").write_text(GUESSED)


def test_the_list_names_each_dish_and_owns_up_to_a_broken_one(cookalong, home, stew):
    (home.recipes / "bad.toml").write_text("title =")
    done = cookalong("recipes")
    assert done.returncode == 0
    assert "miso-soup" in done.stdout
    assert "[bold]Stew[2J" in done.stdout
    assert "recipes check" in done.stderr


def test_search_as_json(cookalong):
    done = cookalong(
        "recipes", "search", "soup", "--within", "half an hour", "--without", "dairy, nuts", "--json"
    )
    assert [entry["id"] for entry in json.loads(done.stdout)["recipes"]] == ["miso-soup"]


def test_show_scales_and_draws_the_graph(cookalong):
    shown = cookalong("recipes", "show", "hamburg-steak", "--serves", "4", "--units", "us").stdout
    assert all(part in shown for part in ("14 oz minced beef", "Shape 4 oval patties", "160 °F", "●─┘"))


def test_show_lists_the_guesses_even_where_a_tool_is_missing(cookalong, stew):
    assert "stew: wait (10 min)" in cookalong("recipes", "show", "stew").stdout


def test_show_as_json(cookalong):
    (recipe,) = json.loads(cookalong("recipes", "show", "miso-soup", "--json").stdout)["recipes"]
    assert (recipe["serve_within"], recipe["steps"][-1]["within"]) == (300, {"miso": 300})


def test_menus_as_json(cookalong):
    menus = json.loads(cookalong("recipes", "menus", "--json").stdout)["menus"]
    assert {
        "id": "taco-night",
        "title": "Taco night",
        "dishes": ["beef-tacos", "guacamole", "fruit-salad"],
    } in menus


def test_a_recipe_is_started_checked_and_removed(cookalong, home):
    assert str(home.recipes / "pea-soup.toml") in cookalong("recipes", "new", "Pea soup").stdout
    assert cookalong("recipes", "check").stdout == "pea-soup: sound\n"
    assert cookalong("recipes", "remove", "pea-soup").returncode == 0
    done = cookalong("recipes", "show", "pea-soup")
    assert (done.returncode, done.stdout) == (2, "")


def test_check_reports_every_fault_and_goes_on(cookalong, home, stew):
    (home.recipes / "bad.toml").write_text("title =")
    done = cookalong("recipes", "check", "bad", "stew", "miso-soup")
    assert (done.returncode, done.stdout) == (2, "miso-soup: sound\n")
    assert "bad.toml, line 1" in done.stderr
    assert "tagine" in done.stderr


def test_the_graph_is_drawn_on_a_terminal_without_unicode(cookalong):
    assert (
        "*-+  simmer" in cookalong("recipes", "show", "miso-soup", env={"PYTHONIOENCODING": "ascii"}).stdout
    )
