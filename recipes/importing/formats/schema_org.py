"""schema.org's Recipe, as pages and apps really write it."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import replace

from recipes.errors import InputError
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats import nextcloud
from recipes.importing.formats.document import Document
from recipes.importing.formats.headings import under_headings
from recipes.importing.formats.record import Fields
from recipes.importing.formats.templates import filled_from_list, filled_in
from recipes.importing.yields import servings_and_yield

_DEEPEST = 8
_BREAK = re.compile(r"<(?:br|/?p|/?li|/?div|/?h\d|/?[ou]l)\b[^<>]{0,500}>", re.IGNORECASE)
_HEADING_TAG = re.compile(r"<h\d\b[^<>]{0,500}>", re.IGNORECASE)
_TAG = re.compile(r"</?[a-zA-Z][^<>]{0,2000}>")
_NUMBER = re.compile(r"^(?:\d{1,2}(?:[.)]| -) +(?=[A-Z])|(?i:step) ?\d{1,3}[.:]?$)")
_NEXT_NUMBER = re.compile(r"(?<=[.!)]) ?(?=\d{1,2}[.)] [A-Z])")
_NOTES = re.compile(r"(?:[\w'’]+ )?(?:notes|tips)|variations", re.IGNORECASE)


def recognises(record: Fields) -> bool:
    return _is_a(record, "recipe") or record.has("recipeInstructions")


def read(record: Fields, document: Document) -> Draft:
    draft = nextcloud.in_plain_words(draft_in(record, document), document)
    if not draft.instructions:
        raise InputError("the recipe has no instructions", "Add them to it, and export it again.")
    return draft


def draft_in(record: Fields, document: Document) -> Draft:
    """What a Recipe states, which may be no instruction at all."""
    listed = record.get("recipeIngredient") or record.get("ingredients")
    ingredients = under_headings(list(_ingredients(listed, "", 0)))
    written = under_headings(list(_method(record.get("recipeInstructions"), document)))
    texts = filled_from_list([step.text for step in written], [line.text for line in ingredients])
    steps = [replace(step, text=text) for step, text in zip(written, texts, strict=True)]
    notes = [step for step in steps if _NOTES.fullmatch(step.section) and step.section != steps[0].section]
    comments = (each for each in record.records("comment")[:5] if each.text("name") == "Author Notes")
    servings, makes = servings_and_yield(*_yields(record))
    image = _address(record.get("image"))
    categories = [_line(name) for name in record.texts("recipeCategory")]
    return Draft(
        title=_line(record.text("name", "headline")) or document.title,
        instructions=tuple(step for step in steps if step not in notes),
        ingredients=ingredients,
        servings=servings,
        makes=makes,
        description=_line(record.text("description")),
        author=_line(record.text("author", "creditText")),
        source=record.text("url", "isBasedOn"),
        notes="\n".join([*(step.text for step in notes), *(each.text("text") for each in comments)]),
        tags=(*categories, *record.texts("recipeCuisine")),
        category=", ".join(categories),
        prep_seconds=record.seconds("prepTime"),
        cook_seconds=record.seconds("cookTime", "performTime"),
        total_seconds=record.seconds("totalTime"),
        picture=document.picture(image) or document.namesake_picture(),
        picture_address=image if image.startswith("http") else "",
    )


def without_number(line: str) -> str:
    """Without its "3.", and nothing for a bare "Step 3"."""
    return _NUMBER.sub("", line)


def _is_a(record: Fields, *kinds: str) -> bool:
    stated = record.texts("@type") or record.texts("type")
    return any(re.split("[/:#]", name)[-1].strip().casefold() in kinds for name in stated)


def _lines(markup: str) -> list[str]:
    """Sites put HTML into their texts, escaped once, twice or not at all."""
    text = _HEADING_TAG.sub("\n## ", html.unescape(html.unescape(markup)))
    lines = _TAG.sub("", _BREAK.sub("\n", text)).splitlines()
    return list(filter(None, (" ".join(line.split()) for line in lines)))


def _line(markup: str) -> str:
    return " ".join(_lines(markup))


def _members(value: object, depth: int) -> Iterator[Fields]:
    """The items of a list, however it is nested. A bare text is an item's "text"."""
    if depth > _DEEPEST:
        return
    if isinstance(value, list):
        for each in value:
            yield from _members(each, depth + 1)
    elif isinstance(value, dict) and isinstance(value.get("item"), dict | str):
        yield from _members(value["item"], depth + 1)
    elif value:
        yield Fields(value if isinstance(value, dict) else {"text": value})


