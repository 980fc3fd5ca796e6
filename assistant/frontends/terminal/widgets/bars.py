"""The lines along the top and the bottom of every page."""

from __future__ import annotations

from collections.abc import Iterator

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.words import centred, clipped, meter, one_line, spread, wrapped
from assistant.frontends.terminal.messages import Meant
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.frontends.wording.times import countdown, time_of_day
from assistant.service.voice import SoundState, SoundStatus
from assistant.service.voice.installing import Download
from assistant.talk.intent import Intent, Kind

_HINTS = {
    SoundState.LISTENING: ("m", "Mute"),
    SoundState.MUTED: ("m", "Listen"),
    SoundState.NO_MODEL: ("v", "Install one"),
}


class TitleBar(Drawn[tuple[Content, Content, str]]):
    """The page's heading, an aside if it fits, the next timer where no pane shows it, and the clock."""

    def __init__(self, heading: str) -> None:
        super().__init__()
        self.heading, self.aside = heading, Content()
        self.tells_timer = True

    def follow(self, scene: Scene) -> None:
        """Keep up with the clock."""
        clock, timers = time_of_day(scene.now, scene.now), scene.talk.timers
        if self.tells_timer and timers:
            clock = f"{timers[0].label[:20]} {countdown(timers[0].left)}   {clock}"
        self.show((Content.assemble(("Cookalong  ", "$accent bold"), self.heading), self.aside, clock))

    def draw(self, state: tuple[Content, Content, str]) -> Iterator[Content]:
        heading, aside, clock = state
        both = Content.assemble(heading, "    ", aside)
        yield spread(
            both if both.cell_length + len(clock) < self.size.width else heading, clock, self.size.width
        )


class AlarmBand(Drawn[tuple[str, ...]]):
    """A band across the screen that flashes, once a second, while a timer rings."""

    def follow(self, scene: Scene) -> None:
        """Ring or stop, as the timers do."""
        self.show(tuple(timer.label for timer in scene.talk.timers if timer.ringing) or None)
        self.screen.set_class(self.state is not None, "-ringing")
        if self.state:
            self.set_class(int(scene.now) % 2 == 1, "-flash")

    def on_click(self) -> None:
        self.post_message(Meant(Intent(Kind.STOP)))

    def draw(self, state: tuple[str, ...]) -> list[Content]:
        width, height = self.size
        names = ", ".join(state)
        words = clipped(wrapped(f"TIME IS UP: {names}. Press Space, or say “stop”.", width), width, 2)
        room = Size(width, height - len(words) - 1)
        large = large_text((f"{names}!", "time is up!"), room, half_blocks=self.half_blocks)
        return centred([*large, Content(), *words] if large else words, self.size)


class SoundLine(Drawn[tuple[SoundStatus, str, Download | None]]):
    """Whether it is listening, and what it last heard; or how far the download of a model is."""

    async def on_click(self) -> None:
        await self.run_action(
            "app.install" if self.state and self.state[0].state is SoundState.NO_MODEL else "app.mute"
        )

    def draw(self, state: tuple[SoundStatus, str, Download | None]) -> Iterator[Content]:
        status, heard, download = state
        if download:
            yield _progress(download, self.size.width)
            return
        if not status.line:
            return
        sign = ("● ", "$success") if status.state is SoundState.LISTENING else ("× ", "$quiet")
        line = Content.assemble(sign, (status.line, "$warning" if status.trouble else ""))
        if hint := _HINTS.get(status.state):
            line += Content.assemble(("  " + hint[0], "$accent bold"), f" {hint[1]}")
        if heard:
            line += Content.assemble(("   Heard ", "$quiet"), (f"“{heard}”", "$accent bold"))
        yield one_line(line, self.size.width)


def _progress(download: Download, width: int) -> Content:
    amount = f"{download.done} of {download.total} MB" if download.done < download.total else "setting it up"
    words = Content(f"Installing {download.title}: {amount} ")
    return words + meter(download.done / max(1, download.total), width - words.cell_length, "$accent")
