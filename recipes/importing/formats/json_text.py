"""JSON from outside, parsed within the limits and searched for objects."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.record import Fields, has_any

_LEAST_FOR_GROUP = 12
_METHOD_KEYS = frozenset({"directions", "steps", "recipeinstructions", "@type"})


def parse_json(text: str) -> object:
    """Its marks are counted first, since two bytes of text can take a hundred of memory."""
    groups = text.count("[") + text.count("{")
    if groups > limits.JSON_GROUPS or text.count(",") > limits.JSON_VALUES:
        most = f"{limits.JSON_GROUPS:,} lists and objects, or {limits.JSON_VALUES:,} values"
        raise InputError(f"its JSON has more than {most}", "Export the recipes in several parts.")
    if groups > limits.ITEMS + len(text) // _LEAST_FOR_GROUP:
        raise InputError("its JSON is too deep, or little but brackets", "Check that it is the right file.")
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = f"it is not valid JSON ({error.msg})"
        raise InputError(cause, "Export it again, or mend that line.", place=f"line {error.lineno}") from None
    except (RecursionError, ValueError):
        raise InputError("its JSON is too deep, or a number too long", "Export it again.") from None


def recipes_within(value: object, is_recipe: Callable[[Fields], bool]) -> Iterator[Fields]:
    """Each recipe, however it is wrapped in lists and in other objects."""
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if isinstance(item, dict) and has_any(item, _METHOD_KEYS) and is_recipe(record := Fields(item)):
            yield record
        elif isinstance(item, dict | list):
            inner = reversed(item.values()) if isinstance(item, dict) else reversed(item)
            waiting += [each for each in inner if each and type(each) in (dict, list)]
