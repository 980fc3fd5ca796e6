"""The app without a terminal, on a clock that the caller moves: for tests, pictures and benchmarks."""

import asyncio
import threading
from contextlib import asynccontextmanager
from datetime import datetime

from textual.widgets import Input, TextArea

from assistant.cli.phones import PageSwitch
from assistant.frontends.terminal.app import Cookalong, service_for
from assistant.frontends.terminal.drawing.terminal import Terminal
from assistant.service.voice import Heard, SoundState, SoundStatus
from scripts.terminal_picture import screen_lines

SMALL, LARGE = (80, 24), (200, 55)
SIX_PM = datetime(2030, 3, 5, 18, 0).timestamp()


class Clock:
    def __init__(self, now=SIX_PM):
        self.now = now

    def __call__(self):
        return self.now


class Driver:
    """A pilot that waits for the workers after each thing that it does."""

    def __init__(self, pilot, clock):
        self.pilot, self.app, self.clock = pilot, pilot.app, clock

    async def settle(self):
        """Wait until no work, message or frame is left, however slow the machine is."""
        quiet = 0
        while quiet < 2 and self.app.is_running:
            painted = []
            self.app.screen.call_after_refresh(painted.append, True)
            await self.pilot.pause(0)
            await asyncio.sleep(0.003)
            working = any(not worker.is_finished for worker in self.app.workers)
            working |= any(thread.name == "preview" for thread in threading.enumerate())
            working |= isinstance(self.app, Cookalong) and self.app.service.busy
            working |= any(node.message_queue_size for node in (self.app, *self.app.screen_stack))
            quiet = 0 if working or not painted else quiet + 1

    async def resize(self, size):
        await self.pilot.resize_terminal(*size)
        await asyncio.sleep(0.02)  # Textual holds a resize back for 1/120 s.
        await self.settle()

    async def until(self, words):
        """Wait for these words, with work still going on."""
        async with asyncio.timeout(60):
            while words not in self.text:
                await self.pilot.pause(0.02)

    async def press(self, *keys):
        for key in keys:
            self.clock.now += 1
            if isinstance(self.app.focused, Input):
                await self.pilot.press(key)
            else:
                # The pilot would wait for an idle process, and the solver works on after a key.
                self.app.simulate_key(key)
            await self.settle()

    async def type(self, text):
        """Replace what is in the focused box."""
        self.app.focused.value = text
        await self.settle()

    async def say(self, text):
        await self.press("c")
        await self.type(text)
        await self.press("enter", "escape")

    async def fill(self, *texts):
        """Fill in a form from the top, leaving the lines that are None, and accept it."""
        for box, text in zip(self.app.screen.query("Input, TextArea, Tick, OneOf"), texts, strict=False):
            if text is not None:
                setattr(box, "text" if isinstance(box, TextArea) else "value", text)
        await self.press("enter")

    async def pick(self, words):
        """Pick the first line of the open list that has these words."""
        lines = self.app.screen.query_one("OptionList")
        lines.highlighted = next(row for row, line in enumerate(lines.options) if words in str(line.prompt))
        await self.press("enter")

    async def wait(self, seconds):
        self.clock.now += seconds
        self.app.service.tick()
        await self.settle()

    async def go_on(self):
        """Do as a cook who keeps to the plan: stop an alarm, finish an action, or wait."""
        busy = [cook for cook in self.meal.cooks if cook.task]
        if self.app.scene.talk.ringing:
            await self.press("space")
        elif busy:
            cook = min(busy, key=lambda cook: cook.task.expected - cook.task.worked)
            self.clock.now += max(0, cook.task.expected - cook.task.worked - 1)
            await self.press(str(cook.number) if len(self.meal.cooks) > 1 else "space")
        else:
            await self.wait(max(1, self.meal.next_at - self.meal.now))

    async def click(self, words):
        """Click where these words last stand on the screen."""
        row, line = [(row, line) for row, line in enumerate(self.text.splitlines()) if words in line][-1]
        self.clock.now += 1
        await self.pilot.click(offset=(line.index(words), row))
        await self.settle()

    async def hear(self, words):
        """Take these words as if the microphone had caught them."""
        self.app.service.overhear(Heard(words))
        await self.settle()

    async def hear_status(self, state, line):
        """Show this state of the sound, as if a microphone had reported it."""
        self.app.service.note_sound(SoundStatus(SoundState(state), line))
        await self.settle()

    @property
    def text(self):
        return "\n".join(line.text.rstrip() for line in screen_lines(self.app))

    @property
    def page(self):
        return type(self.app.screen).__name__

    @property
    def meal(self):
        return self.app.scene.talk.meal


@asynccontextmanager
async def driving(conversation, opening, clock, size=SMALL, terminal=None):
    """The page for phones is served on loopback alone."""
    service = service_for(conversation, clock, tick_seconds=None)
    phones = PageSwitch(service, "127.0.0.1", 0)
    app = Cookalong(service, opening, terminal=terminal or Terminal(), phones=phones)
    app.NOTIFICATION_TIMEOUT = 10**6  # Nothing happens by the real clock.
    async with app.run_test(size=size, notifications=True) as pilot:
        driver = Driver(pilot, clock)
        await driver.settle()
        yield driver
