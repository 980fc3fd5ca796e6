"""Mealie: a folder for each recipe, with its JSON and `images/original.webp`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from uuid import UUID

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.headings import under_headings
from recipes.importing.formats.lines import plain_text
from recipes.importing.formats.record import Fields
from recipes.importing.formats.templates import filled_in
from recipes.importing.yields import servings_and_yield


def recognises(record: Fields) -> bool:
    return record.has("recipe_instructions") and record.has("slug") and not record.has("@type")


def read(record: Fields, document: Document) -> Draft:
    notes = (": ".join(filter(None, (n.text("title"), n.text("text")))) for n in record.records("notes"))
    made = f"{record.amount('recipe_yield_quantity')} {record.text('recipe_yield')}".strip()
    servings, makes = servings_and_yield(made[:200])
    servings = record.amount("recipe_servings") if record.number("recipe_servings") else servings
    steps = [_instruction(step, name) for name, step in _in_sections(record.records("recipe_instructions"))]
    return Draft(
        title=record.text("name") or document.title,
        instructions=tuple(replace(step, text=plain_text(step.text)) for step in under_headings(steps)),
        ingredients=under_headings(
            [
                Listed(_ingredient_line(item), section, link=item.text("referenced_recipe"))
                for section, item in _in_sections(record.records("recipe_ingredient"))
            ]
        ),
        servings=servings,
        makes=makes,
        description=plain_text(record.text("description")),
        source=record.text("org_url"),
        notes="\n".join(notes),
        tags=(*record.texts("recipe_category"), *record.texts("tags")),
        category=", ".join(record.texts("recipe_category")),
        prep_seconds=record.seconds("prep_time"),
        cook_seconds=record.seconds("perform_time", "cook_time"),
        total_seconds=record.seconds("total_time"),
        picture=document.picture(*(name for stem in _picture_stems(record) for name in image_names(stem))),
    )


def _instruction(step: Fields, section: str) -> Paragraph:
    text = filled_in(step.text("text", "summary"), lambda _: None)
    return Paragraph(text, section, title=step.text("summary") if step.text("text") else "")


def _picture_stems(record: Fields) -> Iterator[str]:
    """A backup's folders have the dashes that the ids in its tables may lack."""
    yield from ("images/original", "original")
    with suppress(ValueError):
        yield f"data/recipes/{UUID(record.text('id'))}/images/original"


def _in_sections(records: list[Fields]) -> Iterator[tuple[str, Fields]]:
    """Only the first item of a section carries its title."""
    section = ""
    for record in records:
        section = record.text("title") or section
        yield section, record


def _ingredient_line(item: Fields) -> str:
    """A line that Mealie has not parsed is all in `note`, beside a quantity of 1 that means nothing."""
    if not item.text("food", "unit", "referenced_recipe"):
        counted = item.get("disable_amount") is False or item.amount("quantity") != "1"
        amount = item.amount("quantity") if counted and not item.text("note")[:1].isnumeric() else ""
        return item.text("original_text") or f"{amount} {item.text('note', 'text', 'display')}".strip()
    food = item.counted("food", "quantity") or item.text("referenced_recipe")
    measured = " ".join(filter(None, (item.amount("quantity"), item.counted("unit", "quantity"), food)))
    return (", " if food else " ").join(filter(None, (measured, item.text("note"))))
