"""Imported recipes that need each other, and reading one again."""

import json
from dataclasses import replace

import pytest

from assistant.cli import import_
from assistant.cookbook.importing import Fate, import_again, import_sources, read_foreign
from assistant.planning.links import MissingDishError
from assistant.planning.menu import load_menu, needed_beside
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import read_recipe, save_recipe
from recipes.recipe import Need

KITCHEN = ordinary_kitchen()
TART = "Slice the @leeks{2}.\n\nLine a tin with the @./Pastry{300%g}.\n\nBake at 190 C for ~{30%minutes}.\n"
PASTRY = "---\ntitle: Short pastry\n---\nRub the @butter{100%g} into the @flour{200%g}.\n"


@pytest.fixture
def book(tmp_path):
    folder = tmp_path / "book"
    folder.mkdir()
    (folder / "Leek tart.cook").write_text(TART)
    (folder / "Pastry.cook").write_text(PASTRY)
    return folder


def run(folder, *sources):
    return {one.recipe.id: one for one in import_sources(list(map(str, sources)), folder, KITCHEN)}


def test_the_step_that_takes_a_linked_recipe_waits_for_it(book, home):
    tart = run(home.recipes, book)["leek-tart"]
    needs = {step.do[:4]: step.needs for step in tart.recipe.steps if step.needs}
    assert (needs, tart.remarks) == ({"Line": (Need("short-pastry"),)}, ())
    assert [name for name, _ in needed_beside(["leek-tart"], home)] == ["short-pastry"]
    assert len(load_menu(["leek-tart", "short-pastry"], home).recipes) == 2
    with pytest.raises(MissingDishError):
        load_menu(["leek-tart"], home)


def test_a_second_import_and_a_second_reading_change_nothing(book, home):
    tart = run(home.recipes, book)["leek-tart"].recipe
    assert {one.fate for one in run(home.recipes, book).values()} == {Fate.ALREADY_THERE}
    assert next(import_again(["leek-tart"], home.recipes, KITCHEN)).recipe == tart


def test_a_link_to_a_recipe_that_is_not_there_leaves_it_plannable_until_that_comes(book, home):
    [tart] = run(home.recipes, book / "Leek tart.cook").values()
    assert "It needs Pastry" in tart.remarks[0]
    assert load_menu(["leek-tart"], home).recipes == (tart.recipe,)
    (book / "Pastry.cook").write_text(PASTRY.replace("Short pastry", "Pastry"))
    run(home.recipes, book / "Pastry.cook")
    [again] = import_again(["leek-tart"], home.recipes, KITCHEN)
    assert (again.recipe.needed_dishes, again.recipe.notes) == (("pastry",), "")


def test_recipes_that_link_to_each_other_make_no_circle(book, home):
    (book / "Pastry.cook").write_text("Crumble some @./Leek tart{} into the @flour{200%g}.\n")
    names = list(run(home.recipes, book))
    assert all(one.recipe for one in import_again(names, home.recipes, KITCHEN))
    assert sum(len(one.needed_dishes) for one in load_menu(names, home).recipes) == 1


def test_a_folder_that_is_planned_unsaved_is_linked_too(book):
    pastry, tart = read_foreign(book, KITCHEN)
    assert tart.needed_dishes == (pastry.id,)


def test_a_tandoor_step_that_is_another_recipe_is_not_made_twice(tmp_path):
    steps = [
        {"instruction": "", "step_recipe_data": {"name": "Pesto"}},
        {"instruction": "Spread it on toast."},
    ]
    (tmp_path / "a.json").write_text(json.dumps({"name": "Toast", "steps": steps}))
    (tmp_path / "b.json").write_text(
        json.dumps({"name": "Pesto", "steps": [{"instruction": "Blend basil."}]})
    )
    first = run(tmp_path / "out", tmp_path / "a.json", tmp_path / "b.json")["toast"].recipe.steps[0]
    assert (first.do, first.needs) == ("Have the Pesto at hand.", (Need("pesto"),))


def test_the_command_reads_again_and_keeps_a_correction(book, home, capsys):
    pastry = run(home.recipes, book)["short-pastry"].recipe
    save_recipe(replace(pastry, steps=(replace(pastry.steps[0], work=444),)), pastry.path)
    import_.command(["short-pastry", "guacamole", "no-such-dish"], again=True)
    said = capsys.readouterr()
    assert "1 read again, 2 failed" in said.out
    assert "no original to read" in said.err
    assert read_recipe(pastry.path).steps[0].work == 444
