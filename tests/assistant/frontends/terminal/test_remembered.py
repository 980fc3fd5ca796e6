"""What outlasts a meal: saved menus, notes, the usual, the shopping list, and paired phones."""

from urllib.request import HTTPErrorProcessor, ProxyHandler, Request, build_opener

import pytest

from assistant.cookbook import shopping
from assistant.cookbook.remembered import recall
from assistant.frontends.web.access import AccessFile
from assistant.home.store import dishes
from assistant.home.store.database import writing
from scripts.driving import SIX_PM
from tests.assistant.frontends.terminal.samples import DISHES, opened, stock


@pytest.fixture(autouse=True)
def _samples(home):
    stock(home)


async def test_a_menu_is_saved_chosen_and_forgotten_and_the_usual_is_kept(home):
    async with opened(home, dishes=DISHES[1:]) as app:
        await app.press("r", "enter")
        await app.fill("Friday [b]")
        await app.press("r")
        await app.pick("Untick")
        await app.press("r")
        await app.pick("Friday [b]")
        assert app.app.scene.talk.choice.dishes == DISHES[1:]
        await app.press("r")
        await app.pick("Forget")
        await app.press("enter", "w")
        await app.fill("Ann", "3", None, None, None, True)
        assert (recall(home).menus, tuple(recall(home).usual)) == ((), (("Ann",), 3))


async def test_a_note_and_when_a_dish_was_last_cooked_stand_above_it(home):
    with writing(home) as connection:
        dishes.record_cooked(connection, "meal", ["radish-salad"], SIX_PM - 3 * 86_400)
    async with opened(home) as app:
        await app.press("slash")
        await app.type("radish salad")
        await app.press("enter", "o")
        await app.fill("less salt")
        assert all(words in app.text for words in ("Your note: less salt", "Last cooked 3 days ago"))


async def test_ticks_are_shared_and_a_list_in_use_is_not_replaced_unasked(home):
    async with opened(home, dishes=DISHES[:1]) as app:
        await app.press("l", "space", "a")
        await app.fill("soap")
        assert [line.food for line in shopping.stored_list(home).lines if line.ticked] == ["carrots"]
        [soap] = [line for line in shopping.stored_list(home).lines if line.food == "soap"]
        shopping.tick(home, soap.id, True)
        await app.wait(1)
        assert "[x] soap" in app.text
    async with opened(home, dishes=DISHES[2:]) as app:
        await app.press("l")
        assert "[x] carrots" in app.text
        await app.press("r")
        assert ("carrots" in app.text, "radish" in app.text, "soap" in app.text) == (False, True, True)


class EveryStatus(HTTPErrorProcessor):
    def http_response(self, request, response):
        return response


async def test_one_key_shows_the_code_and_the_page_comes_back_with_the_app(home):
    def status(pairing):
        key = pairing.pairing_url.rpartition("=")[2]
        headers = {"Authorization": f"Bearer {key}"}
        request = Request(f"{app.app.scene.pairing.url}/api/state", headers=headers)
        opener = build_opener(ProxyHandler({}), EveryStatus)
        with opener.open(request, timeout=30) as response:
            return response.status

    async with opened(home) as app:
        assert app.app.scene.pairing is None
        await app.press("h")
        first = app.app.scene.pairing
        column = next(row.index("█▀") for row in app.text.splitlines() if "█▀" in row)
        column -= next(row.index("█▀") for row in first.code if "█▀" in row)
        drawn = "\n".join(
            row.ljust(80)[column : column + len(first.code[0])] for row in app.text.splitlines()
        )
        assert "\n".join(first.code) in drawn
        assert (first.url in app.text, status(first)) == (True, 200)
        await app.press("u")
        await app.pick("Yes")
        assert (status(first), status(app.app.scene.pairing)) == (401, 200)
    async with opened(home) as app:
        assert app.app.scene.pairing
        await app.press("h", "o")
        assert (app.app.scene.pairing, AccessFile(home).read().with_app) == (None, False)
