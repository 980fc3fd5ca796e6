"""The Cooklang language: text in which @ingredients, #cookware and ~timers are marked."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from recipes.importing import limits
from recipes.importing.formats.front_matter import split_front_matter
from recipes.importing.tidying import too_long

INGREDIENT, COOKWARE, TIMER = "@", "#", "~"

# A long name runs up to its braces; a short one is a word, or symbols such as emoji. The end of a sentence
# ends the search for braces, unless they hold an amount or the stop is an abbreviation's: "@St. Agur{}".
_NAME = r"[^\s@#~{}](?:[^@#~{}.!?;\n]|[.!?](?=\S)|(?<=\b[A-Z])\.|(?<=\b[A-Z][a-z])\.|(?<=\bMrs)\.){0,80}"
_NAME_WITH_AMOUNT = r"[^\s@#~{}][^@#~{}\n]{0,80}(?<! )(?=\{[^{}\s])"
_MARK = re.compile(
    r"(?P<sign>[@#~])(?P<flags>(?<=[@#])[@&?+-]{1,3}(?:\([=~\d]{1,4}\))?)?"
    rf"(?:(?P<long>(?:\.{{1,2}}/)?(?:{_NAME}|{_NAME_WITH_AMOUNT})?)\{{(?P<amount>[^{{}}\n]{{0,80}})\}}"
    r"|(?P<short>(?:\.{1,2}/(?:[\w-]+/){0,9})?[\w\u2600-\u27bf\U0001f000-\U0001faff]+))"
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
    is_optional: bool = False
    path: str = ""
    """Of the recipe that it names, if it does."""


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
    if len(body) > limits.WRITTEN_CHARACTERS or sum(map(body.count, "@#~\n")) > limits.LINES:
        raise too_long()
    parsed = Parsed(metadata)
    section = ""
    lines: list[str] = []
    in_note = False
    for line in [*_BLOCK_COMMENT.sub("", body).split("\n"), ""]:
        bare = line.strip()
        is_text = bool(bare) and not bare.startswith((">", "="))
        if is_text and not (in_note and not _MARK.search(bare)):
            lines += filter(str.strip, [_COMMENT.sub("", line)])
            in_note = False
            continue
        if lines:
            text = re.sub(r" ?\\(?: +|$)", "\n", " ".join(lines)).rstrip("\n")
            parsed.steps.append(MarkedStep(tuple(_items(text)), section))
            lines = []
        note = ""
        if bare.startswith(">>") and ":" in bare:
            key, _, value = bare[2:].partition(":")
            metadata[key.strip()] = value.strip()
        elif is_text or bare.startswith(">"):
            note = _COMMENT.sub("", bare).strip("> ")
            parsed.notes.append(f"{parsed.notes.pop()} {note}".strip() if in_note else note)
        elif bare:
            section = _COMMENT.sub("", bare).strip("= ")
        in_note = bool(note)
    return parsed


def _items(text: str) -> Iterator[str | Mark]:
    position = 0
    for found in _MARK.finditer(text):
        if found["sign"] == TIMER and (found["short"] or "")[:1].isdigit():
            continue  # "~5 minutes" means about five.
        if found.start() > position:
            yield text[position : found.start()]
        quantity, _, units = (found["amount"] or "").partition("%")
        name, flags = (found["long"] or found["short"] or "").strip(), found["flags"] or ""
        yield Mark(
            sign=found["sign"],
            name=name,
            quantity=quantity.strip(),
            units=units.strip(),
            note=found["note"] or "",
            is_reference="&" in flags,
            is_optional="?" in flags,
            path=name if "@" in flags or name.startswith(("./", "../")) else "",
        )
        position = found.end()
    if position < len(text):
        yield text[position:]
