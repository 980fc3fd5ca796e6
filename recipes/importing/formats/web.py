"""Web pages: by recipe-scrapers' reader for the site, else by schema.org data, else by their headings."""

from __future__ import annotations

import codecs
import html
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats import text
from recipes.importing.formats.document import Document
from recipes.importing.formats.page_text import page_text

if TYPE_CHECKING:
    from recipe_scrapers import AbstractScraper

_NO_SITE = "https://recipe.invalid/"
_CHARSET = re.compile(rb"<meta[^<>]{0,200}charset=[\"']?([\w-]{1,30})", re.IGNORECASE)
_OWN_ADDRESS = re.compile(
    r"<(?:link|meta)\b[^<>]{0,500}(?:canonical|og:url)[^<>]{0,2000}>|<!-- saved from url[^<>]{0,2000}>",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"^\d{1,2}(?:[.)]| -) (?=[A-Z])")
_ADDRESS = re.compile(r"https?://[\w.-]+[^\s\"'<>]*")


def read(document: Document) -> Iterator[Draft]:
    page = _in_declared_encoding(document).text(limits.PAGE_BYTES)
    stated = [found[0] for tag in _OWN_ADDRESS.findall(page)[:3] if (found := _ADDRESS.search(tag))]
    source = document.url or html.unescape(next(iter(stated), ""))
    # A saved page may be named after its site.
    sites = (document.url, f"https://{document.stem}/", *stated)
    draft = scrape(page, source, document, sites) or _by_headings(page, document)
    yield replace(draft, source=source or draft.source)


def scrape(page: str, source: str, document: Document, sites: tuple[str, ...] = ()) -> Draft | None:
    """The recipe that recipe-scrapers finds in a page, which may be from one of `sites`."""
    from recipe_scrapers import SCRAPERS, scrape_html

    known = [site for site in dict.fromkeys(sites) if _host(site) in SCRAPERS]
    for site in (*known, _NO_SITE):
        # A site's reader fails in any way at all on a page that it does not expect.
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            draft = _draft(scrape_html(page, site, supported_only=False), document)
            if draft.instructions:
                return replace(draft, source=source or ("" if site == _NO_SITE else site))
    return None


def _draft(scraper: AbstractScraper, document: Document) -> Draft:
    lines = _asked(scraper.ingredients) or []
    groups = _asked(scraper.ingredient_groups) or []
    grouped = [Listed(line, group.purpose or "") for group in groups for line in group.ingredients]
    image = _text(scraper.image)
    picture = document.picture(image) or document.namesake_picture()
    tags = [*_text(scraper.category).split(","), *_text(scraper.cuisine).split(",")]
    return Draft(
        title=_text(scraper.title) or document.title,
        instructions=tuple(
            Paragraph(_NUMBER.sub("", line)) for line in scraper.instructions_list() if line.strip()
        ),
        ingredients=tuple(grouped if len(grouped) == len(lines) else (Listed(str(line)) for line in lines)),
        servings=_text(scraper.yields),
        description=_text(scraper.description),
        author=_text(scraper.author),
        notes=f"Picture: {image}" if not picture and image.startswith("http") else "",
        tags=tuple(tags),
        picture=picture,
    )


def _asked(field: Callable[[], Any]) -> Any:
    """A field's value, or None: a reader raises where the page lacks it."""
    with suppress(Exception):
        return field()
    return None


def _text(field: Callable[[], Any]) -> str:
    value = _asked(field)
    return value.strip() if isinstance(value, str) else ""


def _host(url: str) -> str:
    return url.partition("://")[2].partition("/")[0].casefold().removeprefix("www.")


def _in_declared_encoding(document: Document) -> Document:
    """A page that is neither UTF-8 nor marked as UTF-16 is in the encoding that its <meta> states."""
    declared = _CHARSET.search(document.data[:4096])
    with suppress(UnicodeError):
        document.data.decode()
        return document
    with suppress(LookupError, ValueError):
        if declared:
            name = codecs.lookup(declared[1].decode()).name.replace("iso8859-1", "cp1252")
            return replace(document, data=document.data.decode(name).encode())
    return document


def _by_headings(page: str, document: Document) -> Draft:
    """A page with no data for machines is read as text, if it has headings like a recipe's."""
    found = text.headed_recipe(page_text(page), document)
    if not found:
        cure = "Copy the recipe's text from the page into a file, and import that."
        raise InputError("no recipe was found on the page", cure)
    return found
