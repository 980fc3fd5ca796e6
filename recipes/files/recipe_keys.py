"""Which keys each format of a recipe file has."""

from __future__ import annotations

from collections.abc import Collection

from recipes.errors import quoted
from recipes.files.tables import Table

NEWEST_FORMAT = 2

FIRST_RECIPE_KEYS = (
    *("format", "title", "serves", "serve_within", "ingredients", "description", "tags", "author", "source"),
    *("notes", "picture", "step"),
)
LATER_RECIPE_KEYS = ("course", "keep_warm", "borrows", "holds", "parts", "original", "question")
FIRST_STEP_KEYS = (
    *("id", "do", "ingredients", "work", "wait", "after", "within", "tools", "empties", "soil", "skill"),
    *("temperature", "until", "timer", "remind", "remind_every", "picture", "source", "guessed"),
    "unscaled_work",
)
LATER_STEP_KEYS = (
    *(
        "keeps",
        "kept",
        "out_before",
        "reheat",
        "preheat",
        "heat_up",
        "calls",
        "remarks",
        "part",
        "assumed",
        "divided",
    ),
)
RAISE_FORMAT = "Write format = 2 at the top of the file."


def allow_keys(table: Table, version: int, first: Collection[str], later: Collection[str]) -> None:
    """Refuse a key that a file of this format does not have."""
    table.allow((*first, *later))
    for key in later if version == 1 else ():
        if key in table.values:
            raise table.error(key, f"{quoted(key)} is not a key of format 1", RAISE_FORMAT)
