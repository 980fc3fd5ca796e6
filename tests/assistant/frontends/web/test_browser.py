"""The page in headless Chromium. Its devices are on plain HTTP, as in a kitchen."""

import asyncio
import os
import re
import time

import pytest
import pytest_asyncio
from playwright.async_api import expect

from assistant.cookbook.remembered import recall
from assistant.cookbook.shopping import stored_list
from assistant.frontends.web.server import PageServer
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from scripts.browsing import LOOPBACK, TABLET, chromium, chromium_path, paired, serving
from scripts.driving import Clock, driving
from tests.assistant.cookbook.test_questions import BUNS
from tests.assistant.frontends.terminal.samples import DISHES, stock

pytestmark = pytest.mark.asyncio(loop_scope="module")
expect.set_options(timeout=15_000)
MARKUP = '<img src=x onerror="document.title=1"><b>&amp;'


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def browser():
    if not chromium_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    async with chromium() as browser:
        yield browser


@pytest_asyncio.fixture(loop_scope="module")
async def phone(browser):
    """Pairs a device. No script may have failed on any by the end."""
    pages = []

    async def pair(server, *size, **options):
        pages.append(await paired(browser, server, *size, reduced_motion="reduce", **options))
        pages[-1].set_default_timeout(15_000)
        return pages[-1]

    yield pair
    for context in browser.contexts:
        await context.close()
    assert [fault for page in pages for fault in page.faults] == []


def button(page, name):
    return page.get_by_role("button", name=name, exact=isinstance(name, str))


def done(page):
    return button(page, re.compile("^Done"))


async def go(page, name):
    await page.get_by_role("navigation").get_by_role("link", name=name).click()


async def shows(page, meal, cook):
    await expect(page.get_by_text(f"{meal.done} of {len(meal.timeline)} done")).to_be_visible()
    if (task := meal.cooks[cook].task) and task.step:
        await expect(page.get_by_role("heading", name=task.step.do)).to_be_visible()


async def test_a_whole_meal_with_two_phones_and_the_terminal(phone, home):
    stock(home)
    clock = Clock(time.time())
    async with driving(
        Conversation(home, Choice(time_limit=0.3), clock, None), Conversation.greet, clock
    ) as app:
        service = app.app.service
        with PageServer(service, LOOPBACK, 0) as server:
            sam, ada = phones = await phone(server), await phone(server)
            await button(sam, "Choose Radish salad").click()
            await button(ada, "Choose Buttered noodles").click()
            await sam.get_by_role("link", name="See the plan").click()
            for name in ("Sam", "Ada"):
                await button(sam, "Add a cook").click()
                await sam.get_by_role("textbox", name="Name").fill(name)
                await sam.keyboard.press("Enter")
                await expect(button(sam, name)).to_have_attribute("aria-pressed", "true")
            await expect(sam.get_by_role("img", name="timeline")).to_contain_text("Ada")
            await button(sam, "Start cooking").click()
            for page, name in ((sam, "Sam"), (ada, "Ada")):
                await button(page.get_by_role("group", name="Whose steps"), name).click()

            turns = 0
            while not (meal := service.snapshot.talk.meal).finished:
                await app.settle()
                assert (
                    f"{meal.done} of {len(meal.timeline)} done" in app.text or service.snapshot.talk.ringing
                )
                for cook, page in enumerate(phones):
                    await shows(page, meal, cook)
                before, busy = service.snapshot.talk, [cook.number - 1 for cook in meal.cooks if cook.task]
                turns += 1
                if before.ringing:
                    await button(ada, "Stop the alarm").click()
                    await expect(button(sam, "Stop the alarm")).to_be_hidden()
                elif not busy or turns % 4 == 0:
                    await app.go_on()
                else:
                    clock.now += 20
                    await done(phones[busy[turns % len(busy)]]).dblclick()
                    async with asyncio.timeout(15):
                        while service.snapshot.talk.meal.done == meal.done:
                            await asyncio.sleep(0.02)
                    await app.settle()
                    assert service.snapshot.talk.meal.done == meal.done + 1
                if turns == 2:
                    await ada.reload()
            for page in phones:
                await expect(page.get_by_role("heading", name="Enjoy your meal")).to_be_visible()
            await app.settle()
            assert app.page == "AfterPage"
            await button(sam, "Add a note for next time").first.click()
            await sam.keyboard.type("less salt\n")
            await expect(button(ada, "less salt")).to_be_visible()
    assert recall(home).notes == {"radish-salad": "less salt"}
    assert recall(home).last_cooked.keys() == {"radish-salad", "buttered-noodles"}


async def test_it_says_when_it_is_out_of_date_rings_alone_and_catches_up_after_a_restart(phone, home):
    stock(home)
    clock = Clock(time.time())
    with serving(home, clock, Choice(DISHES, time_limit=0.2), Conversation.start) as (service, server):
        page = await phone(server)
        await expect(page.get_by_text("This screen may go to sleep")).to_be_visible()
        await page.evaluate("window.tones = 0; OscillatorNode.prototype.stop = () => void tones++; 0")
        await page.get_by_role("heading", level=1).click()
        service.say("set an egg timer for two seconds").result()
        await expect(button(page, re.compile("egg"))).to_be_visible()
    await expect(page.get_by_text("Out of date")).to_be_visible()
    await expect(done(page)).to_be_disabled()
    await expect(page.get_by_role("alert")).to_contain_text("egg")
    assert await page.evaluate("new Promise((rung) => setInterval(() => tones && rung(tones), 50))")
    await button(page, "Stop the alarm").click()

    port = int(server.url.rpartition(":")[2])
    with serving(home, clock, None, Conversation.resume, port) as (service, server):
        service.say("cancel the egg timer")
        clock.now += 30
        meal = service.say("done").result().snapshot.talk.meal
        await shows(page, meal, 0)
        await expect(page.get_by_text("Out of date")).to_be_hidden()

        await page.context.set_offline(True)
        await expect(page.get_by_text("Out of date")).to_be_visible()
        service.say("pause").result()
        await page.context.set_offline(False)
        await button(page, "Go on").click()
        await expect(button(page, "Pause")).to_be_visible()


