"""Web pages: by their schema.org data and recipe-scrapers' reader for the site, else by their headings."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft
from recipes.importing.formats import schema_org, text
from recipes.importing.formats.document import Document, as_utf8
from recipes.importing.formats.json_text import parse_json, recipes_within
from recipes.importing.formats.page_text import page_text
from recipes.importing.formats.site_readers import completed

_CHARSET = re.compile(rb"<meta[^<>]{0,200}charset=[\"']?([\w-]{1,30})", re.IGNORECASE)
_OWN_ADDRESS = re.compile(
    r"<(?:link|meta)\b[^<>]{0,500}(?:canonical|og:url)[^<>]{0,2000}>|<!-- saved from url[^<>]{0,2000}>",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"https?://[\w.-]+[^\s\"'<>]*")
_DATA = re.compile(
    r"<script\b[^<>]{0,300}ld(?:\+|&#x2B;)json[^<>]{0,300}>(.*?)(?:</script|\Z)", re.I | re.DOTALL
)
_TRAILING_COMMA = re.compile(r",(?=\s{0,200}[\]}])")
_MOST_RECIPES = 50
_MOST_UNCLOSED = 2000
_HEAD = 1_000_000
_COPY_IT = "Copy the recipe's text from the page into a file, and import that."


def read(document: Document) -> Iterator[Draft]:
    declared = _CHARSET.search(document.data[:4096])
    data = as_utf8(document.data, declared[1].decode()) if declared else document.data
    page = replace(document, data=data).text(limits.PAGE_BYTES)
    own = [found[0] for tag in _OWN_ADDRESS.findall(page[:_HEAD])[:3] if (found := _ADDRESS.search(tag))]
    source = document.url or html.unescape(next(iter(own), ""))
    scripts = [found[1] for found in islice(_DATA.finditer(page), limits.ITEMS)]
    is_walkable = _is_walkable(page, scripts)
    drafts = _recipes_in(_linked_data(scripts), document)
    if is_walkable and not any(draft.instructions for draft in drafts):
        drafts += _recipes_in(_microdata(page), document)
    first, *others = drafts or [Draft(document.title, (), picture=document.namesake_picture())]
    if is_walkable:
        # A saved page may be named after its site.
        first = completed(first, page, (document.url, f"https://{document.stem}/", *own))
    drafts = _distinct([first, *others]) or [_by_headings(page, document, is_walkable)]
    return (replace(draft, source=source or draft.source) for draft in drafts)


def _is_walkable(page: str, scripts: list[str]) -> bool:
    """Whether a tree of it can be built soon. Python's parser reads to the end for each unclosed mark."""
    tags = page.count("<")
    unclosed = max(tags - page.count(">"), page.count("<!--") - page.count("-->"))
    is_small = tags <= limits.PAGE_TAGS and sum(map(len, scripts)) <= limits.PAGE_DATA
    return is_small and unclosed * len(page) <= _MOST_UNCLOSED * _HEAD


def _linked_data(scripts: list[str]) -> list[object]:
    """Each script's JSON, without the comments around it and the commas that its author left over."""
    values: list[object] = []
    room = limits.PAGE_DATA
    for script in scripts:
        if len(script) > room:
            continue
        room -= len(script)
        body = (
            re.sub(r"(?://|/\*)? ?(?:<!\[CDATA\[|\]\]>|<!--|-->)(?: ?\*/)?", "", script).strip().rstrip(";")
        )
        for attempt in (script, _TRAILING_COMMA.sub("", body)):
            with suppress(InputError):
                values.append(parse_json(attempt))
                break
    return values


def _microdata(page: str) -> object:
    if not re.search(r"schema\.org/recipe", page, re.IGNORECASE):
        return []
    import extruct  # type: ignore[import-untyped]

    with suppress(Exception):  # It passes on whatever its parser raises.
        return extruct.extract(page.encode(), syntaxes=["microdata"], uniform=True, errors="ignore")
    return []


def _recipes_in(data: object, document: Document) -> list[Draft]:
    records = list(islice(recipes_within(data, schema_org.recognises), _MOST_RECIPES))
    for record in records:
        record.refuse_overlong()
    return [schema_org.draft_in(record, document) for record in records]


def _distinct(drafts: list[Draft]) -> list[Draft]:
    """Without the teasers of other pages' recipes, and without one recipe stated twice."""
    kept: list[Draft] = []
    for draft in drafts:
        if draft.instructions and not any(_is_same(draft, other) for other in kept):
            kept.append(draft)
    return kept


def _is_same(first: Draft, second: Draft) -> bool:
    alike = (
        first.title.casefold() == second.title.casefold(),
        [line.text for line in first.ingredients] == [line.text for line in second.ingredients],
        [step.text for step in first.instructions] == [step.text for step in second.instructions],
    )
    return alike[0] or all(alike[1:])


def _by_headings(page: str, document: Document, is_walkable: bool) -> Draft:
    """A page with no data for machines is read as text, if it has headings like a recipe's."""
    if not is_walkable:
        raise InputError("the page is too large or too tangled to search for a recipe", _COPY_IT)
    found = text.headed_recipe(page_text(page), document)
    if not found:
        raise InputError("no recipe was found on the page", _COPY_IT)
    return found
