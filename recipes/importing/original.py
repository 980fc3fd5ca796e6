"""A draft as text that a person can read, and that gives the same draft again.

It is kept with an imported recipe, so its layout is part of the recipe file's format: add to it, and change
nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.pictures import Picture
from recipes.lexicon.durations import durations_in, format_duration

_INGREDIENTS, _METHOD, _NOTES = "Ingredients", "Method", "Notes"
_ITEM = re.compile(r"(?:-|\d+\.) (.*)")
_FACT = re.compile(r" {0,2}\* ([\w ]+): (.*)")


def original_text(draft: Draft) -> str:
    """A tidied draft, whole but for the content of its pictures."""
    facts = {
        "Serves": draft.servings,
        "Makes": draft.makes,
        "Prep time": _written(draft.prep_seconds),
        "Cook time": _written(draft.cook_seconds),
        "Total time": _written(draft.total_seconds),
        "Category": draft.category,
        "Tags": ", ".join(draft.tags),
        "Author": draft.author,
        "Source": draft.source,
        "Picture": draft.picture.name if draft.picture else "",
        "Picture address": draft.picture_address,
    }
    blocks = (
        [f"# {draft.title}"],
        _quoted(draft.description),
        list(_facts(facts, "")),
        _part(_INGREDIENTS, list(_items(draft.ingredients))),
        _part(_METHOD, list(_items(draft.instructions))),
        _part(_NOTES, _quoted(draft.notes)),
    )
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def read_original(text: str) -> Draft:
    """The draft that `original_text` wrote. Its pictures have their names and no content."""
    parts = _parts(text)
    head, notes = parts[""][0], parts[_NOTES][0]
    facts = head.facts
    return Draft(
        title=text.partition("\n")[0].removeprefix("# "),
        instructions=tuple(map(_paragraph, parts[_METHOD][1:])),
        ingredients=tuple(map(_listed, parts[_INGREDIENTS][1:])),
        servings=facts.get("Serves", ""),
        makes=facts.get("Makes", ""),
        prep_seconds=_seconds(facts, "Prep time"),
        cook_seconds=_seconds(facts, "Cook time"),
        total_seconds=_seconds(facts, "Total time"),
        category=facts.get("Category", ""),
        tags=tuple(filter(None, facts.get("Tags", "").split(", "))),
        author=facts.get("Author", ""),
        source=facts.get("Source", ""),
        picture=_picture(facts),
        picture_address=facts.get("Picture address", ""),
        description="\n".join(head.lines),
        notes="\n".join(notes.lines),
    )


def _part(heading: str, lines: list[str]) -> list[str]:
    return [f"## {heading}", *lines] if lines else []


def _quoted(prose: str) -> list[str]:
    return [f"> {line}" for line in prose.split("\n") if line]


def _facts(facts: Mapping[str, object], indent: str) -> Iterator[str]:
    return (f"{indent}* {name}: {value}" for name, value in facts.items() if value)


def _written(seconds: int) -> str:
    return format_duration(seconds) if seconds else ""


def _items(items: Sequence[Paragraph | Listed]) -> Iterator[str]:
    section = ""
    for number, item in enumerate(items, 1):
        if item.section != section:
            section = item.section
            yield f"### {section}".strip()
        first, *more = item.text.split("\n")
        yield f"- {first}" if isinstance(item, Listed) else f"{number}. {first}"
        yield from (f"   {line}" for line in more)
        if isinstance(item, Listed):
            yield from _facts({"Step": item.instruction, "Recipe": item.link}, "  ")
        else:
            shown = item.picture and item.picture.name
            facts = {
                "Title": item.title,
                "Time": _written(item.seconds),
                "Recipe": item.link,
                "Picture": shown,
            }
            yield from _facts(facts, "  ")


@dataclass(slots=True)
class _Block:
    """An item of a list, or what stands above the first."""

    section: str = ""
    lines: list[str] = field(default_factory=list)
    facts: dict[str, str] = field(default_factory=dict)


def _parts(text: str) -> dict[str, list[_Block]]:
    parts = {name: [_Block()] for name in ("", _INGREDIENTS, _METHOD, _NOTES)}
    blocks, section = parts[""], ""
    for line in text.split("\n")[1:]:
        if line.startswith("###"):
            section = line[4:]
        elif line.startswith("## "):
            blocks, section = parts.setdefault(line[3:], [_Block()]), ""
        elif fact := _FACT.fullmatch(line):
            blocks[-1].facts[fact[1]] = fact[2]
        elif item := _ITEM.fullmatch(line):
            blocks.append(_Block(section, [item[1]]))
        elif line.strip():
            blocks[-1].lines.append(line.removeprefix("> ").strip())
    return parts


def _paragraph(block: _Block) -> Paragraph:
    facts = block.facts
    return Paragraph(
        "\n".join(block.lines),
        block.section,
        _picture(facts),
        _seconds(facts, "Time"),
        facts.get("Title", ""),
        facts.get("Recipe", ""),
    )


def _listed(block: _Block) -> Listed:
    step = re.match(r"[0-9]{1,6}", block.facts.get("Step", ""))
    return Listed(
        " ".join(block.lines), block.section, int(step[0]) if step else 0, block.facts.get("Recipe", "")
    )


def _picture(facts: Mapping[str, str]) -> Picture | None:
    return Picture(facts["Picture"], b"") if "Picture" in facts else None


def _seconds(facts: Mapping[str, str], name: str) -> int:
    return sum(duration.seconds for duration in durations_in(facts.get(name, "")))
