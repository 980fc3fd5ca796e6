"""The page in headless Chromium, on loopback and a clock that the caller moves: for tests and pictures."""

import shutil
import socket
import time
from contextlib import asynccontextmanager, contextmanager

from playwright.async_api import async_playwright

from assistant.frontends.web.server import PageServer
from assistant.service.service import Service
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind

LOOPBACK = "127.0.0.1"
PHONE, TABLET = {"width": 390, "height": 780}, {"width": 1180, "height": 820}
HOME_NAME = f"{socket.gethostname().partition('.')[0].casefold()}.local"
"""It leads to loopback, but a browser takes it for any host on plain HTTP, as it does the kitchen's."""


def chromium_path():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@asynccontextmanager
async def chromium():
    """A browser that can reach nothing but loopback."""
    rules = f"--host-resolver-rules=MAP {HOME_NAME} {LOOPBACK}, MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}"
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=chromium_path(), args=[rules, "--no-proxy-server", "--disable-gpu"]
        )
        try:
            yield browser
        finally:
            await browser.close()


async def paired(browser, server, size=PHONE, *, secure=False, **options):
    """A device of its own that has scanned the code. Its `faults` are the errors of the page's scripts."""
    page = await (await browser.new_context(viewport=size, **options)).new_page()
    page.faults = []
    page.on("pageerror", lambda error: page.faults.append(error.stack))
    page.on("console", lambda line: "Content Security" in line.text and page.faults.append(line.text))
    await page.goto(server.pairing_url if secure else server.pairing_url.replace(LOOPBACK, HOME_NAME))
    await page.get_by_role("navigation").wait_for()
    return page


@contextmanager
def serving(home, clock, choice=None, opening=Conversation.greet, port=0):
    """A service, and its server. Time passes only when told."""
    conversation = Conversation(home, choice, clock, encoder=None)
    with Service(conversation, previews=True, tick_seconds=None, clock=clock) as service:
        service.open(opening).result().checked()
        with PageServer(service, LOOPBACK, port) as server:
            yield service, server


def planned(service):
    """Wait for the plan of the choice."""
    while service.busy or service.snapshot.preview.progress:
        time.sleep(0.02)


def go_on(service, clock):
    """Do as cooks who keep to the plan: stop an alarm, finish an action, or wait."""
    meal = service.snapshot.talk.meal
    busy = [cook for cook in meal.cooks if cook.task]
    if service.snapshot.talk.ringing:
        service.act(Intent(Kind.STOP)).result()
    elif busy:
        cook = min(busy, key=lambda cook: cook.task.expected - cook.task.worked)
        clock.now += max(1, cook.task.expected - cook.task.worked)
        service.act(Intent(Kind.NEXT, cook.number)).result()
    else:
        clock.now += max(1, meal.next_at - meal.now)
        service.tick().result()
