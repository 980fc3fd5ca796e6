"""The Cooklang language: text in which @ingredients, #cookware and ~timers are marked."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from recipes.importing.formats.front_matter import split_front_matter

INGREDIENT, COOKWARE, TIMER = "@", "#", "~"

# A long name runs up to its braces; a short one is a word, or symbols such as emoji.
_MARK = re.compile(
    r"(?P<sign>[@#~])(?P<flags>(?<=[@#])[@&?+-]{1,3}(?:\([=~\d]{1,4}\))?)?"
    r"(?:(?P<long>(?:\.{1,2}/)?(?:[^\s@#~{}](?:[^@#~{}.!?;\n]|\.(?=\S)){0,80})?)\{(?P<amount>[^{}\n]{0,80})\}"
    r"|(?P<short>[\w\u2600-\u27bf\U0001f000-\U0001faff]+))"
    r"(?:\((?P<note>[^()\n]{0,200})\))?"
)
_BLOCK_COMMENT = re.compile(r"\[-.*?(?:-\]|\Z)", re.DOTALL)
_COMMENT = re.compile(r"(?<!-)--(?!-).*")


@dataclass(frozen=True, slots=True)
class Mark:
    """An ingredient, a piece of cookware or a timer."""

    sign: str
    name: str
    quantity: str = ""
    units: str = ""
    note: str = ""
    is_reference: bool = False
    """Whether it names again an ingredient from earlier."""


@dataclass(frozen=True, slots=True)
class MarkedStep:
    """One step."""

    items: tuple[str | Mark, ...]
    section: str


@dataclass(slots=True)
class Parsed:
    metadata: dict[str, object]
    steps: list[MarkedStep] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def parse(source: str) -> Parsed:
    """Any text is valid Cooklang. Both front matter and the older `>> key: value` lines are metadata."""
    metadata, body = split_front_matter(source)
    parsed = Parsed(metadata)
    section = ""
    lines: list[str] = []
    for line in [*_BLOCK_COMMENT.sub("", body).split("\n"), ""]:
        bare = line.strip()
        if bare and not bare.startswith((">", "=")):
            lines += filter(str.strip, [_COMMENT.sub("", line).removesuffix("\\")])
            continue
        if lines:
            parsed.steps.append(MarkedStep(tuple(_items(" ".join(lines))), section))
            lines = []
        if bare.startswith(">>") and ":" in bare:
            key, _, value = bare[2:].partition(":")
            metadata[key.strip()] = value.strip()
        elif bare.startswith(">"):
            parsed.notes.append(bare.lstrip("> "))
        elif bare:
            section = bare.strip("= ")
    return parsed


def _items(text: str) -> Iterator[str | Mark]:
    position = 0
    for found in _MARK.finditer(text):
        if found["sign"] == TIMER and (found["short"] or "")[:1].isdigit():
            continue  # "~5 minutes" means about five.
        if found.start() > position:
            yield text[position : found.start()]
        quantity, _, units = (found["amount"] or "").partition("%")
        yield Mark(
            sign=found["sign"],
            name=(found["long"] or found["short"] or "").strip(),
            quantity=quantity.strip(),
            units=units.strip(),
            note=found["note"] or "",
            is_reference="&" in (found["flags"] or ""),
        )
        position = found.end()
    if position < len(text):
        yield text[position:]
