"""The facts between two lines of dashes at the top of a Markdown or Cooklang file.

People write these as YAML, but often not as valid YAML, so they are read line by line.
"""

from __future__ import annotations

import re

from recipes.importing.formats.record import Fields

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
    return {key: _value(*value) for key, value in lines.items()}, parts[2]


def source_in(facts: Fields) -> str:
    """The address among the facts about a recipe's source, or else all that they say."""
    stated = facts.text("source", "source.url", "source_url", "url", "link")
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
