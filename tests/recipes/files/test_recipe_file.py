from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.files.recipe_file import parse_recipe, read_recipe, recipe_text, save_recipe
from recipes.recipe import Recipe, Step

EGGS = """\
format = 1
title = "Boiled eggs"  # for Sundays
serve_within = "5m"

[[step]]
id = "water"
do = "Bring a pot of water to the boil."
wait = "4m"  # our hob is slow
tools = ["pot:eggs", "stove:eggs"]

# Never cold from the fridge.
[[step]]
id = "boil"
do = "Lower the eggs in."
work = "30s"
wait = "6m"
tools = ["pot:eggs", "stove:eggs"]

[[step]]
id = "peel"
do = "Peel them."
after = []
within = { boil = "30s" }
empties = ["pot:eggs"]
"""


def test_defaults_and_implied_order():
    water, boil, peel = parse_recipe(EGGS, "eggs").steps
    assert (water.work, water.wait, water.after) == (15, 240, ())
    assert boil.after == ("water",)
    assert (peel.after, peel.within) == (("boil",), {"boil": 30})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("title", "TITLE"),
        ("serve_within", "Serve-Within"),
        ('[[step]]\nid = "boil"', '[[ Step ]]\nID = "boil"'),
        ('"pot:eggs", "stove:eggs"', '"Pot: Eggs", "STOVE:eggs"'),
        ('"6m"', '"6 Minutes"'),
        ("{ boil", "{ Boil"),
        ('["pot:eggs"]', '"pot:eggs"'),
        ("\n", "  \n\n"),
    ],
)
def test_other_spellings_mean_the_same(old, new):
    assert parse_recipe(EGGS.replace(old, new), "eggs") == parse_recipe(EGGS, "eggs")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('work = "30s"', "work = 30", r'line 15, step "boil": .*no unit.*"30s"'),
        ('work = "30s"', 'work = "0s"', "at least 1 second"),
        ('work = "30s"', 'wrok = "30s"', r'line 15.*Did you mean "work"'),
        ('work = "30s"', 'work = "30s"\nWork = "1m"', "given twice"),
        ('work = "30s"', "work = “30s”", "line 15: .*straight quotes"),
        ('work = "30s"', "temperature = nan", "whole number"),
        ('work = "30s"', 'after = ["peel"]', 'circle: "boil" after "peel" after "boil"'),
        ("{ boil", "{ boyl", r'line 23.*Did you mean "boil"'),
        ('["pot:eggs"]', '["pot:egs"]', 'Did you mean "pot:eggs"'),
        ('"stove:eggs"]', '"pot:eggs"]', "twice"),
        ('id = "boil"', 'id = "water"', "two steps have the id"),
        ('do = "Peel them."', "", r'line 19, step "peel": `do` is missing'),
        ("format = 1", "format = 3", "Update Cookalong"),
        ("after = []", "after = " + "[" * 5000, "line 22: it nests"),
        ("after = []", "a." * 5000 + "b = 1", "it nests"),
        ("after = []", "source = " + "9" * 5000, "not valid TOML"),
        (EGGS[EGGS.index("[[step]]") :], "", "no list of steps"),
    ],
    ids=range(17),
)
def test_a_fault_is_named_with_file_place_and_cure(old, new, message):
    with pytest.raises(InputError, match=f"^eggs[,:].*{message}"):
        parse_recipe(EGGS.replace(old, new), "eggs")


def test_fahrenheit_is_converted():
    assert parse_recipe(EGGS + 'temperature = "350 °F"', "eggs").steps[-1].temperature == 177


def test_saving_keeps_comments(tmp_path):
    path = tmp_path / "eggs.toml"
    path.write_text(EGGS)
    water, boil, peel = read_recipe(path).steps
    steps = (replace(water, wait=300), replace(boil, after=(), soil="egg"), replace(peel, within={}))
    changed = replace(read_recipe(path), steps=steps)
    save_recipe(changed, path)
    assert read_recipe(path) == changed
    for comment in ("# for Sundays", "# our hob is slow", "# Never cold from the fridge."):
        assert comment in path.read_text()


def test_an_unsound_edit_is_not_saved(tmp_path):
    path = tmp_path / "eggs.toml"
    path.write_text(EGGS)
    recipe = read_recipe(path)
    with pytest.raises(InputError, match="circle"):
        save_recipe(
            replace(recipe, steps=(replace(recipe.steps[0], after=("peel",)), *recipe.steps[1:])), path
        )
    assert path.read_text() == EGGS


texts = st.text(min_size=1, max_size=20).map(str.strip).filter(bool)


@given(texts, st.lists(texts, min_size=2, max_size=2, unique=True), texts)
def test_any_text_survives_writing(title, ids, words):
    steps = (Step(ids[0], words, (words,)), Step(ids[1], words, after=(ids[0],), within={ids[0]: 0}))
    recipe = Recipe("dish", title, steps, notes=words)
    assert parse_recipe(recipe_text(recipe), "dish") == recipe


values = st.sampled_from(
    ["1", "-1", "1e99", "true", '""', '"x"', "[]", "[1]", "{}", "{ a = [] }", "07:00:00", '"', "["]
)


@given(st.integers(0, EGGS.count("\n") - 1), values)
def test_any_wrong_value_gives_a_recipe_or_a_message(line, value):
    lines = EGGS.split("\n")
    lines[line] = f"{lines[line].partition('=')[0]} = {value}"
    try:
        recipe = parse_recipe("\n".join(lines), "eggs")
    except InputError:
        return
    assert parse_recipe(recipe_text(recipe), "eggs") == recipe
