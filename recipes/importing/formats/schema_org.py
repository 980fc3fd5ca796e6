"""schema.org JSON. Nextcloud Cookbook keeps each recipe so, with its picture beside it as `full.jpg`."""

from __future__ import annotations

import json
from dataclasses import replace

from recipes.errors import InputError
from recipes.importing.draft import Draft
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.lines import plain_text
from recipes.importing.formats.lists import ingredients_in
from recipes.importing.formats.record import Fields
from recipes.importing.formats.web import scrape


def recognises(record: Fields) -> bool:
    types = {name.rpartition("/")[2].casefold() for name in record.texts("@type")}
    return "recipe" in types or record.has("recipeInstructions")


def read(record: Fields, document: Document) -> Draft:
    keys = (
        "name",
        "description",
        "author",
        "keywords",
        "recipeYield",
        "recipeIngredient",
        "recipeInstructions",
    )
    values = {**record.values, **{key: record.get(key) for key in keys}}
    recipe = {key: value for key, value in values.items() if value is not None}
    try:
        data = json.dumps(recipe | {"@context": "https://schema.org", "@type": "Recipe"})
    except RecursionError:
        raise InputError("its JSON is too deep", "Export it again.") from None
    script = data.replace("<", "\\u003c")
    draft = scrape(f'<script type="application/ld+json">{script}</script>', record.text("url"), document)
    if not draft:
        raise InputError("the recipe has no instructions", "Add them to it, and export it again.")
    return _from_nextcloud(draft, document) if document.stem == "recipe" else draft


def _from_nextcloud(draft: Draft, document: Document) -> Draft:
    """Its texts are Markdown, and a line such as "## Sauce" heads a part of the ingredients."""
    return replace(
        draft,
        instructions=tuple(replace(step, text=plain_text(step.text)) for step in draft.instructions),
        ingredients=ingredients_in("\n".join(line.text for line in draft.ingredients)),
        picture=document.picture(*image_names("full")) or draft.picture,
    )
