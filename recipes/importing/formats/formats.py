"""Telling which format a document has, and reading it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import islice

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft
from recipes.importing.formats import cooklang, mealie, mealie_backup, paprika, schema_org, tandoor, text, web
from recipes.importing.formats.document import Document
from recipes.importing.formats.json_text import parse_json, recipes_within
from recipes.importing.formats.record import Fields

Reader = Callable[[Document], Iterator[Draft | InputError]]

_APPS = (paprika, tandoor, mealie, schema_org)
_SNIFFED_BYTES = 4096
_HTML = re.compile(r"\s*<(!doctype|!--|\?xml|html|head|body|meta|script|div|article|main)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_COOKLANG = re.compile(r"[@#~][\w .'-]{0,40}(?<! )\{[^{}\n]{0,40}\}|^>> ?\w[\w ]{0,40}:", re.MULTILINE)


def read_drafts(document: Document) -> Iterator[Draft | InputError]:
    """Each recipe of a document. One that fails among several is yielded as its error."""
    return _reader_for(document)(document)


def _read_json(document: Document) -> Iterator[Draft | InputError]:
    value = parse_json(document.text(limits.JSON_BYTES))
    found = recipes_within(mealie_backup.recipes_in(value) or value, _is_recipe)
    records = list(islice(found, limits.RECIPES + 1))
    if len(records) > limits.RECIPES:
        raise InputError(f"it holds more than {limits.RECIPES:,} recipes", "Export them in several parts.")
    for number, record in enumerate(records, 1):
        try:
            record.refuse_overlong()
            draft: Draft = next(app for app in _APPS if app.recognises(record)).read(record, document)
            yield draft
        except InputError as error:
            yield error.at(None, f"recipe {number}")


def _is_recipe(record: Fields) -> bool:
    return any(app.recognises(record) for app in _APPS)


_BY_SUFFIX: dict[str, Reader] = {
    ".cook": cooklang.read,
    ".menu": cooklang.read_menu,
    **dict.fromkeys((".html", ".htm", ".xhtml"), web.read),
    **dict.fromkeys((".json", ".jsonld"), _read_json),
    **dict.fromkeys((".md", ".markdown"), text.read),
}
RECIPE_SUFFIXES = frozenset({*_BY_SUFFIX, ".txt", ".text"} - {".menu"})
"""What is read in a folder or an archive. A menu's recipes are there themselves."""


def _reader_for(document: Document) -> Reader:
    # Without its zeros, UTF-16 is plain enough to tell the format by.
    head = document.data[:_SNIFFED_BYTES].replace(b"\0", b"").decode("ascii", "ignore")
    if document.suffix in _BY_SUFFIX and not (document.url and _HTML.match(head)):
        return _BY_SUFFIX[document.suffix]
    if _HTML.match(head):
        return web.read
    if _JSON.match(head):
        return _read_json
    return cooklang.read if _COOKLANG.search(head) else text.read
