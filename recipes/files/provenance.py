"""What an import leaves at the foot of a recipe file: its questions, and the original text."""

from __future__ import annotations

from dataclasses import asdict

from recipes.files.editing import toml_lines, toml_value, without_blanks
from recipes.files.tables import Table
from recipes.lexicon.durations import format_duration
from recipes.recipe import OpenQuestion, Original, Recipe

_TIMES = ("prep", "cook", "total")


def read_original(top: Table) -> Original | None:
    keys = ("text", "makes", *_TIMES, "fingerprints")
    if not (table := top.table("original", keys, '[original], and under it makes = "12 muffins".')):
        return None
    prep, cook, total = map(table.duration, _TIMES)
    marks = {name: str(mark) for name, mark in table.pairs("fingerprints", 'fingerprints = { boil = "a1" }.')}
    return Original(table.text("text"), table.text("makes"), prep, cook, total, marks)


def read_questions(top: Table) -> tuple[OpenQuestion, ...]:
    example = '[[question]], and under it id = "..." and text = "...".'
    return tuple(
        OpenQuestion(one.text("id", None), one.text("text", None), one.texts("choices"), one.text("answer"))
        for one in top.tables("question", ("id", "text", "choices", "answer"), example)
    )


def provenance_text(recipe: Recipe) -> str:
    """The tables that follow the steps."""
    text = "".join(f"\n[[question]]\n{toml_lines(without_blanks(**asdict(one)))}" for one in recipe.questions)
    if original := recipe.original:
        values = without_blanks(
            makes=original.makes,
            **{key: format_duration(seconds) for key in _TIMES if (seconds := getattr(original, key))},
            fingerprints=dict(original.fingerprints),
        )
        text += f"\n[original]\n{toml_lines(values)}text = {_paragraphs(original.text)}\n"
    return text


def _paragraphs(text: str) -> str:
    """Text as a TOML string that keeps its line breaks, so that the file can be read."""
    lines = (toml_value(line)[1:-1] for line in text.split("\n"))
    return '"""\n' + "\n".join(lines) + '\n"""'
