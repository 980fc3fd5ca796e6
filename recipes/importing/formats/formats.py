"""Telling which format a document has, and reading it."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft
from recipes.importing.formats import cooklang, mealie, paprika, schema_org, tandoor, text, web
from recipes.importing.formats.document import Document
from recipes.importing.formats.record import Fields

Reader = Callable[[Document], Iterator[Draft | InputError]]

_APPS = (paprika, tandoor, mealie, schema_org)
_SNIFFED_BYTES = 4096
_HTML = re.compile(r"\s*<(!doctype|!--|\?xml|html|head|body|meta|script|div|article|main)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_COOKLANG = re.compile(r"[@#~][\w ]{0,40}\{[^{}\n]{0,40}\}|^>> ?\w[\w ]{0,40}:", re.MULTILINE)


def read_drafts(document: Document) -> Iterator[Draft | InputError]:
    """Each recipe of a document. One that fails among several is yielded as its error."""
    return _reader_for(document)(document)


def _read_json(document: Document) -> Iterator[Draft | InputError]:
    try:
        value = json.loads(document.text(limits.JSON_BYTES), strict=False)
    except json.JSONDecodeError as error:
        cause = f"it is not valid JSON ({error.msg})"
        raise InputError(cause, "Export it again, or mend that line.", place=f"line {error.lineno}") from None
    except (RecursionError, ValueError):
        raise InputError("its JSON is too deep, or a number too long", "Export it again.") from None
    for number, (read, record) in enumerate(_recipes_in(value), 1):
        try:
            yield read(record, document)
        except InputError as error:
            yield error.at(None, f"recipe {number}")


def _recipes_in(value: object) -> Iterator[tuple[Callable[[Fields, Document], Draft], Fields]]:
    """Every recipe, however it is wrapped in lists and objects, with the function that reads it."""
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if isinstance(item, list):
            waiting.extend(reversed(item))
        elif isinstance(item, dict):
            record = Fields(item)
            if app := next((app for app in _APPS if app.recognises(record)), None):
                yield app.read, record
            else:
                waiting.extend(reversed(item.values()))


_BY_SUFFIX: dict[str, Reader] = {
    ".cook": cooklang.read,
    **dict.fromkeys((".html", ".htm", ".xhtml"), web.read),
    **dict.fromkeys((".json", ".jsonld"), _read_json),
    **dict.fromkeys((".md", ".markdown"), text.read),
}
RECIPE_SUFFIXES = frozenset({*_BY_SUFFIX, ".txt", ".text"})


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
