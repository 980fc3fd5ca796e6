"""Paprika: a zip of gzipped JSON files, with the ingredients and the method each as one text."""

from __future__ import annotations

from recipes.importers.document import Document
from recipes.importers.draft import Draft
from recipes.importers.lists import ingredients_in, instructions_in
from recipes.importers.pictures import encoded_picture
from recipes.importers.record import Record


def recognises(record: Record) -> bool:
    return isinstance(record.get("directions"), str) and record.has("ingredients")


def read(record: Record, document: Document) -> Draft:
    photos = (record.text("photo_data"), *(photo.text("data") for photo in record.records("photos")))
    return Draft(
        title=record.text("name") or document.title,
        instructions=instructions_in(record.text("directions")),
        ingredients=ingredients_in("\n".join(item.text("text") for item in record.records("ingredients"))),
        servings=record.text("servings"),
        description=record.text("description"),
        source=record.text("source_url", "source"),
        notes=record.text("notes"),
        tags=tuple(record.texts("categories")),
        picture=next(filter(None, map(encoded_picture, photos)), None),
    )
