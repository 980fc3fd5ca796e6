"""Headings that stand among the ingredients or the instructions as if they were some."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from recipes.importing.draft import Listed, Paragraph
from recipes.importing.reading.plain_tags import is_instruction

Item = TypeVar("Item", Listed, Paragraph)

_LONGEST = 80
_MARKED = re.compile(
    r"\[([^\[\]]+)\]:?|#{1,6} +(.+)|([*_=~-]{2,})\s*([^*_=~]+?)\s*\3:?|<(?:b|strong)>(.+)</\w+>:?"
)
_FOR_A_PART = re.compile(
    r"(?:(?:for|to (?:make|prepare|assemble|cook)) the|für d(?:en|ie|as)|pour l[ea]s?"
    r"|p(?:ara|er) (?:[ei]l|la))"
    r"(?: (?:[^\W\d][\w'’-]*|&)){1,4}(?: \([^()]+\))?"
    r"|(?:to|for) (?:serv|garnish|finish|decorat|assembl|top)\w*",
    re.IGNORECASE,
)
_PART = re.compile(
    r"(?:optional )?(?:toppings?|filling|marinade|garnish(?:es)?|assembly|glaze|batter|base|crust)"
    r"|(?:dry|wet|other|remaining|optional) ingredients",
    re.IGNORECASE,
)
_SOLD_IN_CAPITALS = re.compile(r"\b(?:MSG|EVOO|TVP|SPAM|PAM|SALT|PEPPER|OIL|WATER|TASTE|OR|S ?& ?P)\b")
_NAMES_A_STAGE = re.compile(
    r"(?:make|prep\w*|cook|assemble|bake|serve|finish|to|for|on|the)\b|\w+$", re.IGNORECASE
)
_WARNS = re.compile(r"(?:do|don.t|never|always|be|no)\b", re.IGNORECASE)
_LEADS_INTO_LIST = re.compile(r"\b(?:in|into|with|together|add)\b", re.IGNORECASE)


def under_headings(items: Sequence[Item]) -> tuple[Item, ...]:
    """The items that are no headings, each in the section of the heading above it."""
    in_method = any(isinstance(item, Paragraph) for item in items)
    kept: list[Item] = []
    section = stated = ""
    for item, heading in zip(items, headings_among([item.text for item in items], in_method), strict=True):
        if item.section != stated:
            section = stated = item.section
        if heading:
            section = heading
        else:
            kept.append(replace(item, section=section))
    return tuple(kept)


def headings_among(lines: Sequence[str], in_method: bool) -> list[str]:
    """For each line of a list, the heading that it is, or nothing. The last line heads nothing."""
    capitals_stand_out = 2 * sum(line.isupper() for line in lines) <= len(lines) + 1 and not all(
        line.isupper() for line in lines if line
    )
    headings = [_heading(line.strip(), in_method, capitals_stand_out) for line in lines[:-1]]
    return headings + [""] * len(lines[-1:])


def leads_into_list(text: str) -> bool:
    """An instruction that ends in a colon, such as "Mix in a bowl:", only looks like a heading."""
    return bool(_LEADS_INTO_LIST.search(text)) and not _FOR_A_PART.fullmatch(text)


def _heading(line: str, in_method: bool, capitals_stand_out: bool) -> str:
    if len(line) > _LONGEST or "\n" in line:
        return ""
    marked = _MARKED.fullmatch(line)
    words = (marked[marked.lastindex or 0] if marked else line).strip("*_:# ")
    if line.startswith(("[", "# ", "##")) and marked:
        return words
    if _FOR_A_PART.fullmatch(words) or _PART.fullmatch(words):
        return words
    if re.search(r"^[\d¼-¾⅐-⅞]|[.!]$", words) or (in_method and _is_order(words)):
        return ""
    if marked or line.endswith(":"):
        return words
    is_name = line.isupper() and len(line.split()) <= 5 and not re.search(r"[\d,]", line)
    if in_method:
        is_name = is_name and bool(_NAMES_A_STAGE.match(words) or not is_instruction(words.capitalize()))
    return words if capitals_stand_out and is_name and not _SOLD_IN_CAPITALS.search(line) else ""


def _is_order(words: str) -> bool:
    is_long = len(words.split()) > 6 or bool(re.search(r"\d", words))
    return is_long or leads_into_list(words) or bool(_WARNS.match(words))
