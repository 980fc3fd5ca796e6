"""A method or an ingredient list, from its lines."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from recipes.importing.draft import Listed, Paragraph
from recipes.importing.formats.headings import headings_among, leads_into_list
from recipes.importing.formats.lines import UNRANKED, LineKind, TextLine, lines_of
from recipes.importing.pictures import Picture
from recipes.importing.reading.plain_tags import is_instruction

_WRAPPED_WIDTH = 45
_OPEN_END = re.compile(r"(?:,|\b(?:the|an?|and|or|to|of|with|for|into|until|about))$")
_TABLE_HEAD = re.compile(r"(?:(?:ingredients?|amount|quantity|qty|units?|notes?|item) ?){2,}", re.IGNORECASE)


@dataclass(slots=True)
class _Item:
    section: str
    lines: list[TextLine] = field(default_factory=list)


def instructions_in(text: str) -> tuple[Paragraph, ...]:
    """The instructions in a text that holds a method and nothing else."""
    return instructions_of(lines_of(text), lambda _: None)


def ingredients_in(text: str) -> tuple[Listed, ...]:
    """The ingredients in a text that holds a list and nothing else."""
    return ingredients_of(lines_of(text))


def instructions_of(
    lines: Sequence[TextLine], picture: Callable[[str], Picture | None]
) -> tuple[Paragraph, ...]:
    """One for each item of a list; where there is no list, one for each line or wrapped paragraph."""
    return tuple(
        Paragraph(text, item.section, next((picture(ln.image) for ln in item.lines if ln.image), None))
        for item in _items(_with_headings(lines, in_method=True))
        if (text := _joined(item.lines))
    )


def ingredients_of(lines: Sequence[TextLine]) -> tuple[Listed, ...]:
    listed: list[Listed] = []
    section = ""
    for above, line in pairwise([*lines[:1], *_with_headings(lines, in_method=False)]):
        if line.kind is LineKind.HEADING or (line.text.endswith(":") and not line.text[0].isnumeric()):
            section = line.text.rstrip(":")
        elif listed and above.kind is LineKind.BULLET and _is_wrapped_item(line, above):
            listed[-1] = Listed(f"{listed[-1].text} {line.text}", section)
        elif line.text and not _TABLE_HEAD.fullmatch(line.text):
            listed.append(Listed(line.text, section))
    return tuple(listed)


def _with_headings(lines: Sequence[TextLine], in_method: bool) -> list[TextLine]:
    """Also those that have no mark of one. What the author numbered keeps its number."""
    headings = headings_among([line.text for line in lines], in_method)
    for index, (line, below) in enumerate(pairwise(() if in_method else lines)):
        is_above_list = line.kind is below.kind is LineKind.BULLET and below.indent > line.indent + 1
        if (
            is_above_list
            and below.text[:1].isnumeric()
            and re.fullmatch(r"[^\W\d]+(?: [^\W\d]+){0,2}", line.text)
        ):
            headings[index] = line.text
    return [
        replace(line, kind=LineKind.HEADING, text=heading)
        if heading and line.kind in (LineKind.PLAIN, LineKind.BULLET) and not (in_method and line.indent)
        else line
        for line, heading in zip(lines, headings, strict=True)
    ]


def _is_wrapped_item(line: TextLine, above: TextLine) -> bool:
    return line.kind is LineKind.PLAIN and not line.after_blank and line.indent > above.indent


def _items(lines: Sequence[TextLine]) -> Iterator[_Item]:
    item, section = _Item(""), ""
    opener: TextLine | None = None
    for index, line in enumerate(lines):
        if is_true_heading(line):
            section, opener = line.text, None
            yield item
            item = _Item(section)
            continue
        if _opens_item(line, opener, item.lines):
            # Words above a numbered list belong to its first item, so that the numbers stay the author's.
            if opener is None or opener.kind is not LineKind.PLAIN or not _is_preamble(lines, index, item):
                yield item
                item = _Item(section)
            opener = line
        item.lines.append(line)
    yield item


def is_true_heading(line: TextLine) -> bool:
    return line.kind is LineKind.HEADING and not (line.level == UNRANKED and leads_into_list(line.text))


def _is_preamble(lines: Sequence[TextLine], index: int, item: _Item) -> bool:
    return lines[index].kind is LineKind.NUMBERED and len(item.lines) == index


def _opens_item(line: TextLine, opener: TextLine | None, so_far: list[TextLine]) -> bool:
    if not line.text and line.kind is not LineKind.NUMBERED:
        return False
    if opener is None:
        return True
    if line.kind is LineKind.NUMBERED:
        return opener.kind is not LineKind.NUMBERED or line.indent < opener.indent + 3
    if line.kind is LineKind.BULLET:
        nested = line.indent > opener.indent + 1 or opener.kind in (LineKind.NUMBERED, LineKind.HEADING)
        return not nested
    if opener.kind in (LineKind.NUMBERED, LineKind.BULLET):
        return False
    return line.after_blank or not ((len(so_far) > 1 or _runs_on(so_far[-1], line)) and _is_wide(so_far[-1]))


def _is_wide(line: TextLine) -> bool:
    return len(line.text) >= _WRAPPED_WIDTH or bool(_OPEN_END.search(line.text))


def _runs_on(above: TextLine, line: TextLine) -> bool:
    """Whether a sentence runs from one line into the next."""
    if _OPEN_END.search(above.text):
        return True
    unfinished = _is_wide(above) and above.text[-1] not in ".!?)"
    may_go_on = line.text[:1].islower() or (not line.text[:1].isupper() and "." in line.text)
    return unfinished and may_go_on and not is_instruction(line.text)


def _joined(lines: list[TextLine]) -> str:
    """A wrapped line joins the one above it. Any other starts a sentence, which a line feed marks."""
    worded = [line for line in lines if line.text]
    pieces = [line.text for line in worded[:1]]
    for above, line in pairwise(worded):
        is_open = not line.text[0].isupper() or _OPEN_END.search(above.text) or _is_wide(above)
        wraps = line.kind is LineKind.PLAIN and not line.after_blank and is_open
        pieces += (" " if wraps else "\n", line.text)
    return "".join(pieces)
