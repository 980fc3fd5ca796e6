import json

import pytest

from assistant.cookbook.importing import Fate, Pasted, import_sources, read_foreign
from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import read_recipe
from tests.recipes.importing.formats.reading import PNG, SOUP, zipped


def run(folder, *sources):
    return list(import_sources(sources, folder, ordinary_kitchen()))


def test_a_recipe_is_written_once(tmp_path):
    first, second = run(tmp_path, Pasted(SOUP), Pasted(SOUP))
    assert (first.fate, second.fate) == (Fate.WRITTEN, Fate.ALREADY_THERE)
    assert read_recipe(tmp_path / "leek-soup.toml") == first.recipe == second.recipe


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "leek-soup.toml").write_text("my own")
    [outcome] = run(tmp_path, Pasted(SOUP))
    assert (outcome.recipe.id, (tmp_path / "leek-soup.toml").read_text()) == ("leek-soup-2", "my own")
    assert "is taken" in outcome.remarks[0]


def test_a_built_in_dish_is_not_hidden(home):
    [outcome] = run(home.recipes, Pasted(SOUP.replace("Leek soup", "Miso soup")))
    assert outcome.recipe.id == "miso-soup-2"


@pytest.mark.parametrize("title", ["../../up", "/abs", "kitchen", "?!", "x" * 500])
def test_a_title_or_an_entry_cannot_leave_the_folder(tmp_path, title):
    (tmp_path / "book.zip").write_bytes(zipped({"../../up.md": SOUP.replace("Leek soup", title)}))
    [outcome] = run(tmp_path / "out", str(tmp_path / "book.zip"))
    assert outcome.recipe.path.parent == tmp_path / "out"
    assert outcome.recipe.path.name != "kitchen.toml"
    assert len(list(tmp_path.rglob("*.*"))) == 2


def test_a_picture_is_saved_beside_the_recipe(tmp_path):
    (tmp_path / "soup.md").write_text(SOUP)
    (tmp_path / "soup.png").write_bytes(PNG)
    [outcome] = run(tmp_path / "out", str(tmp_path / "soup.md"))
    assert (tmp_path / "out" / outcome.recipe.picture).read_bytes() == PNG


def test_a_recipe_file_of_our_own_is_copied_as_it_is(tmp_path):
    text = '# Mine\nformat = 1\ntitle = "Tea"\n[[step]]\nid = "pour"\ndo = "Pour."\n'
    (tmp_path / "my-tea.toml").write_text(text)
    [outcome] = run(tmp_path / "out", str(tmp_path / "my-tea.toml"))
    assert (outcome.recipe.id, outcome.recipe.path.read_text()) == ("my-tea", text)


@pytest.mark.parametrize("source", ["missing.md", "", "www.example.org/soup", "x" * 5000, "nul\0"])
def test_a_bad_source_is_reported_and_the_rest_go_on(tmp_path, source):
    assert [outcome.fate for outcome in run(tmp_path, source, Pasted(SOUP))] == [Fate.FAILED, Fate.WRITTEN]


def test_a_foreign_file_is_read_without_being_saved(tmp_path):
    (tmp_path / "supper.md").write_text(SOUP)
    (tmp_path / "book.zip").write_bytes(zipped({"a.md": SOUP, "b.md": SOUP}))
    ids = [
        recipe.id
        for name in ("supper.md", "book.zip")
        for recipe in read_foreign(tmp_path / name, ordinary_kitchen())
    ]
    assert ids == ["supper", "leek-soup", "leek-soup-2"]
    assert len(list(tmp_path.iterdir())) == 2


def test_a_foreign_file_without_a_recipe(tmp_path):
    (tmp_path / "letter.txt").write_text("Dear Sir")
    with pytest.raises(InputError, match=r"letter\.txt: no recipe"):
        read_foreign(tmp_path / "letter.txt", ordinary_kitchen())


@pytest.mark.parametrize("kind", ["cooklang", "exports"])
def test_outside_samples_import(shared, tmp_path, kind):
    outcomes = run(tmp_path, str(shared / "data" / kind))
    assert {outcome.fate for outcome in outcomes} == {Fate.WRITTEN}
    assert all(read_recipe(outcome.recipe.path) == outcome.recipe for outcome in outcomes)


def test_the_command_imports_standard_input_into_the_library(cookalong):
    done = cookalong("import", "-", "missing.md", stdin=SOUP)
    assert (done.returncode, done.stderr.count("\n")) == (0, 1)
    assert "leek-soup: Leek soup (2 steps), written" in done.stdout
    assert "1 written, 1 failed" in done.stdout
    plan = json.loads(cookalong("plan", "leek-soup", "--json").stdout)
    assert plan["serve"] > 1200


def test_the_command_fails_when_it_finds_nothing(cookalong, tmp_path):
    done = cookalong("import", "-", "--to", tmp_path, "--json", stdin="Dear Sir")
    assert (done.returncode, json.loads(done.stdout)["recipes"][0]["outcome"]) == (2, "failed")
    assert done.stderr.startswith("standard input: no recipe was found")
