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
CHOICE = Choice(("hamburg-steak", "potato-salad", "miso-soup"), users=("Sam",), goal="calm")
SOUP = """Leek and potato soup
Serves 4

2 leeks, sliced
400 g potatoes, diced
30 g butter
1 litre stock
100 ml cream

1. Melt the butter in a large pot and soften the leeks for 8 minutes.
2. Add the potatoes and stock. Simmer for 20 minutes, stirring now and then.
3. Blend until smooth, stir in the cream, and serve.
"""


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


async def take_editor(home, folder):
    (home.data / "soup.md").write_text(SOUP, encoding="utf-8")
    clock = Clock(time.time())
    async with driving(Conversation(home, clock=clock), Conversation.greet, clock, (120, 30)) as app:
        await app.press("i")
        await app.type(str(home.data / "soup.md"))
        await app.press("enter")
        await app.press(*["escape"] * (app.page == "Pick"), "enter", "down", "down")
        take_picture(app.app).save(folder / "editor.png", optimize=True)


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
        asyncio.run(take_editor(Home.at(Path(scratch)), IMAGES))
        asyncio.run(take_pictures(Home.at(Path(scratch)), IMAGES))
