"""Markdown and pasted text, with or without a title, headings and an ingredient list."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from recipes.importing import limits
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.document import Document, no_recipe
from recipes.importing.formats.front_matter import split_front_matter, with_facts
from recipes.importing.formats.headings import under_headings
from recipes.importing.formats.lines import LineKind, TextLine, lines_of
from recipes.importing.formats.lists import ingredients_of, instructions_of
from recipes.importing.formats.outline import Outline, PagePart, outline_of, part_named
from recipes.importing.formats.record import Fields
from recipes.importing.reading.plain_tags import is_about_cooking
from recipes.importing.tidying import too_long

_LOOKED_AT = 200


def read(document: Document) -> Iterator[Draft]:
    stated, body = split_front_matter(document.text())
    for lines in _recipes(lines_of(body)):
        if sum(len(line.text) for line in lines) > limits.WRITTEN_CHARACTERS or len(lines) > limits.ITEMS:
            raise too_long()
        outline = outline_of(lines, has_title=Fields(stated).has("title"))
        draft = _draft(outline, Fields(outline.facts | stated), document)
        if not outline.is_headed and not any(
            is_about_cooking(step.text) for step in draft.instructions[:_LOOKED_AT]
        ):
            raise no_recipe()
        yield draft


def headed_recipe(text: str, document: Document) -> Draft | None:
    """The recipe under headings for ingredients and method, in a text that holds much else."""
    lines = lines_of(text)
    start = next((n for n, line in enumerate(lines) if line.level == 1), 0)
    outline = outline_of(lines[start : start + limits.ITEMS], has_title=False)
    return _draft(outline, Fields(outline.facts), document) if outline.is_headed else None


def _recipes(lines: list[TextLine]) -> list[list[TextLine]]:
    """A file holds several recipes where each has a title of the same rank, and its own headings."""
    for level in (1, 2):
        titles = [n for n, line in enumerate(lines) if line.level == level and not part_named(line)]
        chunks = [lines[start:end] for start, end in pairwise([*titles, len(lines)])]
        has_parts = (any(part_named(line) is PagePart.INGREDIENTS for line in chunk) for chunk in chunks)
        if len(chunks) > 1 and all(has_parts) and not any(map(part_named, lines[: titles[0]])):
            return chunks
    return [lines]


def _draft(outline: Outline, facts: Fields, document: Document) -> Draft:
    intro, ingredients, method, notes = (outline.parts[part] for part in PagePart)
    images = (line.image for line in (*intro, *ingredients, *notes))
    in_facts = next(filter(facts.has, ("directions", "instructions", "steps")), "")
    written = Draft(
        title=outline.title or document.title,
        instructions=instructions_of(method, document.picture)
        or under_headings([Paragraph(step.text("text")) for step in facts.records(in_facts)]),
        ingredients=ingredients_of(ingredients) or under_headings([*map(Listed, facts.texts("ingredients"))]),
        description=" ".join(filter(None, (*(line.text for line in intro), *outline.asides))),
        notes="\n".join(f"{line.text}:" if line.kind is LineKind.HEADING else line.text for line in notes),
        picture=document.picture(*images),
    )
    return with_facts(written, facts, document)
