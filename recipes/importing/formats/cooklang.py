"""Cooklang files. The file's name is the title, and "Soup.2.jpg" is a picture of a step of "Soup.cook"."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace

from recipes.amounts import as_fixed
from recipes.errors import InputError, quoted
from recipes.importing import limits
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.cooklang_syntax import INGREDIENT, TIMER, Mark, MarkedStep, parse
from recipes.importing.formats.document import Document, image_names
from recipes.importing.formats.front_matter import with_facts
from recipes.importing.formats.headings import headings_among
from recipes.importing.formats.record import Fields
from recipes.limits import STEPS_IN_RECIPE

# The "cut into wedges" of "@shallots, cut into wedges{2}" would read as an order without brackets.
_PREPARED = re.compile(
    r"^([^,()]+)(?<!ed)(?<!less)(?<!whole), ((?:\w+ly )?(?:\w+ed|cut|torn|beaten)\b[^()]*)$"
)
_DEFAULT_SERVINGS = "1"


def read(document: Document) -> Iterator[Draft]:
    parsed = parse(document.text())
    facts, steps = Fields(parsed.metadata), _under_headings(parsed.steps)
    first = 0 if document.picture(*image_names(f"{document.stem}.0")) else 1
    written = Draft(
        title=document.title,
        instructions=tuple(_instruction(step, n, document) for n, step in enumerate(steps, first)),
        ingredients=tuple(_ingredients(steps)),
        notes="\n".join(parsed.notes),
        tags=(*facts.texts("course"), *facts.texts("cuisine")),
    )
    draft = with_facts(written, facts, document)
    yield draft if draft.servings or draft.makes else replace(draft, servings=_DEFAULT_SERVINGS)


def read_menu(document: Document) -> Iterator[Draft | InputError]:
    """A `.menu` file is a plan of meals and no recipe. It stands for the recipes that it names."""
    marks = (item for step in parse(document.text()).steps for item in step.items if isinstance(item, Mark))
    paths = list(dict.fromkeys(posixpath.normpath(mark.path) for mark in marks if mark.path))
    if len(paths) > limits.ITEMS:
        raise InputError(f"it names more than {limits.ITEMS:,} recipes", "Import their folder.")
    for path in paths:
        folder, name = posixpath.split(f"{path.removesuffix('.cook')}.cook")
        recipe = document.below(folder, name)
        try:
            if not recipe.data:
                cure = "Keep the menu in the folder of its recipes, or import that folder."
                raise InputError(f"its recipe {quoted(path)} was not found", cure)
            yield from read(recipe)
        except InputError as error:
            yield error


def _under_headings(steps: list[MarkedStep]) -> list[MarkedStep]:
    """Before the language had sections, a paragraph such as "For the sauce:" stood for one."""
    bare = [
        step.items[0] if len(step.items) == 1 and isinstance(step.items[0], str) else "" for step in steps
    ]
    kept: list[MarkedStep] = []
    above = ("", "")
    for step, heading in zip(steps, headings_among(bare, in_method=True), strict=True):
        if heading:
            above = (step.section, heading)
        else:
            kept.append(replace(step, section=above[1]) if above[0] == step.section and above[1] else step)
    return kept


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
                yield Listed(_line(mark), step.section, number, _name(mark) if mark.path else "")
            seen.add(_name(mark).casefold())


def _line(mark: Mark) -> str:
    parts = (f"{_amount(mark)} {_name(mark)}".strip(), mark.note, "optional" * mark.is_optional)
    line = ", ".join(filter(None, parts))
    return as_fixed(line) if mark.quantity.startswith("=") else line


def _in_prose(mark: Mark) -> str:
    words = (mark.sign == TIMER and _amount(mark)) or _PREPARED.sub(r"\1 (\2)", _name(mark))
    return f"{words} ({mark.note})" if mark.note else words


def _name(mark: Mark) -> str:
    """Without the folders of another recipe ("./Sauces/Pesto"), and without an alias ("white wine|wine")."""
    return (posixpath.basename(mark.path).removesuffix(".cook") or mark.name).partition("|")[0]


def _amount(mark: Mark) -> str:
    """Without the signs that say how it scales: "=1", "2*", "2|4|6"."""
    return f"{mark.quantity.partition('|')[0].strip('=* ')} {mark.units}".strip()
