"""More than a plain dinner: dishes that need others, an import's questions, and a feast over two days."""

import re
from datetime import datetime, timedelta

from assistant.frontends.plan_summary import plan_lines
from assistant.frontends.terminal.drawing.scale import Scale
from recipes.files.recipe_file import read_recipe
from recipes.library.menus import ready_menus
from scripts.driving import SIX_PM
from tests.assistant.frontends.terminal.samples import DISHES, opened, stock

PASTA = (
    "# Zia's pasta\n## Ingredients\n- 200 g spaghetti\n- 3 cloves garlic\n## Method\n"
    "1. Cook the spaghetti according to the packet.\n2. Meanwhile fry the garlic in a pan for 2 minutes.\n"
    "3. Drain, and toss everything together."
)


async def test_a_dish_that_another_needs_is_offered(home):
    async with opened(home, dishes=("apple-pie",)) as app:
        assert "also needs: Shortcrust pastry" in app.text
        await app.pick("Add it")
        assert len(app.app.scene.preview.proposal.request.menu.recipes) == 2


async def test_an_imports_question_is_asked_until_it_is_answered(home):
    async with opened(home) as app:
        await app.press("i")
        app.app.screen.query_one("TextArea").text = PASTA
        await app.press("ctrl+s")
        [file] = home.recipes.glob("*.toml")
        question = read_recipe(file).questions[0]
        assert question.text in app.text
        await app.press("escape", "escape", "slash")
        await app.type("zia")
        await app.press("enter", "enter")
        assert question.text in app.text
        await app.press("enter")
        assert read_recipe(file).questions[0].answer == question.choices[0]


async def test_hours_away_cooks_who_differ_and_courses(home):
    async with opened(home, dishes=("squash-soup", "roast-turkey"), time_limit=0.3) as app:
        await app.press("d")
        await app.fill("22:00-11:00")
        assert "need a time to eat" in app.text
        await app.press("escape", "w")
        await app.fill("Sam, Kim", None, "2030-03-07 13:00", None, "calm")
        await app.press("d")
        await app.fill("20:00-09:00", "Kim at 10:00", None, "Kim", "20 min")
        assert "Kim (child, from Thu 10:00)" in app.text
        await app.press("d", "enter")
        await app.press("enter")
        assert all(words in app.text for words in ("Starter at Thu 13:00", "Main course", "starter▼")), (
            app.text
        )


async def test_a_feast_has_both_its_days_on_the_timeline(home):
    dinner = datetime.fromtimestamp(SIX_PM).astimezone() + timedelta(hours=43)
    dishes = next(menu.dishes for menu in ready_menus() if menu.id == "holiday-feast")
    async with opened(home, dishes=dishes, serve_at=dinner, goal="calm", time_limit=0.5) as app:
        assert "Cook ahead from Wed" in app.text
        await app.press("enter")
        assert re.search(r"│Wed \d\d:\d\d.*│Thu \d\d:\d\d", app.text)


def test_a_long_break_takes_three_cells():
    scale = Scale(23, 52_000, ((1000, 51_000),))
    assert [scale.cell(second) for second in (0, 500, 1000, 26_000, 51_000, 52_000)] == [0, 5, 10, 11, 13, 22]
    assert scale.stretches == [(0, 1000), (51_000, 52_000)]


async def test_the_plan_says_what_its_calm_costs(home):
    stock(home)
    async with opened(home, (120, 40), dishes=DISHES, goal="calm") as app:
        await app.press("enter")
        told = plan_lines(app.app.scene.preview.proposal, app.clock.now)
        assert any("calm costs" in line.text or "that costs" in line.text for line in told)
        assert "Before dinner this plan" in app.text


async def test_a_search_warns_where_it_cannot_be_sure(home):
    async with opened(home) as app:
        await app.press("slash")
        await app.type("soup without zorp")
        assert "! Not checked for “zorp”" in app.text
        await app.type("soup")
        assert "Not checked" not in app.text