async def test_an_unpaired_browser_sees_nothing_and_a_new_key_unpairs(phone, browser, cooking):
    page, stranger = await phone(cooking.server), await (await browser.new_context()).new_page()
    assert cooking.server.key not in page.url + await page.evaluate(
        "JSON.stringify(localStorage) + document.cookie"
    )
    await stranger.goto(f"{cooking.server.url}/#key=wrong")
    await expect(stranger.get_by_role("alert")).to_contain_text("wrong")
    assert "Sam" not in await stranger.content()

    cooking.server.replace_key()
    await expect(page.get_by_role("heading", name="Pair this device")).to_be_visible()
    assert "Sam" not in await page.content()
    await page.get_by_role("textbox").fill(cooking.server.pairing_url)
    await button(page, "Pair").click()
    await expect(button(page, "Sam")).to_be_visible()


async def test_the_list_is_shared_saved_and_copied(phone, kitchen, home):
    one, other = await phone(kitchen.server), await phone(kitchen.server, TABLET)
    await button(one, "Choose Radish salad").click()
    for page in (one, other):
        await go(page, "Shop")
    await one.get_by_role("checkbox", name="radishes").check()
    await expect(other.get_by_role("checkbox", name="radishes")).to_be_checked()
    await button(other, "Add salt").click()
    await other.get_by_role("textbox").fill("foil")
    await other.keyboard.press("Enter")
    await expect(one.get_by_role("checkbox", name="foil")).to_be_visible()
    await button(one, re.compile("Take it")).click()
    await button(one, "Copy").click()
    await expect(one.get_by_role("dialog")).to_contain_text("Copied.")
    await expect(one.get_by_role("textbox", name="as text")).to_have_value(text := stored_list(home).text())
    assert ("- foil" in text, "- salt" in text, "radishes" in text) == (True, True, False)


async def test_a_pasted_recipe_is_imported_asked_about_and_saved_in_a_menu(phone, kitchen, home):
    page = await phone(kitchen.server)
    await page.get_by_role("link", name="Import").click()
    await page.get_by_role("textbox").fill(BUNS)
    await button(page, "Import").click()
    question = page.get_by_role("group", name=re.compile("oven"))
    await question.get_by_role("textbox").fill("215 C")
    await page.keyboard.press("Enter")
    await expect(question).to_be_hidden()
    await page.get_by_role("link", name="Read it").click()
    await expect(page.get_by_text("215 °C")).to_be_visible()
    await button(page, "Add to the menu").click()
    await page.get_by_role("link", name="See the plan").click()
    await button(page, "Save as a menu").click()
    await page.keyboard.type("Tea time\n")
    await go(page, "Choose")
    await expect(button(page, re.compile("^Tea time"))).to_be_visible()
    assert recall(home).menu("tea-time")


async def test_a_recipes_text_stays_text_on_every_page(phone, kitchen, home):
    keys = "\n".join(f"{key} = '{MARKUP}'" for key in ("do", "until"))
    step = f"[[step]]\nid = 'a'\n{keys}\ningredients = ['1 {MARKUP}']"
    (home.recipes / "odd.toml").write_text(f"format = 1\ntitle = '{MARKUP}'\n{step}")
    kitchen.ask("/api/choice", {"add": ["odd"], "cooks": [MARKUP, "Al"]})
    kitchen.ask("/api/note", {"dish": "odd", "note": MARKUP})
    page = await phone(kitchen.server)
    for view in ("choose", "recipe/odd", "plan", "shop", "print", "cook"):
        if view == "cook":
            kitchen.service.say("start").result()
        await page.evaluate("view => location.hash = `/${view}`", view)
        await expect(page.locator(f"main.{view.partition('/')[0]}-page")).to_contain_text(MARKUP)
        assert await page.locator("img[src=x]").count() == 0


async def test_it_works_by_keyboard_and_everything_has_a_name(phone, kitchen):
    page = await phone(kitchen.server, TABLET, secure=True)

    async def press(target):
        await expect(target).to_be_enabled()
        for _ in range(60):
            if await target.evaluate("element => element === document.activeElement"):
                tree = await page.locator("body").aria_snapshot()
                assert not re.findall(
                    r"- (?:button|link|textbox|searchbox|checkbox|img)(?: \[.*)?:?$", tree, re.M
                )
                return await page.keyboard.press("Enter")
            await page.keyboard.press("Tab")
        raise AssertionError("Tab does not reach it")

    await page.get_by_role("searchbox").focus()
    await page.keyboard.type("radish")
    await expect(page.get_by_text("1 dish", exact=True)).to_be_visible()
    await press(button(page, "Choose Radish salad"))
    await press(page.get_by_role("link", name="See the plan"))
    await press(button(page, "Start cooking"))
    await expect(done(page)).to_be_visible()
    kitchen.clock.now += 60
    await press(done(page))
    await expect(page.get_by_role("status").filter(has_text="Toss with")).to_be_attached()
    await expect(done(page)).to_be_focused()
