"""Paprika: a zip of gzipped JSON files, with the ingredients and the method each as one text."""

from __future__ import annotations

import re
from dataclasses import replace

from recipes.importing.draft import Draft
from recipes.importing.formats.document import Document
from recipes.importing.formats.lists import ingredients_in, instructions_in
from recipes.importing.formats.record import Fields
from recipes.importing.pictures import encoded_picture
from recipes.importing.yields import servings_and_yield

_LINK = re.compile(r"\[recipe:([^\[\]]*)\]|\[photo:[^\[\]]*\]")


def recognises(record: Fields) -> bool:
    return isinstance(record.get("directions"), str) and record.has("ingredients")


def read(record: Fields, document: Document) -> Draft:
    photos = (record.text("photo_data"), *(photo.text("data") for photo in record.records("photos")))
    listed = "\n".join(item.text("text") for item in record.records("ingredients"))
    servings, makes = servings_and_yield(record.text("servings")[:200])
    links = [name for name in _LINK.findall(listed) if name]
    return Draft(
        title=record.text("name") or document.title,
        instructions=instructions_in(_unlinked(record.text("directions"))),
        ingredients=tuple(
            replace(line, link=next((name for name in links if name in line.text), ""))
            for line in ingredients_in(_unlinked(listed))
        ),
        servings=servings,
        makes=makes,
        description=record.text("description"),
        source=record.text("source_url", "source"),
        notes=record.text("notes"),
        tags=tuple(record.texts("categories")),
        category=", ".join(record.texts("categories")),
        prep_seconds=record.seconds("prep_time"),
        cook_seconds=record.seconds("cook_time"),
        total_seconds=record.seconds("total_time"),
        picture=next(filter(None, map(encoded_picture, photos)), None),
    )


def _unlinked(text: str) -> str:
    """A link to a recipe becomes its name, and one to a photo goes."""
    return _LINK.sub(r"\1", text)
