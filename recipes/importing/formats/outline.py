"""Which lines of a text are its title, its ingredients, its method and its notes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from itertools import pairwise, takewhile

from recipes.importing.formats.facts import closing_fact, facts_in
from recipes.importing.formats.lines import UNRANKED, LineKind, TextLine
from recipes.importing.formats.lists import is_true_heading
from recipes.importing.reading.plain_tags import is_about_cooking, is_instruction


class PagePart(Enum):
    """Each part, with the headings that open it."""

    INTRO = "description|about|introduction|summary|equipment|tools|utensils"
    INGREDIENTS = (
        r"(?:list of |the )?ingr[eé]dient(?:s|es|i|en|ser)?(?: list| needed)?"
        "|(?:what )?you(?:.ll| will)? need|shopping list|zutaten"
    )
    METHOD = (
        "(?:the |cooking )?(?:directions?|instructions?|method|steps|procedure|pr[eé]paration|process)"
        "|how to make(?: it)?|what to do|zubereitung|preparaci[oó]n|preparazione|bereiding"
    )
    NOTES = (
        r"(?:\w+.?s? )?(?:notes?|tips?)|variations?|nutrition\w*(?: \w+)?|storage|substitutions?|sources?"
        "|credits?|contribut\\w+|comments|reviews|see also|related(?: \\w+)?"
    )


_HEADINGS = {
    part: re.compile(
        rf"\W{{0,9}}(?:{part.value})(?: ?\(.{{0,40}}\)| for \d.{{0,20}})?\W{{0,9}}", re.IGNORECASE
    )
    for part in PagePart
}
_AMOUNT_FIRST = re.compile(r"[~\d¼-¾⅐-⅞]|(?:an? )?(?:pinch|dash|handful|splash|bunch) ", re.IGNORECASE)
_LONGEST_TITLE = 10
_LONGEST_BARE_INGREDIENT = 5


@dataclass(slots=True)
class Outline:
    title: str = ""
    facts: dict[str, object] = field(default_factory=dict)
    """From lines such as "Serves 4"."""
    asides: list[str] = field(default_factory=list)
    """What such a line says besides."""
    parts: dict[PagePart, list[TextLine]] = field(default_factory=lambda: {part: [] for part in PagePart})
    is_headed: bool = False
    """Whether headings name both the ingredients and the method."""


def part_named(line: TextLine) -> PagePart | None:
    """The part that a line is the heading of."""
    if line.kind not in (LineKind.HEADING, LineKind.PLAIN) or line.text.endswith("."):
        return None
    return next((part for part in PagePart if _HEADINGS[part].fullmatch(line.text)), None)


def outline_of(lines: Sequence[TextLine], *, has_title: bool) -> Outline:
    """Headings decide where there are any, and the look of the lines elsewhere."""
    outline = Outline()
    body = list(_without_facts(lines, outline))
    named = set(map(part_named, body))
    outline.is_headed = {PagePart.INGREDIENTS, PagePart.METHOD} <= named
    first = next((n for n, line in enumerate(body) if line.text), None)
    if first is not None and _is_title(body[first:], has_title or "title" in outline.facts):
        outline.title = body.pop(first).text
    _sort_by_headings(body, outline.parts)
    if PagePart.METHOD not in named:
        _find_method(outline.parts)
    if PagePart.INGREDIENTS not in named:
        _find_ingredients(outline.parts)
    _move_later_lists(outline.parts)
    _move_closing_words(outline.parts)
    return outline


def _without_facts(lines: Sequence[TextLine], outline: Outline) -> Iterator[TextLine]:
    """Also splits "Ingredients: flour, milk" into a heading and its lines."""
    for line in lines:
        label, _, rest = line.text.partition(":")
        heading = replace(line, kind=LineKind.HEADING, text=label)
        part = part_named(heading) if line.kind is LineKind.PLAIN and rest.strip() else None
        facts, rest_of_line = facts_in(line.text) if line.kind is not LineKind.NUMBERED else ({}, "")
        outline.facts = {**closing_fact(line.text), **facts, **outline.facts}
        if facts and is_about_cooking(rest_of_line):
            yield replace(line, text=rest_of_line)
        elif facts:
            outline.asides.append(rest_of_line)
        elif part in (PagePart.INGREDIENTS, PagePart.METHOD):
            yield heading
            pieces = re.split(r"[,;] ", rest) if part is PagePart.INGREDIENTS else [rest]
            yield from (replace(line, text=piece.strip()) for piece in pieces)
        else:
            yield line


def _is_title(lines: Sequence[TextLine], has_title: bool) -> bool:
    first = lines[0]
    if part_named(first) or first.level == 1:
        return not part_named(first)
    if has_title or len(lines) < 2 or first.kind not in (LineKind.HEADING, LineKind.PLAIN):
        return False
    if first.level < UNRANKED:
        return True
    if len(first.text.split()) > _LONGEST_TITLE or first.text[-1] in ".,;":
        return False
    stands_apart = lines[1].kind is not LineKind.PLAIN or bool(part_named(lines[1]))
    stands_apart |= _is_measured(lines[1]) and not _AMOUNT_FIRST.match(first.text)
    stands_apart |= lines[1].after_blank and not all(line.after_blank for line in lines[2:4])
    return _reads_as_title(first.text, stands_apart)


def _reads_as_title(text: str, stands_apart: bool) -> bool:
    """Such as "Roast Chicken", but not "Roast the chicken" or "2 eggs"."""
    is_sentence = bool(re.search(r"\b(?:the|your?|it|them|for \d)\b", text))
    words = text.split()
    in_title_case = all(word[0].isupper() for word in words if len(word) > 4)
    in_title_case &= bool(re.fullmatch(r"[A-Z]\D{2,}", words[-1]))
    if _AMOUNT_FIRST.match(text):
        return stands_apart and in_title_case
    if is_instruction(text):
        return not is_sentence and (stands_apart or in_title_case)
    return stands_apart or not is_sentence


def _sort_by_headings(lines: Sequence[TextLine], parts: dict[PagePart, list[TextLine]]) -> None:
    part, level = PagePart.INTRO, UNRANKED
    for index, line in enumerate(lines):
        following = lines[index + 1 : index + 2]
        leads_steps = any(
            below.kind is LineKind.NUMBERED or is_instruction(below.text) for below in following
        )
        if named := part_named(line):
            part, level = named, line.level
            if part is not PagePart.NOTES:
                continue
        elif line.kind is LineKind.HEADING and part is PagePart.METHOD:
            part = PagePart.NOTES if line.level <= level < UNRANKED and not leads_steps else part
        elif (
            line.kind is LineKind.NUMBERED
            and part is PagePart.NOTES
            and level == UNRANKED
            and parts[PagePart.METHOD]
        ):
            part = PagePart.METHOD  # A tip in the middle of the steps has ended.
        parts[part].append(line)


def _find_method(parts: dict[PagePart, list[TextLine]]) -> None:
    """It starts at the numbered list, or else at the first instruction after the ingredients."""
    lines = parts[PagePart.INGREDIENTS] or parts[PagePart.INTRO]
    numbered = (
        n for n, line in enumerate(lines) if line.kind is LineKind.NUMBERED and not _is_measured(line)
    )
    start = next(numbered, None)
    if start is None:
        listed = 0 if parts[PagePart.INGREDIENTS] else _start_of_list(lines)
        start = (
            0 if listed is None else next((n for n in range(listed, len(lines)) if _is_prose(lines[n])), 0)
        )
    while start and lines[start - 1].kind is LineKind.HEADING:
        start -= 1
    parts[PagePart.METHOD] = lines[start:]
    del lines[start:]


def _start_of_list(lines: Sequence[TextLine]) -> int | None:
    """Where ingredients without a heading start, if any come before the first instruction."""
    for index, line in enumerate(lines):
        if _is_measured(line) or all(map(_is_bare_name, lines[index : index + 2])):
            return index
        if is_instruction(line.text) and line.kind is not LineKind.HEADING:
            break
    return None


def _find_ingredients(parts: dict[PagePart, list[TextLine]]) -> None:
    intro = parts[PagePart.INTRO]
    parts[PagePart.INTRO] = []
    for line in intro:
        is_listed = (
            line.kind in (LineKind.BULLET, LineKind.HEADING) or _is_measured(line) or _is_bare_name(line)
        )
        parts[PagePart.INGREDIENTS if is_listed else PagePart.INTRO].append(line)


def _move_later_lists(parts: dict[PagePart, list[TextLine]]) -> None:
    """Where each part of a dish has a heading, its ingredients and then its method, sort the two apart."""
    lines, method, ingredients = parts[PagePart.METHOD], [], parts[PagePart.INGREDIENTS]
    starts = [n for n, line in enumerate(lines) if not n or line.kind is LineKind.HEADING]
    for start, end in pairwise([*starts, len(lines)]):
        first, *body = lines[start:end]
        listed = _opening_list(body)
        is_list = 0 < len(listed) < len(body) and 2 * sum(map(_is_measured, listed)) > len(listed)
        if is_list and is_true_heading(first):
            ingredients += [first, *listed]
            body = body[len(listed) :]
        method += [first, *body]
    parts[PagePart.METHOD] = method


def _opening_list(lines: Sequence[TextLine]) -> list[TextLine]:
    """The first lines, as far as they look like one list of ingredients."""

    def belongs(line: TextLine) -> bool:
        is_item = line.kind is LineKind.BULLET and not line.text.endswith(".") and not line.after_blank
        return line.kind is lines[0].kind is not LineKind.NUMBERED and (is_item or not _is_prose(line))

    return list(takewhile(belongs, lines))


def _move_closing_words(parts: dict[PagePart, list[TextLine]]) -> None:
    """Paragraphs after a list of steps are notes, unless they tell the cook to do something."""
    method = parts[PagePart.METHOD]
    last_item = max(
        (n for n, line in enumerate(method) if line.kind is LineKind.NUMBERED and line.text), default=None
    )
    if last_item is None:
        return
    for index in range(last_item + 1, len(method)):
        line = method[index]
        if line.kind is LineKind.HEADING or (line.kind is LineKind.PLAIN and is_instruction(line.text)):
            return
        if line.kind is LineKind.PLAIN and line.text and line.after_blank and not line.indent:
            if not any(is_instruction(below.text) for below in method[index:]):
                parts[PagePart.NOTES][:0] = method[index:]
                del method[index:]
            return


def _is_measured(line: TextLine) -> bool:
    return bool(_AMOUNT_FIRST.match(line.text)) and not _is_prose(line)


def _is_bare_name(line: TextLine) -> bool:
    return 0 < len(line.text.split()) <= _LONGEST_BARE_INGREDIENT and not _is_prose(line)


def _is_prose(line: TextLine) -> bool:
    words = len(line.text.split())
    if _AMOUNT_FIRST.match(line.text):
        return words > 2 * _LONGEST_TITLE or bool(re.match(r"\S+ (?:min|hour|sec)", line.text))
    is_sentence = line.text.endswith((".", "!")) and words > 3
    return is_sentence or (is_instruction(line.text) and not re.match(r"(?i)(salt|oil|pepper)\b", line.text))
