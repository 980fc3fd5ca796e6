"""A real meal, by keys, mouse and chat."""

from contextlib import contextmanager

from textual.events import Key

from assistant.service import service
from scripts.driving import LARGE
from tests.assistant.frontends.terminal.samples import DISHES, cooking, opened

CARROTS, NOODLES, SALAD = ([dish] for dish in DISHES)


def in_hand(app, cook=1):
    task = app.meal.cooks[cook - 1].task
    return task and (task.step.id if task.step else task.action.tool)


async def test_a_whole_meal_by_space_alone_then_a_new_one(home, monkeypatch):
    awake = []

    @contextmanager
    def stay_awake():
        awake.append(True)
        yield
        awake.append(False)

    monkeypatch.setattr(service, "stay_awake", stay_awake)
    async with cooking(home) as app:
        while not app.meal.finished:
            assert awake == [True]
            task = app.meal.cooks[0].task
            assert (
                (task.step.do[:12] if task.step else "Wash the") in app.text if task else "Until" in app.text
            )
            await app.go_on()
        await app.press("space")
        assert (app.page, awake) == ("AfterPage", [True, False])
        assert "Planned against real" in app.text
        await app.press("left")
        assert app.page == "CookPage"
        await app.press("space", "enter")
        assert app.page == "ChoosePage"


async def test_space_goes_on_and_left_goes_back_by_key_and_by_mouse(home):
    async with cooking(home, SALAD) as app:
        await app.wait(70)
        assert "1:10 of about 4:00" in app.text
        await app.press("space")
        after = in_hand(app)
        assert after != "slice"
        await app.press("left")
        assert in_hand(app) == "slice"
        await app.click("Space Done")
        assert in_hand(app) == after
        await app.click("←  R")
        assert in_hand(app) == "slice"


async def test_typing_in_the_chat_triggers_no_key(home):
    async with cooking(home, SALAD, LARGE) as app:
        await app.press("c", "q", "space", "s", "p", "left", "t", "question_mark", "m", "1")
        assert (app.page, in_hand(app), app.meal.paused) == ("CookPage", "slice", False)
        assert app.app.focused.value == "q st?m1p"
        await app.type("[bold]how many radishes?[/]")
        await app.press("enter", "escape")
        assert "You: [bold]how many radishes?[/]" in app.text
        await app.press("question_mark")
        assert "Skip this step or wash" in app.text
        await app.press("escape")
        await app.say("done")
        assert in_hand(app) != "slice"


async def test_words_that_follow_the_chat_key_at_once_trigger_no_key(home):
    """On a busy machine, keys arrive together."""
    async with cooking(home, SALAD, LARGE) as app:
        for letter in "cshops":
            app.app.post_message(Key(letter, letter))
        await app.press("x")
        assert (app.page, in_hand(app), app.app.focused.value) == ("CookPage", "slice", "shopsx")


async def test_a_wait_shows_for_what_and_how_long_and_its_alarm_takes_the_space_key(home):
    async with cooking(home, NOODLES) as app:
        await app.press("space")
        assert "Waiting for the noodles" in app.text
        assert "in 8:00" in app.text
        await app.press("g")
        assert "noodles 8:00" in app.text
        await app.wait(480)
        assert "TIME IS UP: noodles" in app.text
        await app.press("escape")
        assert "Space Stop the alarm" in app.text
        await app.press("space")
        assert "TIME IS UP" not in app.text
        app.clock.now -= 0.8
        await app.press("space")
        assert in_hand(app) == "drain"


async def test_no_dialog_hides_an_alarm(home):
    async with cooking(home, NOODLES) as app:
        await app.press("space", "question_mark")
        await app.wait(480)
        assert (app.page, "TIME IS UP: noodles" in app.text) == ("Help", True)
        await app.press("space")
        assert (app.page, "TIME IS UP" in app.text) == ("Help", False)


async def test_a_question_is_answered_by_one_key(home):
    async with cooking(home, NOODLES) as app:
        await app.press("space", "space")
        assert "y Yes" in app.text
        await app.press("n")
        assert ("y Yes" in app.text, in_hand(app)) == (False, None)
        await app.press("space")
        await app.click("y Yes")
        assert in_hand(app) == "drain"


async def test_timers_by_key(home):
    async def change(words):
        await app.press("t")
        await app.pick("eggs")
        await app.pick(words)

    async with cooking(home, SALAD, LARGE) as app:
        await app.press("t")
        await app.pick("another length")
        await app.fill("7", "eggs")
        await app.press("t")
        await app.pick("3 min")
        assert app.text.index("3 min timer") < app.text.index("eggs")
        await change("Pause")
        left = app.meal.timers[1].left
        await change("5 minutes more")
        assert (app.meal.timers[1].left, "paused" in app.text) == (left + 300, True)
        await change("Cancel")
        assert [timer.length for timer in app.meal.timers] == [180]


async def test_pausing_skipping_and_changing_the_meal(home):
    async def other(*picks):
        await app.press("o")
        for words in picks:
            await app.pick(words)

    async with cooking(home, SALAD) as app:
        await app.press("p")
        assert (app.meal.paused, "p Go on" in app.text) == (True, True)
        await app.press("p", "s")
        assert (app.meal.paused, app.meal.timeline[0].status) == (False, "skipped")
        await other("Add a dish")
        await app.fill("glazed sample")
        await app.pick("Glazed carrots")
        await other("out of use", "pan")
        assert [kind for kind, _ in app.meal.out_of_use] == ["pan"]
        await other("out of use", "is back")
        await other("Drop", "Radish")
        assert ([recipe.id for recipe in app.meal.request.menu.recipes], app.meal.out_of_use) == (CARROTS, ())
        await other("Give up", "Yes")
        assert (app.page, app.meal.abandoned) == ("AfterPage", True)


async def test_an_urgent_step_is_offered_and_one_key_switches_to_it(home):
    async with cooking(home, [*NOODLES, *SALAD]) as app:
        await app.press("space")
        await app.wait(485)
        await app.press("space")
        assert "Press w to switch" in app.text
        await app.press("w")
        assert in_hand(app) == "drain"


async def test_each_of_two_cooks_has_a_pane_and_a_key(home):
    async with cooking(home, [*CARROTS, *SALAD], users=("Sam", "Alex")) as app:
        assert "1 Sam" in app.text
        assert "2 Alex" in app.text
        await app.press("3")
        assert app.meal.done == 0
        busy = [cook for cook in app.meal.cooks if cook.task][-1]
        await app.press(str(busy.number))
        assert (app.meal.done, app.meal.cooks[busy.number - 1].previous.step) == (1, busy.task.step)


async def test_quitting_loses_nothing_and_the_meal_is_offered_back(home):
    async with cooking(home, NOODLES) as app:
        await app.press("space")
        await app.pilot.press("q")
    async with opened(home) as app:
        assert "y Yes" in app.text
        await app.press("y")
        assert app.page == "CookPage"
        assert "Waiting for the noodles" in app.text


async def test_what_is_heard_is_shown_and_acted_on(home):
    async with cooking(home, SALAD) as app:
        await app.hear_status("listening", "Listening.")
        for words, step in [("lovely weather today", "slice"), ("show the plan", "slice")]:
            await app.hear(words)
            assert f"Heard “{words}”" in app.text
            assert in_hand(app) == step
        assert app.page == "MealPlanPage"
        await app.press("m")
        assert app.app.service.muted
