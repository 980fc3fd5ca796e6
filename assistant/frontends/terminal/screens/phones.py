"""The address and the QR code by which a phone joins."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget

from assistant.frontends.terminal.drawing.words import centred, one_line, wrapped
from assistant.frontends.terminal.messages import SwitchPhones
from assistant.frontends.terminal.scene import Pairing, Scene
from assistant.frontends.terminal.screens.dialogs import confirm
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.widgets.drawn import Drawn

_PAPER = "#000000 on #ffffff"
_WORDS_WIDTH = 46


class PairingPane(Drawn[tuple[Pairing | None]]):
    def draw(self, state: tuple[Pairing | None]) -> list[Content]:
        if not (pairing := state[0]):
            return centred([Content("The page for phones is off.")], self.size)
        code = list(pairing.code)
        if not self.half_blocks and 2 * len(code) <= self.size.height:
            code = [_in_whole_blocks(row, half) for row in code for half in "▀▄"]
        width = min(_WORDS_WIDTH, self.size.width - len(code[0]) - 4)
        words = [row for part in _words(pairing) for row in wrapped(part, width)]
        beside = [*[Content()] * ((len(code) - len(words)) // 2), *words, *[Content()] * len(code)]
        pairs = zip(code, beside, strict=False)
        rows = [Content.assemble((row, _PAPER), "   ", one_line(text, width)) for row, text in pairs]
        return centred(rows, self.size)


def _in_whole_blocks(row: str, half: str) -> str:
    return "".join("██" if cell in ("█", half) else "  " for cell in row)


def _words(pairing: Pairing) -> Iterator[Content | str]:
    if not pairing.reaches_phones:
        yield from (
            Content.styled("This machine is on no network, so no phone can reach it.", "$warning bold"),
            "",
        )
    yield from (Content.styled("Scan this with a phone on the same Wi-Fi.", "bold"), "")
    yield from ("It stays paired, and finds the meal at", Content.styled(pairing.url, "$accent bold"), "")
    yield from ("Without a camera, open", Content.styled(pairing.pairing_url, "$quiet"), "")
    yield Content.styled("Whoever has this code can see and change the meal.", "$quiet")


class PhonesPage(SidePage):
    """Opening it turns the page on."""

    HEADING = "Phones and tablets"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("o", "turn_off", "Turn off"),
        Binding("u", "unpair", "Unpair all"),
        Binding("h", "dismiss", show=False),
    ]

    def parts(self) -> Iterable[Widget]:
        yield PairingPane(classes="body")

    def on_mount(self) -> None:
        self.post_message(SwitchPhones("on"))

    def draw(self, scene: Scene) -> None:
        self.query_one(PairingPane).show((scene.pairing,))

    def action_turn_off(self) -> None:
        self.app.post_message(SwitchPhones("off"))
        self.dismiss()

    def action_unpair(self) -> None:
        unpair = partial(self.post_message, SwitchPhones("unpair"))
        note = "Each must then scan the new code."
        self.app.push_screen(confirm("Unpair every phone?", "Yes, unpair them", unpair, note))
