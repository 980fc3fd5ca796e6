"""What this terminal can draw, and the last check on all that is sent to it."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from assistant.frontends.output import harmless

_SURROGATES = re.compile(r"[\ud800-\udfff]")
_CONSOLE_GLYPHS = str.maketrans("╭╮╰╯━╸╺▀▄▌▐▔▎▊▁▂▃▅▆▇▉▋▍▏✓▓", "┌┐└┘═══████ ││ █████████x▒")


@dataclass(frozen=True, slots=True)
class Terminal:
    """A terminal's limits."""

    console: bool = False
    """The Linux console, whose usual fonts have no half blocks and no round corners."""
    sixteen_colours: bool = False

    @classmethod
    def detect(cls, environment: Mapping[str, str] = os.environ) -> Terminal:
        """The terminal that the environment describes."""
        name = environment.get("TERM", "xterm-256color")
        console = name.startswith("linux") or name.endswith(".linux")
        many = name.endswith(("256color", "kitty", "direct")) or bool(environment.get("COLORTERM"))
        return cls(console, sixteen_colours=console or not many or "NO_COLOR" in environment)


class SafeText(LineFilter):
    """Keeps escapes in anyone's text from reaching the terminal, and swaps the glyphs that it lacks."""

    def __init__(self, terminal: Terminal) -> None:
        super().__init__()
        self._glyphs = _CONSOLE_GLYPHS if terminal.console else {}

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        if not self._glyphs and all(segment.text.isprintable() for segment in segments):
            return segments
        return [Segment(self._safe(text), style) for text, style, _ in segments]

    def _safe(self, text: str) -> str:
        return _SURROGATES.sub("?", harmless(text)).translate(self._glyphs)
