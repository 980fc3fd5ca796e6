"""The lines of Markdown or plain text, each with its marks taken off and its kind known."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from typing import TYPE_CHECKING

from recipes.errors import InputError
from recipes.importing import limits

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

UNRANKED = 9
"""The level of a heading that is marked only by bold type, capitals or a colon."""

_HEADING = re.compile(r"(#{1,6})(?!\d)\s*(.*)")
_NUMBER = re.compile(
    r"[*_]{0,2}(?:(?:step|schritt|étape|paso) ?\d{1,3}\b[.:)]?(?: ?[-–—](?= ))?"
    r"|\(?\d{1,3}(?:\.\)|\)|[.:](?!\d)| [-–](?= [^\d\s])))[*_]{0,2}\s*(.*)",
    re.IGNORECASE,
)
_BULLET = re.compile(r"(?:[-*+–—]\s+|-(?=\w)|[•·▪◦‣▢☐□●]\s*)(?:\[[ xX]\]\s*)?(.*)")
_RULE = re.compile(r"[-=_*|:~` ]{3,}")
_BOLD = re.compile(r"(\*\*|__)[^*_.!]{1,60}\1:?")
_MARKUP = re.compile(r"[*_\[<`\\]|&\S")
_LONGEST_MARKED_UP = 5000
_LONGEST_HEADING = 6


class LineKind(Enum):
    HEADING = auto()
    NUMBERED = auto()
    BULLET = auto()
    PLAIN = auto()


@dataclass(frozen=True, slots=True)
class TextLine:
    kind: LineKind
    text: str
    indent: int = 0
    after_blank: bool = False
    level: int = UNRANKED
    image: str = ""
    """The address of a picture in it."""


def lines_of(text: str) -> list[TextLine]:
    """Every line that holds words or a picture."""
    written = _without_comments(text).expandtabs(4).splitlines()
    if len(written) > limits.LINES:
        raise InputError(f"it has more than {limits.LINES:,} lines", "Split it into several files.")
    if sum(map(text.count, "*_[<`\\&")) > limits.MARKS:
        raise InputError(
            f"it has more than {limits.MARKS:,} marks of Markdown", "Split it into several files."
        )
    lines: list[TextLine] = []
    after_blank = True
    for raw in written:
        bare = raw.strip().lstrip("> ")
        if _RULE.fullmatch(bare) and not after_blank and _is_underlined(lines[-1], bare):
            lines[-1] = replace(lines[-1], kind=LineKind.HEADING, level=1 if bare[0] == "=" else 2)
        if not bare or _RULE.fullmatch(bare):
            after_blank = True
            continue
        kind, words, level = _unmarked(bare)
        words, image = _inline(words)
        if words or image or kind is LineKind.NUMBERED:
            lines.append(TextLine(kind, words, len(raw) - len(raw.lstrip()), after_blank, level, image))
            after_blank = False
    return lines


def plain_text(markdown: str) -> str:
    """Markdown as plain sentences."""
    return "\n".join(line.text for line in lines_of(markdown))


def inline_text(markdown: str) -> str:
    """One line without its emphasis and links."""
    return _inline(markdown)[0]


def _without_comments(text: str) -> str:
    return re.sub(r"<!--.*?(?:-->|\Z)", "", text, flags=re.DOTALL)


def _is_underlined(line: TextLine, rule: str) -> bool:
    return (
        line.kind is LineKind.PLAIN and line.after_blank and set(rule) <= set("-=") and line.text[-1:] != "."
    )


def _unmarked(bare: str) -> tuple[LineKind, str, int]:
    if heading := _HEADING.fullmatch(bare):
        if heading[2].casefold().startswith("step") and (number := _NUMBER.fullmatch(heading[2])):
            return LineKind.NUMBERED, number[1], UNRANKED
        return LineKind.HEADING, heading[2].rstrip("#: "), len(heading[1])
    if number := _NUMBER.fullmatch(bare):
        return LineKind.NUMBERED, number[1], UNRANKED
    if bullet := _BULLET.fullmatch(bare):
        return LineKind.BULLET, bullet[1], UNRANKED
    if bare.startswith("|"):
        return LineKind.BULLET, " ".join(bare.replace("|", " ").split()), UNRANKED
    if _BOLD.fullmatch(bare) or (bare.endswith(":") and len(bare.split()) <= _LONGEST_HEADING):
        return LineKind.HEADING, bare.strip("*_: "), UNRANKED
    return LineKind.PLAIN, bare, UNRANKED


def _inline(text: str) -> tuple[str, str]:
    """The words without emphasis, links and tags, and the first picture's address."""
    if len(text) > _LONGEST_MARKED_UP or not _MARKUP.search(text):
        return text.strip(), ""
    tokens = _markdown().parseInline(text)[0].children or []
    images: Iterator[str] = (str(token.attrs["src"]) for token in tokens if token.type == "image")
    words = "".join(token.content for token in tokens if token.type in ("text", "code_inline"))
    return words.replace("**", "").strip(), next(images, "")


@cache
def _markdown() -> MarkdownIt:
    from markdown_it import MarkdownIt

    return MarkdownIt()
