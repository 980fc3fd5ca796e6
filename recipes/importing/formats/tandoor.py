"""Tandoor: a zip of zips, each with `recipe.json` and an image. A step is Markdown, with its ingredients."""

from __future__ import annotations

import re
from collections.abc import Iterator

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.lines import plain_text
from recipes.importing.formats.record import Fields

_TEMPLATE = re.compile(r"\{\{ ?(?:ingredients\[(\d{1,3})\](?:\.(\w+))?|scale\(([\d.]+)\)) ?\}\}")
_COMMENT = re.compile(r"\{#.{0,500}?#\}")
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
        if text := plain_text(method):
            instructions.append(Paragraph(text, step.text("name"), seconds=round(60 * step.number("time"))))
        ingredients += _ingredients(step, len(instructions) if text else 0)
    return Draft(
        title=record.text("name") or document.title,
        instructions=tuple(instructions),
        ingredients=tuple(ingredients),
        servings=f"{record.amount('servings')} {record.text('servings_text')}".strip(),
        description=record.text("description"),
        source=record.text("source_url"),
        notes="\n".join(notes),
        tags=tuple(record.texts("keywords")),
        picture=document.picture(*image_names("image")),
    )


def _ingredients(step: Fields, instruction: int) -> Iterator[Listed]:
    section = step.text("name")
    for item in step.records("ingredients"):
        if item.get("is_header"):
            section = item.text("note", "food")
        else:
            yield Listed(", ".join(filter(None, (_measured(item), item.text("note")))), section, instruction)


def _measured(item: Fields) -> str:
    amount = () if item.get("no_amount") else (item.amount("amount"), item.counted("unit", "amount"))
    return " ".join(filter(None, (*amount, item.counted("food", "amount"))))


def _filled_in(step: Fields) -> str:
    """The instruction, with templates such as {{ ingredients[0].food }} written out."""
    items = step.records("ingredients")

    def value(template: re.Match[str]) -> str:
        index, key, number = template.groups()
        if number or int(index) >= len(items):
            return number or ""
        return items[int(index)].amount(key) if key else _measured(items[int(index)])

    return _TEMPLATE.sub(value, _COMMENT.sub("", step.text("instruction")))
