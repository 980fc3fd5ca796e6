"""Write the README's pictures to docs/images, from the real app: `python -m scripts.screenshots`."""

import asyncio
import os
import tempfile
import time
from pathlib import Path

from assistant.home.folders import Home
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from scripts.driving import LARGE, Clock, driving
from scripts.terminal_picture import take_picture

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
CHOICE = Choice(("hamburg-steak", "potato-salad", "miso-soup"), users=("Sam",))


async def take_pictures(home, folder):
    """Plan a dinner, and cook it until two timers run and a step has amounts to show."""
    clock = Clock(time.time())
    async with driving(Conversation(home, CHOICE, clock), Conversation.greet, clock, LARGE) as app:
        await app.hear_status("listening", "Listening.")
        await app.press("enter")
        take_picture(app.app).save(folder / "timeline.png", optimize=True)
        await app.press("space")
        while not _worth_showing(app.meal):
            await app.go_on()
        await app.wait(20)
        await app.hear("when do we eat")
        take_picture(app.app).save(folder / "cooking.png", optimize=True)


def _worth_showing(meal):
    task, running = meal.cooks[0].task, [timer for timer in meal.timers if timer.left > 30]
    return len(running) == len(meal.timers) > 1 and task and task.step and 0 < len(task.step.ingredients) < 3


def _make_it_evening():
    """Choose the time zone in which it is now six o'clock."""
    hours, minutes = divmod((int(time.time()) // 60 - 18 * 60) % 1440, 60)
    os.environ["TZ"] = f"EVE{hours}:{minutes:02}"
    time.tzset()


if __name__ == "__main__":
    os.environ["COOKALONG_SOUND"] = "off"
    _make_it_evening()
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(take_pictures(Home.at(Path(scratch)), IMAGES))
