"""Placeholders that apps leave in a method: RecipeSage's {2}, and Tandoor's {{ ingredients[0] }}."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate

from recipes.amounts import parse_ingredient

Parts = Mapping[str, str]
"""An ingredient by the names that a template has for its parts. The whole has no name."""

_TEMPLATE = re.compile(
    r"\{\{\s*(?:ingredients\[(\d{1,3})\](?:\.(\w+))?|scale\(\s*([\d./]+)\s*\))\s*(?:\|[^{}]{1,40})?\}\}"
)
_COMMENT = re.compile(r"\{#[^{}]{0,500}#\}")
_SCALING = re.compile(r"(?<!\{)\{\s*([\d¼-¾⅐-⅞][^{}\n]{0,30}?)\s*\}")
_UNKNOWN = {"": "the listed ingredient", "food": "listed ingredient"}


def filled_in(text: str, parts_of: Callable[[int], Parts | None]) -> str:
    """The text with its placeholders written out. `parts_of` gives the ingredient with an index."""

    def value(template: re.Match[str]) -> str:
        index, key, number = template.groups("")
        return number or (parts_of(int(index)) or _UNKNOWN).get(key.removeprefix("numeric_"), "")

    return _SCALING.sub(r"\1", _TEMPLATE.sub(value, _COMMENT.sub("", text)))


def filled_from_list(texts: Sequence[str], lines: Sequence[str]) -> list[str]:
    """A method whose app has run the ingredients of its steps into one list.

    An index counts within its step. So the steps' shares are laid end to end where they make up the list;
    and where several steps count from 0 and that cannot be done, no ingredient is named.
    """
    used = [{int(found[1]) for found in _TEMPLATE.finditer(text) if found[1]} for text in texts]
    shares = [max(indices, default=-1) + 1 for indices in used]
    if sum(shares) == len(lines):
        lists = [lines[start:] for start in accumulate(shares[:-1], initial=0)]
    elif sum(shares) < len(lines) and sum(0 in indices for indices in used) > 1:
        lists = [lines if not number else () for number in range(len(texts))]
    else:
        lists = [lines] * len(texts)
    return [_filled_from(text, own) for text, own in zip(texts, lists, strict=False)]


def _filled_from(text: str, lines: Sequence[str]) -> str:
    return filled_in(text, lambda index: _parts(lines[index]) if index < len(lines) else None)


def _parts(line: str) -> Parts:
    ingredient = parse_ingredient(line)
    amount = ingredient.amount
    return {
        "": line.partition(", ")[0],
        "amount": amount.numbers() if amount else "",
        "unit": amount.unit.written(amount.most) if amount and amount.unit else "",
        "food": ingredient.food,
        "note": ingredient.note,
    }
