"""What happens in mid-meal, by key, and what the page keeps in view."""

from tests.assistant.frontends.terminal.samples import DISHES, cooking, stock


def statuses(app, dish):
    return {task.status for task in app.meal.timeline if task.recipe and task.recipe.id == dish}


async def test_dinner_moves_and_that_is_undone(home):
    async with cooking(home) as app:
        serve = app.meal.serve
        await app.press("d")
        await app.pick("30 minutes later")
        assert abs(app.meal.dinner_time - serve - 1800) < 60
        await app.press("left")
        assert app.meal.dinner_time is None
        await app.press("d")
        await app.pick("another time")
        await app.fill("19:45")
        assert f"{app.meal.clock(app.meal.dinner_time):%H:%M}" == "19:45"


async def test_a_dish_is_done_now_made_already_and_started_again(home):
    async with cooking(home) as app:
        assert app.meal.cooks[0].task.recipe.id != "radish-salad"
        await app.press("f")
        await app.pick("Radish")
        await app.press("enter")
        assert app.meal.cooks[0].task.recipe.id == "radish-salad"
        await app.press("o")
        await app.pick("made already")
        await app.pick("Radish")
        await app.pick("All of it")
        assert statuses(app, "radish-salad") <= {"done", "skipped"}
        await app.press("x")
        await app.pick("Radish")
        await app.pick("from the start")
        assert statuses(app, "radish-salad") & {"planned", "in hand"}


async def test_a_cook_who_joins_gets_a_pane_and_may_leave(home):
    async with cooking(home, users=("Sam",)) as app:
        await app.press("j", "enter")
        await app.fill("Alex")
        assert all(words in app.text for words in ("1 Sam", "2 Alex"))
        await app.press("j")
        await app.pick("Alex leaves")
        assert "Not in the kitchen" in app.text
        await app.press("left", "left")
        assert "2 Alex" not in app.text
        await app.press("j")
        await app.pick("hands this step over")
        await app.fill("Kim")
        assert app.meal.cooks[1].task


async def test_what_is_on_stays_in_view(home):
    async with cooking(home, DISHES[1:2]) as app:
        while not app.meal.heat:
            await app.go_on()
        assert " ON  Burner: pot" in app.text


async def test_a_whole_recipe_is_one_key_away_and_one_asked_for_makes_way_for_the_next_step(home):
    async with cooking(home) as app:
        await app.press("b")
        await app.pick("Buttered")
        assert "200 g egg noodles" in app.text
        await app.press("escape")
        await app.hear("read me the whole recipe for the buttered noodles")
        await app.wait(30)
        assert (app.page, "200 g egg noodles" in app.text) == ("Reading", True)
        await app.hear("done")
        assert app.page == "CookPage"


async def test_a_remark_stands_with_its_step_and_a_call_stays_in_view_around_its_time(home):
    stock(home)
    (home.recipes / "roots.toml").write_text(
        'format = 2\ntitle = "Roots"\n[[step]]\nid = "roast"\ndo = "Roast them."\nwait = "40m"\n'
        'timer = "roots"\nremarks = ["Thin is best."]\n'
        'calls = [{ at = "20m", say = "Turn them.", ingredients = ["honey"] }]\n'
    )
    async with cooking(home, ["roots"]) as app:
        assert "Note   Thin is best." in app.text
        await app.press("space")
        await app.wait(1170)
        assert "Roots, in 0:30  Turn them. Take honey." in app.text
        await app.wait(60)
        assert "Roots, now  Turn them." in app.text
        await app.wait(120)
        assert "Roots, now" not in app.text
