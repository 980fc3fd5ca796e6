"""Nextcloud Cookbook: a folder for each recipe, with schema.org data in `recipe.json`, and `full.jpg`.

Its texts are Markdown, in which "#r/12" links to the recipe with that id.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft, Listed
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.json_text import parse_json
from recipes.importing.formats.lines import inline_text, plain_text
from recipes.importing.formats.record import Fields

FILE_NAME = "recipe.json"
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\(#r/(\d{1,20})\)|(?<![\w/])#r/(\d{1,20})\b")


def titles_by_id(recipes: Iterable[Callable[[], Document]]) -> dict[str, str]:
    titles = {}
    for load in recipes:
        with suppress(InputError):
            if isinstance(value := parse_json(load().text(limits.JSON_BYTES)), dict):
                titles[Fields(value).text("id")] = Fields(value).text("name")
    return titles


def in_plain_words(draft: Draft, document: Document) -> Draft:
    """Without links, which a copy of the file may hold under any name, and without the app's Markdown."""
    is_its_own = document.name == FILE_NAME

    def title(link: re.Match[str]) -> str:
        return document.linked_titles().get(link[2] or link[3], "")

    def words(text: str, plain: Callable[[str], str] = plain_text) -> str:
        text = _LINK.sub(lambda link: link[1] or title(link) or "the linked recipe", text)
        return plain(text) if is_its_own else text

    def listed(line: Listed) -> Listed:
        link = _LINK.search(line.text)
        return replace(line, text=words(line.text, inline_text), link=title(link) if link else "")

    return replace(
        draft,
        instructions=tuple(replace(step, text=words(step.text)) for step in draft.instructions),
        ingredients=tuple(map(listed, draft.ingredients)),
        description=words(draft.description),
        picture=(document.picture(*image_names("full")) if is_its_own else None) or draft.picture,
    )
