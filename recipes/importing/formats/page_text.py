"""The visible text of a web page, with its headings and lists marked as in Markdown."""

from __future__ import annotations

import re
from contextlib import suppress
from html.parser import HTMLParser

_UNSEEN = frozenset({"script", "style", "title", "nav", "footer", "aside", "noscript", "svg", "button"})
_BREAKS = {
    **{f"h{level}": f"\n\n{'#' * level} " for level in range(1, 7)},
    **dict.fromkeys(("p", "ul", "ol", "table", "section", "article"), "\n\n"),
    **dict.fromkeys(("br", "div", "tr"), "\n"),
    "td": " ",
    "li": "\n- ",
}


def page_text(page: str) -> str:
    reader = _Reader()
    with suppress(AssertionError):  # How the parser refuses a malformed <![ section.
        reader.feed(page)
    return re.sub(r"\n +", "\n", "".join(reader.pieces))


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._unseen = 0
        self._awaits_text = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._unseen += tag in _UNSEEN
        if tag in _BREAKS and not self._unseen and not self._awaits_text:
            self.pieces.append(_BREAKS[tag])
            self._awaits_text = bool(_BREAKS[tag].strip())

    def handle_endtag(self, tag: str) -> None:
        self._unseen -= tag in _UNSEEN and self._unseen > 0
        if tag in _BREAKS and tag != "td":
            self.pieces.append("\n")
            self._awaits_text = False

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.pieces.append(re.sub(r"\s+", " ", data))
            self._awaits_text &= not data.strip()
