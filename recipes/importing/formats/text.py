"""Markdown and pasted text, with or without a title, headings and an ingredient list."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.document import Document, no_recipe
from recipes.importing.formats.front_matter import source_in, split_front_matter
from recipes.importing.formats.lines import LineKind, TextLine, lines_of
from recipes.importing.formats.lists import ingredients_of, instructions_of
from recipes.importing.formats.outline import Outline, PagePart, outline_of, part_named
from recipes.importing.formats.record import Fields
from recipes.importing.reading.clauses import is_about_cooking


def read(document: Document) -> Iterator[Draft]:
    stated, body = split_front_matter(document.text())
    for lines in _recipes(lines_of(body)):
        outline = outline_of(lines, has_title=Fields(stated).has("title"))
        draft = _draft(outline, Fields(outline.facts | stated), document)
        if not outline.is_headed and not any(is_about_cooking(step.text) for step in draft.instructions):
            raise no_recipe()
        yield draft


def headed_recipe(text: str, document: Document) -> Draft | None:
    """The recipe under headings for ingredients and method, in a text that holds much else."""
    lines = lines_of(text)
    start = next((n for n, line in enumerate(lines) if line.level == 1), 0)
    outline = outline_of(lines[start:], has_title=False)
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
    images = [facts.text("image", "picture"), *(line.image for line in (*intro, *ingredients, *notes))]
    in_facts = next(filter(facts.has, ("directions", "instructions", "steps")), "")
    return Draft(
        title=facts.text("title", "name") or outline.title or document.title,
        instructions=instructions_of(method, document.picture)
        or tuple(Paragraph(step.text("text")) for step in facts.records(in_facts)),
        ingredients=ingredients_of(ingredients) or tuple(map(Listed, facts.texts("ingredients"))),
        servings=facts.text("servings", "serves", "portions", "yield", "yields", "makes"),
        description=facts.text("description") or " ".join(line.text for line in intro),
        author=facts.text("author"),
        source=source_in(facts) or document.url,
        notes="\n".join(f"{line.text}:" if line.kind is LineKind.HEADING else line.text for line in notes),
        tags=tuple(facts.texts("tags")),
        picture=document.picture(*filter(None, images)) or document.namesake_picture(),
    )
