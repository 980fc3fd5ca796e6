"""A draft of any format, made clean and checked against the limits."""

from __future__ import annotations

import html
import re
import unicodedata
from dataclasses import replace

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.draft import Draft, Listed

_UNPRINTABLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u202a-\u202e\u2066-\u2069\ufeff\ud800-\udfff]"
)
_TAGS = "b|i|u|em|strong|span|a|p|br|div|ul|ol|li"
_MARKS = re.compile(rf"\x1b\[[\d;]{{0,20}}[A-Za-z]|</?(?:{_TAGS})(?: [^<>]{{0,300}})?/?>")
_ENTITY = re.compile(r"&(?:#\d{2,5}|#x[0-9a-fA-F]{2,4}|[a-zA-Z]{2,6}\d{0,2});")
_NUMBERING = re.compile(r"^step \d{1,3} ?[.:)–-]?\s(?=\w)", re.IGNORECASE)
# Windows' dashes and quotes, in text that was once read as Latin-1, where they are control characters.
_WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") for code in range(0x80, 0xA0)}
_LONGEST_NAME = 200
_LONGEST_PROSE = 20_000
_MOST_TAGS = 20


def tidied(draft: Draft) -> Draft:
    """Without control characters, leftover HTML, "Step 1", stray spaces and empty lines."""
    size = sum(len(step.text) for step in draft.instructions) + sum(len(ln.text) for ln in draft.ingredients)
    if size > limits.RECIPE_CHARACTERS or len(draft.ingredients) > limits.INGREDIENTS:
        raise too_long()
    texts = [_NUMBERING.sub("", _prose(step.text)) for step in draft.instructions]
    instructions = tuple(
        replace(step, text=text, section=_name(step.section), title=_name(step.title), link=_name(step.link))
        for step, text in zip(draft.instructions, texts, strict=True)
        if text
    )
    numbers = {old: new for new, old in enumerate((n for n, text in enumerate(texts, 1) if text), 1)}
    if not instructions:
        raise InputError("the recipe has no instructions", 'Add them, under a heading such as "Method".')
    tags = dict.fromkeys(_name(tag).casefold() for tag in ",".join(draft.tags)[:_LONGEST_PROSE].split(","))
    return replace(
        draft,
        title=_name(draft.title) or "Untitled recipe",
        instructions=instructions,
        ingredients=tuple(
            Listed(text, _name(line.section), numbers.get(line.instruction, 0), _name(line.link))
            for line in draft.ingredients
            if (text := _prose(line.text).replace("\n", " "))
        ),
        servings=_name(draft.servings),
        makes=_name(draft.makes),
        category=_name(draft.category),
        picture_address=_prose(draft.picture_address[:_LONGEST_PROSE]).replace("\n", " "),
        description=_prose(draft.description[:_LONGEST_PROSE]),
        author=_name(draft.author),
        source=_prose(draft.source[:_LONGEST_PROSE]).replace("\n", " "),
        notes=_prose(draft.notes[:_LONGEST_PROSE]),
        tags=tuple(filter(None, tags))[:_MOST_TAGS],
    )


def too_long() -> InputError:
    """The refusal of a recipe past the limits."""
    most = f"{limits.RECIPE_CHARACTERS:,} characters and {limits.INGREDIENTS} ingredients"
    return InputError(f"it is longer than the limit of {most}", "Split it into several recipes.")


def _name(text: str) -> str:
    return _prose(text[:_LONGEST_NAME]).replace("\n", " ")


def _gap_for(mark: re.Match[str]) -> str:
    return "\n" if mark[0].startswith(("<br", "</p", "<div", "</div", "</li")) else ""


def _prose(text: str) -> str:
    plain = _UNPRINTABLE.sub(
        "",
        _ENTITY.sub(lambda entity: html.unescape(entity[0]), _MARKS.sub(_gap_for, text.translate(_WINDOWS))),
    )
    lines = (" ".join(line.split()) for line in unicodedata.normalize("NFC", plain).splitlines())
    return "\n".join(filter(None, lines))
