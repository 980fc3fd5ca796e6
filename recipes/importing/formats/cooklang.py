"""Cooklang files. The file's name is the title, and "Soup.2.jpg" is a picture of a step of "Soup.cook"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.cooklang_syntax import INGREDIENT, TIMER, Mark, MarkedStep, parse
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.front_matter import source_in
from recipes.importing.formats.record import Fields
from recipes.limits import STEPS_IN_RECIPE

# The "cut into wedges" of "@shallots, cut into wedges{2}" would read as an order without brackets.
_PREPARED = re.compile(
    r"^([^,()]+)(?<!ed)(?<!less)(?<!whole), ((?:\w+ly )?(?:\w+ed|cut|torn|beaten)\b[^()]*)$"
)


def read(document: Document) -> Iterator[Draft]:
    parsed = parse(document.text())
    facts = Fields(parsed.metadata)
    yield Draft(
        title=facts.text("title") or document.title,
        instructions=tuple(_instruction(step, n, document) for n, step in enumerate(parsed.steps, 1)),
        ingredients=tuple(_ingredients(parsed.steps)),
        servings=facts.text("servings", "serves", "yield"),
        description=facts.text("description", "introduction"),
        author=facts.text("author", "source.author"),
        source=source_in(facts),
        notes="\n".join(parsed.notes),
        tags=(*facts.texts("tags"), *facts.texts("course"), *facts.texts("cuisine")),
        picture=document.picture(facts.text("image", "picture")) or document.namesake_picture(),
    )


def _instruction(step: MarkedStep, number: int, document: Document) -> Paragraph:
    text = "".join(item if isinstance(item, str) else _in_prose(item) for item in step.items)
    names = image_names(f"{document.stem}.{number}") if number <= STEPS_IN_RECIPE else []
    return Paragraph(text, step.section, document.picture(*names))


def _ingredients(steps: list[MarkedStep]) -> Iterator[Listed]:
    """A name that comes again with no amount is the same ingredient."""
    seen: set[str] = set()
    for number, step in enumerate(steps, 1):
        for mark in step.items:
            if not isinstance(mark, Mark) or mark.sign != INGREDIENT:
                continue
            if mark.quantity or not (mark.is_reference or _name(mark).casefold() in seen):
                line = ", ".join(filter(None, (f"{_amount(mark)} {_name(mark)}".strip(), mark.note)))
                yield Listed(line, step.section, number)
            seen.add(_name(mark).casefold())


def _in_prose(mark: Mark) -> str:
    words = (mark.sign == TIMER and _amount(mark)) or _PREPARED.sub(r"\1 (\2)", _name(mark))
    return f"{words} ({mark.note})" if mark.note else words


def _name(mark: Mark) -> str:
    """Without the folders of another recipe ("./Sauces/Pesto"), and by its alias ("white wine|wine")."""
    name = mark.name.rpartition("/")[2] if mark.name.startswith(".") else mark.name
    return name.partition("|")[0]


def _amount(mark: Mark) -> str:
    """Without the signs that say how it scales: "=1", "2*", "2|4|6"."""
    return f"{mark.quantity.partition('|')[0].strip('=* ')} {mark.units}".strip()
