"""Tandoor: a zip of zips, each with `recipe.json` and an image. A step is Markdown, with its ingredients."""

from __future__ import annotations

import re
from collections.abc import Iterator

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.lines import plain_text
from recipes.importing.formats.record import Fields
from recipes.importing.formats.templates import Parts, filled_in
from recipes.importing.yields import servings_and_yield

_APPENDIX = re.compile(r"^#+ *(?:source|notes?|tips?|nutrition)\b", re.IGNORECASE | re.MULTILINE)


def recognises(record: Fields) -> bool:
    return any(step.has("instruction") for step in record.records("steps"))


def read(record: Fields, document: Document) -> Draft:
    instructions: list[Paragraph] = []
    ingredients: list[Listed] = []
    notes: list[str] = []
    for step in record.records("steps"):
        method, *appendices = _APPENDIX.split(_filled_in(step))
        notes += map(plain_text, appendices)
        link = step.text("step_recipe_data")
        if text := plain_text(method) or (link and f"Make the {link}."):
            instructions.append(Paragraph(text, step.text("name"), seconds=step.seconds("time"), link=link))
        ingredients += _ingredients(step, len(instructions) if text else 0)
    servings, makes = servings_and_yield(f"{record.amount('servings')} {record.text('servings_text')}"[:200])
    courses = (
        name.partition(":")[2] for name in record.texts("keywords") if name.casefold().startswith("course:")
    )
    return Draft(
        title=record.text("name") or document.title,
        instructions=tuple(instructions),
        ingredients=tuple(ingredients),
        servings=servings,
        makes=makes,
        description=record.text("description"),
        source=record.text("source_url"),
        notes="\n".join(notes),
        tags=tuple(record.texts("keywords")),
        category=next(courses, ""),
        prep_seconds=record.seconds("working_time"),
        cook_seconds=record.seconds("waiting_time"),
        picture=document.picture(*image_names("image")),
    )


def _ingredients(step: Fields, instruction: int) -> Iterator[Listed]:
    section = step.text("name")
    for item in step.records("ingredients"):
        if item.get("is_header"):
            section = item.text("note", "food")
        else:
            link = next((food.text("recipe") for food in item.records("food")), "")
            line = ", ".join(filter(None, (_measured(item), item.text("note"))))
            yield Listed(line, section, instruction, "" if link.isdigit() else link)


def _measured(item: Fields) -> str:
    return _parts(item)[""]


def _parts(item: Fields) -> Parts:
    has_amount = not item.get("no_amount")
    parts = {
        "amount": item.amount("amount") if has_amount else "",
        "unit": item.counted("unit", "amount") if has_amount else "",
        "food": item.counted("food", "amount"),
    }
    return {"": " ".join(filter(None, parts.values())), "note": item.text("note"), **parts}


def _filled_in(step: Fields) -> str:
    items = step.records("ingredients")
    return filled_in(
        step.text("instruction"), lambda index: _parts(items[index]) if index < len(items) else None
    )
