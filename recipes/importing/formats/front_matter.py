"""The facts between two lines of dashes at the top of a Markdown or Cooklang file.

People write these as YAML, but often not as valid YAML, so they are read line by line.
"""

from __future__ import annotations

import re
from dataclasses import replace

from recipes.importing.draft import Draft
from recipes.importing.formats.document import Document
from recipes.importing.formats.record import Fields
from recipes.importing.yields import servings_and_yield

_FENCE = re.compile(r"^(?:---|\+\+\+)[ \t]*$", re.MULTILINE)
_PAIR = re.compile(r"(\w[\w .-]{0,60})[:=](.*)")


def split_front_matter(text: str) -> tuple[dict[str, object], str]:
    """The facts, each a text or a list of texts, and the rest of the file."""
    parts = _FENCE.split(text, maxsplit=2)
    if len(parts) < 3 or parts[0].strip() or not _PAIR.match(parts[1].strip()):
        return {}, text
    lines: dict[str, list[str]] = {}
    key = ""
    for line in filter(str.strip, parts[1].split("\n")):
        if pair := _PAIR.match(line):
            key = pair[1].strip()
            lines[key] = [pair[2].strip()]
        elif key:
            lines[key].append(line.strip())
    nested = {
        f"{key}.{pair[1].strip()}": _unquoted(pair[2])
        for key, (first, *more) in lines.items()
        for pair in map(_PAIR.match, () if first else more)
        if pair
    }
    facts = {
        key: _value(*value) for key, value in lines.items() if value[0] or not _PAIR.match("".join(value))
    }
    return {**facts, **nested}, parts[2]


def with_facts(draft: Draft, facts: Fields, document: Document) -> Draft:
    """A draft with what its file states about it, under the names that Cooklang and blogs use."""
    stated = (
        facts.text(key)[:200]
        for key in ("servings", "serving", "serves", "portions", "yield", "yields", "makes")
    )
    servings, makes = servings_and_yield(*(text.replace("%", " ") for text in stated))
    image = facts.text("image", "picture", "images", "pictures")
    return replace(
        draft,
        title=facts.text("title", "name") or draft.title,
        servings=servings,
        makes=makes,
        description=facts.text("description", "introduction") or draft.description,
        author=facts.text("author", "author.name", "source.author"),
        source=_source(facts) or document.url,
        tags=(*facts.texts("tags"), *draft.tags),
        category=facts.text("course", "category", "categories"),
        prep_seconds=facts.seconds("prep time", "preparation time", "time.prep", "prep", "active time"),
        cook_seconds=facts.seconds(
            "cook time", "cooking time", "time.cook", "cook", "bake time", "baking time"
        ),
        total_seconds=facts.seconds("total time", "total", "time", "time required", "duration", "ready in"),
        picture=document.picture(image) or draft.picture or document.namesake_picture(),
        picture_address=image if image.startswith("http") else "",
    )


def _source(facts: Fields) -> str:
    """The address among the facts about a recipe's source, or else all that they say."""
    stated = facts.text("source.url", "source", "url", "link", "source.name")
    address = re.search(r"https?://\S+", stated)
    return address[0] if address else stated


def _value(first: str, *more: str) -> str | list[str]:
    if first.startswith("[") and first.endswith("]"):
        return [_unquoted(item) for item in first[1:-1].split(",")]
    if not first and more and more[0].startswith("-"):
        return [_unquoted(item.removeprefix("-")) for item in more]
    return _unquoted(" ".join((first.strip("|>-"), *more)) if more else first)


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1].replace('\\"', '"') if len(text) > 1 and text[0] == text[-1] in "'\"" else text