def _ingredients(value: object, section: str, depth: int) -> Iterator[Listed]:
    for item in _members(value, depth):
        if inner := item.get("itemListElement"):
            name = _line(item.text("name"))
            yield from _ingredients(inner, section if name.casefold() == "ingredients" else name, depth + 1)
        elif isinstance(value, str):
            yield from (Listed(line, section) for line in _lines(value))
        else:
            amount = (
                item.amount("value") or item.amount("requiredQuantity"),
                item.text("unitText", "unitCode"),
            )
            line = _line(item.text("text") or " ".join((*amount, item.text("name"))))
            if "((" in line:  # How a common plugin writes a note that has brackets of its own.
                line = line.replace("((", "(").replace("))", ")")
            yield from [Listed(filled_in(line, lambda _: None), section)] if line else []


def _method(value: object, document: Document) -> Iterator[Paragraph]:
    """A method that is all one text has an instruction to a line, or to a number."""
    steps = list(_steps(value, "", document, 0))
    if len(steps) != 1:
        return iter(steps)
    text = (
        _NEXT_NUMBER.sub("\n", steps[0].text)
        if "2." in steps[0].text or "2)" in steps[0].text
        else steps[0].text
    )
    first, *more = list(filter(None, map(without_number, text.split("\n")))) or [text]
    return iter([replace(steps[0], text=first), *(Paragraph(line, steps[0].section) for line in more)])


def _steps(value: object, section: str, document: Document, depth: int) -> Iterator[Paragraph]:
    for item in _members(value, depth):
        inner, name = item.get("itemListElement") or item.get("steps"), _line(item.text("name"))
        is_section = _is_a(item, "howtosection")
        if inner and (is_section or not _is_a(item, "howtostep")):
            yield from _steps(inner, name.rstrip(":") if is_section else section, document, depth + 1)
        elif is_section and not item.text("text"):
            section = name.rstrip(":")  # It heads the steps that follow it.
        elif (step := _step(item, section, document, depth)).text:
            yield step


def _step(item: Fields, section: str, document: Document, depth: int) -> Paragraph:
    lines = _lines(item.text("text", "description"))
    for part in _steps(item.get("itemListElement"), "", document, depth + 1):
        lines += [] if part.text in "\n".join(lines) else [part.text]
    text = "\n".join(filter(None, map(without_number, lines)))
    name = without_number(_line(item.text("name")))
    if not text or name.rstrip(".… ").startswith(text):
        text, name = name, ""
    is_repeated = name.isdigit() or text.replace("\n", " ").startswith(name.rstrip(".… ")[:40])
    return Paragraph(
        f"Tip: {text}" if text and _is_a(item, "howtotip") else text,
        section,
        document.picture(_address(item.get("image"))),
        item.seconds("totalTime", "timeRequired", "performTime"),
        title="" if is_repeated else name.rstrip(":"),
    )


def _yields(record: Fields) -> Iterator[str]:
    for each in _members(record.get("recipeYield") or record.get("yield"), 0):
        yield _line(each.text("text") or f"{each.text('value', 'minValue')} {each.text('unitText')}")[:200]


def _address(image: object) -> str:
    return next((each.text("text", "url", "contentUrl") for each in _members(image, 0)), "")
