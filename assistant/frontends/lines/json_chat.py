"""A conversation in lines of JSON, on a clock that the caller keeps."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable

from assistant.service.service import Service
from assistant.service.snapshot import Update
from recipes import limits
from recipes.errors import InputError

_LATEST = 10 * limits.SECONDS
_CURE = 'Send one object a line, such as {"at": 130, "text": "done"}.'


def chat_in_json(service: Service, lines: Iterable[str], show: Callable[[Update], None]) -> None:
    """Show one update for each line. A bad line raises InputError, and the meal is kept."""
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            at, text = _read(line)
        except InputError as error:
            raise error.at("standard input", f"line {number}") from None
        show((service.tick(at) if text is None else service.say(text, at)).result().checked())


def _read(line: str) -> tuple[float, str | None]:
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        raise InputError("it is not JSON", _CURE) from None
    if not isinstance(message, dict):
        raise InputError("it is not a JSON object", _CURE)
    at, text = message.get("at"), message.get("text")
    if isinstance(at, bool) or not isinstance(at, int | float) or not 0 <= at <= _LATEST:
        raise InputError(f"`at` must be a number of seconds from 0 to {_LATEST}", _CURE)
    if text is not None and not isinstance(text, str):
        raise InputError("`text` must be a string", _CURE)
    return at, text
