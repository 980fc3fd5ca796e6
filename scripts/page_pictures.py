"""Write docs/images/page.png, from the real page in Chromium: `python -m scripts.page_pictures`."""

import asyncio
import base64
import os
import tempfile
import time
from pathlib import Path

from assistant.home.folders import Home
from scripts.browsing import PHONE, TABLET, chromium, go_on, paired, planned, serving
from scripts.driving import Clock
from scripts.screenshots import CHOICE, IMAGES, _make_it_evening

DEVICES = """
<body style="margin: 0; height: 100vh; display: flex; gap: 28px; align-items: center; justify-content: center;
             background: linear-gradient(135deg, #f3dcc0, #e9b99a)">
<style>img {{ border: 10px solid #221d19; border-radius: 34px; box-shadow: 0 18px 40px #5a2c0c55 }}</style>
<img src="{}" height="560"><img src="{}" height="620"><img src="{}" height="560">
"""


async def shot(page):
    await page.wait_for_timeout(1000)
    return f"data:image/png;base64,{base64.b64encode(await page.screenshot()).decode()}"


async def take_picture(home, file):
    """The library on one phone, and the same moment of the meal on a tablet and on another."""
    clock = Clock(time.time())
    with serving(home, clock, CHOICE) as (service, server):
        async with chromium() as browser:
            planned(service)
            options = {"secure": True, "device_scale_factor": 1.5}
            phone, tablet = [await paired(browser, server, size, **options) for size in (PHONE, TABLET)]
            library = await shot(phone)
            service.start().result().checked()
            while not _worth_showing(service.snapshot.talk.meal):
                go_on(service, clock)
            clock.now += 61
            service.say("when do we eat").result()
            await phone.emulate_media(color_scheme="dark")
            for page in (phone, tablet):
                await page.get_by_role("progressbar").click()  # A tap lets it ring.
            poster = await browser.new_page(viewport={"width": 1640, "height": 740})
            await poster.set_content(DEVICES.format(library, await shot(tablet), await shot(phone)))
            await poster.screenshot(path=file)


def _worth_showing(meal):
    step = meal.cooks[0].task and meal.cooks[0].task.step
    running = [timer for timer in meal.timers if timer.left > 90]
    return len(running) == len(meal.timers) > 0 and step and step.until and 0 < len(step.ingredients) < 4


if __name__ == "__main__":
    os.environ["COOKALONG_SOUND"] = "off"
    _make_it_evening()
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(take_picture(Home.at(Path(scratch)), IMAGES / "page.png"))
