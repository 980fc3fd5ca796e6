"""The dishes that fit a line typed into a search box."""

from __future__ import annotations

import re
from contextlib import suppress

from recipes.errors import InputError
from recipes.lexicon.durations import parse_duration
from recipes.lexicon.families import is_known
from recipes.library import Library, RecipeSummary
from recipes.library.search import unsure_foods

_AVOIDED = re.compile(r"\b(?:no|without) (\w+)", re.IGNORECASE)
_WITHIN = re.compile(r"\b(?:(?:under|in|within) )?(\d[\d.]* ?[mh][a-z]*)", re.IGNORECASE)


def search(library: Library, query: str) -> list[RecipeSummary]:
    """The dishes for a query such as "soup without dairy under 30 min"."""
    within = None
    if found := _WITHIN.search(query):
        with suppress(InputError):
            within, query = parse_duration(found[1]), query.replace(found[0], "")
    return library.search(_AVOIDED.sub("", query), within=within, avoided=_AVOIDED.findall(query))


def cautions(entry: RecipeSummary, query: str) -> str:
    """What to tell of a dish that was found, where it may yet hold a food that the query rules out."""
    avoided = _AVOIDED.findall(query)
    if unknown := [food for food in avoided if not is_known(food)]:
        return f"Not checked for “{unknown[0]}”, which is an unknown food."
    unsure = unsure_foods(entry, avoided)
    return f"Check the label of: {', '.join(unsure)}." if unsure else ""
