"""What recipe-scrapers knows beyond a page's structured data: its site's layout, groups and notes."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from recipes.importing import limits
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.headings import under_headings
from recipes.importing.formats.schema_org import without_number
from recipes.importing.yields import servings_and_yield

if TYPE_CHECKING:
    from recipe_scrapers import AbstractScraper

_NO_SITE = "https://recipe.invalid/"
_LONGEST_HEADING = 120


def completed(stated: Draft, page: str, sites: Iterable[str]) -> Draft:
    """A page's first recipe, from what its data states. The page may be from one of `sites`."""
    from recipe_scrapers import SCRAPERS, scrape_html

    known = {_host(site): site for site in reversed(list(sites)) if _host(site) in SCRAPERS}
    has_data = bool(stated.instructions or stated.ingredients)
    for site in [*reversed(known.values()), *[_NO_SITE] * has_data]:
        # A site's reader fails in any way at all on a page that it does not expect.
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            draft = _merged(stated, scrape_html(page, site, supported_only=False))
            if draft.instructions:
                return replace(draft, source=stated.source or ("" if site == _NO_SITE else site))
    return stated


def _merged(stated: Draft, scraper: AbstractScraper) -> Draft:
    servings, makes = servings_and_yield(_text(scraper.yields))
    has_yield = stated.servings or stated.makes
    category, image = _text(scraper.category), _text(scraper.image)
    return replace(
        stated,
        title=_text(scraper.title) or stated.title,
        instructions=_instructions(stated, scraper),
        ingredients=_ingredients(stated, scraper),
        servings=stated.servings if has_yield else servings,
        makes=stated.makes if has_yield else makes,
        description=_text(scraper.description) or stated.description,
        author=_text(scraper.author) or stated.author,
        notes=stated.notes or "\n".join(_asked(lambda: scraper.notes()) or ()),
        tags=stated.tags or (category, _text(scraper.cuisine)),
        category=stated.category or category,
        prep_seconds=stated.prep_seconds or _seconds(scraper.prep_time),
        cook_seconds=stated.cook_seconds or _seconds(scraper.cook_time),
        total_seconds=stated.total_seconds or _seconds(scraper.total_time),
        picture_address=image if image.startswith("http") else stated.picture_address,
    )


def _instructions(stated: Draft, scraper: AbstractScraper) -> tuple[Paragraph, ...]:
    """The site's own, where its reader has any. Names from the data stand among them as lines."""
    lines = _own(scraper.instructions_list, _text(scraper.schema.instructions).split("\n"))
    if not lines:
        return stated.instructions
    sections = {_letters(step.section) for step in stated.instructions}
    titles = {_letters(step.title) for step in stated.instructions}
    steps: list[Paragraph] = []
    section = title = ""
    for line in filter(None, map(without_number, lines)):
        name = _letters(line) if len(line) < _LONGEST_HEADING else ""
        if name and name in sections:
            section = line.rstrip(":")
        elif name and name in titles and not title:
            title = line.rstrip(":")
        else:
            steps.append(Paragraph(line, section, title=title))
            title = ""
    return under_headings(steps)


def _ingredients(stated: Draft, scraper: AbstractScraper) -> tuple[Listed, ...]:
    lines = _own(scraper.ingredients, _asked(scraper.schema.ingredients) or ())
    listed = under_headings([Listed(line) for line in lines]) or stated.ingredients
    if any(line.section for line in listed) or len(listed) > limits.INGREDIENTS:
        return listed
    groups = _asked(scraper.ingredient_groups) or []
    grouped = [
        Listed(line, (group.purpose or "").rstrip(":")) for group in groups for line in group.ingredients
    ]
    is_same = sorted(_letters(line.text) for line in grouped) == sorted(
        _letters(line.text) for line in listed
    )
    return tuple(grouped) if is_same else listed


def _own(field: Callable[[], Sequence[str]], from_data: Sequence[str]) -> list[str]:
    """A reader's lines, unless it only took them from the structured data, which we read better."""
    lines = [str(line).strip() for line in _asked(field) or ()]
    is_same = [*filter(None, map(_letters, lines))] == [*filter(None, map(_letters, from_data))]
    return [] if is_same else list(filter(None, lines))


def _letters(text: str) -> str:
    from recipe_scrapers._utils import normalize_string

    return "".join(filter(str.isalnum, normalize_string(text))).casefold()


def _asked(field: Callable[[], Any]) -> Any:
    """A field's value, or None: a reader raises where the page lacks it."""
    with suppress(Exception):
        return field()
    return None


def _text(field: Callable[[], Any]) -> str:
    value = _asked(field)
    return value.strip() if isinstance(value, str) else ""


def _seconds(field: Callable[[], Any]) -> int:
    minutes = _asked(field)
    return round(60 * minutes) if isinstance(minutes, int | float) and 0 < minutes < 1e6 else 0


def _host(url: str) -> str:
    return url.partition("://")[2].partition("/")[0].casefold().removeprefix("www.")
