"""The outside recipes that importing is measured on."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks import is_set_aside, shared
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.formats.sources import find_in_path

SETS = ("questions", "web", "markdown", "cooklang")


class Sample(NamedTuple):
    name: str
    draft: Draft


def samples(kind: str, *, set_aside: bool) -> Iterator[Sample]:
    """One data set's recipes: the third that is set aside, or the rest."""
    if kind == "questions":
        for line in shared("data/questions.jsonl").read_text(encoding="utf-8").splitlines():
            entry = json.loads(line)
            if is_set_aside(entry["title"]) == set_aside:
                method, listed = map(Paragraph, entry["steps"]), map(Listed, entry["ingredients"])
                yield Sample(entry["title"], Draft(entry["title"], tuple(method), tuple(listed)))
        return
    for path in sorted(shared(f"data/{kind}").rglob("*")):
        if path.is_file() and path.suffix != ".json" and is_set_aside(path.stem) == set_aside:
            found = next(find_in_path(path)).content
            if isinstance(found, Draft):
                yield Sample(path.stem, found)


def chosen(names: Sequence[str], *, set_aside: bool) -> Iterator[Sample]:
    """Each name is a file, or a set with a range of its recipes, as in "web:0-5"."""
    for name in names:
        kind, _, places = name.partition(":")
        if kind in SETS:
            start, _, end = places.partition("-")
            yield from list(samples(kind, set_aside=set_aside))[int(start or 0) : int(end) if end else None]
        else:
            yield from (
                Sample(name, one.content)
                for one in find_in_path(Path(name))
                if isinstance(one.content, Draft)
            )
