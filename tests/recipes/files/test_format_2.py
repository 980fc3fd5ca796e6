from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.files.picture_file import picture_path
from recipes.files.recipe_file import parse_recipe, read_recipe, recipe_text, save_recipe
from recipes.recipe import Call, KeepWarm, Need, Recipe, Step

GRAVY = """\
format = 2
title = "Gravy"  # Gran's
course = "starter"
keep_warm = { do = "Cover it.", up_to = "20m" }
borrows = { "tin:lamb" = "roast-lamb" }
holds = { "pot:gravy" = 8 }
ingredients = ["salt"]
parts = [{ name = "For the stock", ingredients = ["1 bay leaf"] }]

[[step]]
id = "oven"
do = "Heat the oven."
tools = ["oven"]
temperature = 200
preheat = true

[[step]]
id = "stock"
part = "For the stock"
do = "Simmer the bones."
remarks = ["Any bones will do."]
ingredients = ["500 g bones"]
wait = "40m"
calls = [{ at = "20m", say = "Skim it." }]
after = ["oven", "bones.*"]
tools = ["pot:gravy"]
keeps = "2d"
kept = "fridge"
out_before = "10m"
reheat = { do = "Warm it.", wait = "5m", tools = ["pot"] }

[[step]]
id = "scrape"
do = "Scrape the tin."
within = { "roast-lamb.lift" = "5m" }
tools = ["tin:lamb"]
assumed = ["work"]

[[question]]
id = "scrape-vessel"
text = "Is it the lamb's tin?"
choices = ["yes", "no"]

[original]
makes = "a jug"
total = "1h"
fingerprints = { stock = "a1" }
text = '''
500 g bones

Simmer "gently".
'''
"""


def test_every_new_key_is_read_and_written_back():
    gravy = parse_recipe(GRAVY, "gravy")
    _, stock, scrape = gravy.steps
    assert (stock.after, stock.needs) == (("oven",), (Need("bones"),))
    assert (scrape.after, scrape.within, scrape.needs) == (("stock",), {}, (Need("roast-lamb", "lift", 300),))
    assert (stock.keeps, stock.kept, stock.calls) == (2 * 86400, "fridge", (Call(1200, "Skim it."),))
    assert (gravy.course, gravy.keep_warm) == ("starter", KeepWarm("Cover it.", 1200))
    assert gravy.needed_dishes == ("bones", "roast-lamb")
    assert gravy.ingredients_by_part == {"": ("salt",), "For the stock": ("500 g bones", "1 bay leaf")}
    assert gravy.original.text == '500 g bones\n\nSimmer "gently".'
    assert parse_recipe(recipe_text(gravy), "gravy") == gravy


def test_another_dishs_step_needs_no_quotes():
    bare = GRAVY.replace('"roast-lamb.lift"', "roast-lamb.lift")
    assert parse_recipe(bare, "gravy") == parse_recipe(GRAVY, "gravy")


def test_a_recipe_that_uses_nothing_new_is_written_as_format_1():
    toast = Recipe("toast", "Toast", (Step("a.b", "Toast it."), Step("eat", "Eat.", after=("a.b",))))
    assert recipe_text(toast).startswith("format = 1\n")
    assert parse_recipe(recipe_text(toast), "toast") == toast
    assert recipe_text(replace(toast, course="dessert")).startswith("format = 2\n")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 2", "format = 1", "line 3: .*format = 2"),
        ('"starter"', '"desert"', 'Did you mean "dessert"'),
        ('at = "20m"', 'at = "50m"', 'step "stock".*inside the step'),
        ('keeps = "2d"', "", "`kept` needs `keeps`"),
        ('kept = "fridge"', "", "for food in the fridge"),
        ("temperature = 200", "", "a preheat only"),
        ('{ "pot:gravy"', '{ "pot:grav"', 'Did you mean "pot:gravy"'),
        ('{ "tin:lamb"', '{ "tin"', "labelled tool and another dish"),
        ('"bones.*"', '"gravy.bones"', "no such step"),
        ('{ do = "Warm it.",', '{ doo = "Warm it.",', 'in `reheat`.*Did you mean "do"'),
    ],
    ids=range(10),
)
def test_a_fault_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        parse_recipe(GRAVY.replace(old, new), "gravy")


def test_an_answer_is_saved_with_the_comments_kept(tmp_path):
    path = tmp_path / "gravy.toml"
    path.write_text(GRAVY)
    gravy = read_recipe(path)
    steps = (*gravy.steps[:2], replace(gravy.steps[2], needs=(), keeps=60))
    answered = replace(gravy, steps=steps, questions=(replace(gravy.questions[0], answer="no"),))
    save_recipe(answered, path)
    assert read_recipe(path) == answered
    assert "# Gran's" in path.read_text()


@given(
    st.integers(0, GRAVY.count("\n") - 1),
    st.sampled_from(["1", "true", '""', '"x"', "[]", "[1]", "[{}]", "{}", "{ a = [] }", "{ a = {} }"]),
)
def test_any_wrong_value_gives_a_recipe_or_a_message(line, value):
    lines = GRAVY.split("\n")
    lines[line] = f"{lines[line].partition('=')[0]} = {value}"
    try:
        recipe = parse_recipe("\n".join(lines), "gravy")
    except InputError:
        return
    assert parse_recipe(recipe_text(recipe), "gravy") == recipe


def test_a_picture_never_leads_out_of_the_recipes_folder(tmp_path):
    folder, secret = tmp_path / "recipes", tmp_path / "secret.png"
    folder.mkdir()
    for file in (secret, folder / "dish.png"):
        file.write_bytes(b"")
    (folder / "link.png").symlink_to(secret)
    (folder / "up").symlink_to(tmp_path)
    recipe = Recipe("dish", "Dish", (), picture="dish.png", path=folder / "dish.toml")
    for name in ("../secret.png", str(secret), "link.png", "up/secret.png", "gone.png", "a\0b", "."):
        assert picture_path(replace(recipe, picture=name)) is None
        assert picture_path(recipe, Step("a", "A.", picture=name)) == (folder / "dish.png").resolve()
