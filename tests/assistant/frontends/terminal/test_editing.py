"""The recipe editor, on the smallest screen."""

from contextlib import asynccontextmanager

from recipes.files.recipe_file import read_recipe
from recipes.recipe import Call
from tests.assistant.frontends.terminal.samples import opened

SOUP = """format = 2
title = "Zuppa"
serves = 2

[[step]]
id = "slice"
do = "Slice the leeks."
ingredients = ["2 leeks"]
tools = ["knife", "board"]
source = 1

[[step]]
id = "simmer"
do = "Simmer them for 20 minutes. Stir in the [cream]."
ingredients = ["50 ml cream"]
wait = "20m"
tools = ["pot:soup", "stove:soup"]
source = 2
guessed = ["tools"]

[original]
text = "# Zuppa\\n\\n## Method\\n1. Cut the leeks up.\\n2. Let them bubble."
"""


@asynccontextmanager
async def editing(home):
    home.recipes.mkdir(parents=True, exist_ok=True)
    file = home.recipes / "zuppa.toml"
    file.write_text(SOUP)
    async with opened(home) as app:
        await app.press("slash")
        await app.type("zuppa")
        await app.press("enter", "e")
        yield app, lambda: read_recipe(file)


async def test_a_steps_words_times_tools_timer_and_order(home):
    async with editing(home) as (app, saved):
        await app.press("down")
        assert all(words in app.text for words in ("2. Let them bubble.", "guessed the tools", "[cream]"))
        await app.press("enter", "enter")
        await app.fill(None, "1 min", None, "soft", "pann (soup)")
        assert 'Did you mean "pan"?' in app.text
        await app.fill(None, None, None, None, "pan (soup), oven", "350 F")
        await app.press("t")
        await app.fill("25 min", "leeks", "Stir.", "5 min", "Taste it.", "10 min")
        await app.press("o")
        await app.fill("2")
        assert "would wait for itself" in app.text
        await app.fill("1", "3 min", "2 days")
        step = saved().step("simmer")
        assert (step.work, step.until, step.tools, step.temperature) == (
            60,
            "soft",
            ("pan:soup", "oven"),
            177,
        )
        assert (step.wait, step.timer, step.remind_every) == (1500, "leeks", 300)
        assert (step.calls, step.within, step.keeps) == ((Call(600, "Taste it."),), {"slice": 180}, 172_800)
        assert "guessed" not in app.text


async def test_steps_are_added_split_joined_moved_and_deleted_and_all_undone(home):
    async with editing(home) as (app, saved):

        def method():
            return [step.do.split()[0] for step in saved().steps]

        await app.press("a")
        await app.fill("Wash them.")
        await app.press("minus")
        assert method() == ["Wash", "Slice", "Simmer"]
        await app.press("j", "down", "s", "enter")
        assert method() == ["Wash", "Simmer", "Stir"]
        await app.press("down", "x")
        assert method() == ["Wash", "Simmer"]
        assert "In no step: 50 ml cream" in app.text
        await app.press(*"uuuuu")
        assert saved().path.read_text() == SOUP
        await app.press("r")
        assert method() == ["Slice", "Wash", "Simmer"]


async def test_the_dish_and_its_ingredients(home):
    async with editing(home) as (app, saved):
        await app.press("d")
        await app.fill("Leek zuppa", "4", True, "starter")
        await app.press("i", "a")
        await app.fill("1 tsp salt", "2")
        await app.press("enter")
        await app.fill("3 leeks")
        await app.press("down", "x", "escape")
        recipe = saved()
        assert (recipe.title, recipe.serves, recipe.course) == ("Leek zuppa", 4, "starter")
        assert [step.ingredients for step in recipe.steps] == [("3 leeks",), ("1 tsp salt",)]
        await app.press("u")
        assert saved().step("simmer").ingredients == ("100 ml cream", "1 tsp salt")
        await app.press("enter")
        await app.pick("Remove my recipe")
        await app.pick("Yes")
        assert (recipe.path.exists(), app.page) == (False, "ChoosePage")
