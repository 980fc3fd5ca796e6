"""Before the meal: the library, the choice and the plan."""

from threading import Event

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.events import Paste

import solver
from assistant.cookbook.searching import search
from assistant.frontends.terminal.app import Cookalong, service_for
from assistant.frontends.wording.times import about
from assistant.meal import find_unfinished
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from recipes.library import Library
from scripts.driving import LARGE, Clock, Driver
from tests.assistant.frontends.terminal.samples import DISHES, give_history, opened, stock

TOAST = "# Zesty toast\n\n## Ingredients\n- 2 slices bread\n\n## Method\n1. Slice the bread.\n2. Toast it."


@pytest.fixture(autouse=True)
def _samples(home):
    stock(home)


async def find(app, words):
    await app.press("slash")
    await app.type(words)
    await app.press("enter")


async def test_ticking_dishes_updates_the_time_and_the_saving_and_space_starts_them(home):
    async with opened(home) as app:
        assert "count your tools" in app.text
        await find(app, "sample")
        assert "200 g egg noodles" in app.text
        await app.press("space")
        alone = app.app.scene.preview.proposal
        assert f"Dinner in {about(alone.plan.serve)}" in app.text
        assert "Saves" not in app.text
        await app.press("down", "space", "down", "space", "space")
        together = app.app.scene.preview.proposal
        assert "[x] Glazed carrots" in app.text
        assert "[ ] Radish salad" in app.text
        assert f"Saves {about(together.saving)}" in app.text
        await app.press("enter")
        assert app.page == "PlanPage"
        assert "stove 1" in app.text
        await app.press("left", "enter", "space")
        assert app.page == "CookPage"
        assert app.meal.cooks[0].task.step.id == together.plan.actions[0].step


async def test_who_cooks_for_how_many_and_when(home):
    async with opened(home, LARGE, dishes=DISHES) as app:
        await app.press("w")
        await app.fill("Sam, Alex", "many")
        assert '"many" cannot be the servings' in app.text
        await app.fill("Sam, Alex", "4", "19:30", True)
        assert all(words in app.text for words in ("Sam, Alex", "For 4", "Eat at 19:30", "Wash later"))
        await app.press("enter")
        assert all(words in app.text for words in ("Dinner at 19:30", "start by", "8 carrots", "(Alex)"))
        await app.press("l")
        assert "honey: 2 tbsp" in app.text


async def test_a_box_is_ticked_by_key_and_a_key_is_pressed_by_a_click_in_the_help(home):
    async with opened(home) as app:
        await app.press("question_mark")
        await app.click("Who cooks, for how many")
        await app.press("down", "down", "down", "space", "down", "space", "enter")
        choice = app.app.scene.talk.choice
        assert (choice.wash_later, choice.goal) == (True, "fastest")


async def test_words_and_ticks_are_one_choice(home):
    async with opened(home) as app:
        await find(app, "sample")
        await app.say("let's make radish salad")
        assert "[x] Radish salad" in app.text
        await app.say("start")
        assert app.page == "CookPage"


async def test_a_timer_runs_and_rings_before_a_meal_too(home):
    async with opened(home) as app:
        await app.say("set a timer for two minutes")
        assert "2 min timer 2:00" in app.text
        await app.wait(120)
        assert "TIME IS UP" in app.text
        await app.press("space")
        assert ("TIME IS UP" in app.text, app.app.scene.talk.choice.dishes) == (False, ())


async def test_recent_and_ready_menus_are_one_key_away(home):
    give_history(home, "Alex", meals=1)
    async with opened(home) as app:
        await app.press("r")
        await app.pick("Three samples")
        choice = app.app.scene.talk.choice
        assert (set(choice.dishes), choice.users) == (set(DISHES), ("Alex",))
        ready = Library(home.recipes).menus()[0]
        await app.press("r")
        await app.pick(ready.title)
        assert app.app.scene.talk.choice.dishes == ready.dishes


async def test_advice_names_what_would_save_time(home):
    home.kitchen.write_text("[tools]\nstove = 1\npot = 1\npan = 1\ncolander = 1\nknife = 1\nboard = 1\n")
    async with opened(home, dishes=DISHES[:2]) as app:
        await app.press("enter", "a")
        assert "One more stove saves" in app.text


async def test_faults_are_shown_and_the_app_goes_on(home):
    home.kitchen.write_text("[tools]\nknife = 1\n")
    (home.recipes / "broken.toml").write_text("title = ")
    async with opened(home, LARGE, dishes=DISHES[2:]) as app:
        assert "broken.toml" in "".join(note.message for note in app.app._notifications)
        assert '"board"' in app.text
        await app.press("enter", "space")
        assert app.page == "PlanPage"


def test_a_search_takes_a_time_and_foods_to_avoid(home):
    def ids(query):
        return {entry.id for entry in search(Library(home.recipes), query)}

    assert ids("sample without honey") == {"buttered-noodles", "radish-salad"}
    assert ids("sample, no butter, under 12 min") == {"radish-salad"}


def test_any_search_is_answered(home):
    library = Library(home.recipes)

    @given(st.text("no wihut 19.mh,é[", max_size=30))
    def check(query):
        assert isinstance(search(library, query), list)

    check()


async def test_importing_pasted_text_and_a_missing_file(home):
    async with opened(home) as app:
        await app.press("i")
        await app.type("no-such-file.md")
        await app.press("enter")
        assert "1 failed" in app.text
        await app.type("")
        app.app.screen.query_one("TextArea").text = TOAST
        await app.press("ctrl+s")
        assert "Added: Zesty toast" in app.text
        await app.press("enter")
        assert app.page == "StepsPage"
        await app.press("escape", "escape")
        await find(app, "zesty")
        assert "[ ] Zesty toast" in app.text


@pytest.mark.parametrize("line_end", ["\n", "\r"])
async def test_a_recipe_pasted_as_the_import_page_opens_is_kept_whole(home, line_end):
    async with opened(home) as app:
        await app.press("i")
        app.app.post_message(Paste(TOAST.replace("\n", line_end)))
        await app.press("end", "ctrl+s")
        assert "Added: Zesty toast" in app.text
        assert "failed" not in app.text


async def test_dishes_can_be_ticked_while_the_solver_compiles(home, monkeypatch):
    compiled = Event()

    def prepare(on_progress):
        on_progress("Compiling.")
        compiled.wait(60)

    monkeypatch.setattr(solver, "prepare", prepare)
    app = Cookalong(service_for(Conversation(home)))
    async with app.run_test() as pilot:
        driver = Driver(pilot, Clock())
        await driver.until("[ ] ")
        await pilot.press("space")
        await driver.until("[x] ")
        await driver.until("Dinner in")
        compiled.set()


async def test_quitting_does_not_wait_for_the_solver_to_compile(home, monkeypatch):
    compiled = Event()
    monkeypatch.setattr(solver, "prepare", lambda on_progress=None: compiled.wait(60))
    conversation = Conversation(home, Choice(DISHES))
    app = Cookalong(service_for(conversation))
    try:
        async with app.run_test() as pilot:
            await Driver(pilot, Clock()).until("[ ] ")
            await pilot.press("c", *"start", "enter", "escape", "q")
        assert conversation.meal is None
        assert find_unfinished(home) is None
    finally:
        compiled.set()
