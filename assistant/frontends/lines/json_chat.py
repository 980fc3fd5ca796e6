"""A conversation in lines of JSON, on a clock that the caller keeps."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable

from assistant.planning.plan_json import action_json
from assistant.talk.conversation import Conversation
from assistant.talk.intent import intent_json
from assistant.talk.reply import Reply
from assistant.talk.understanding.meaning import main_intent
from recipes import limits
from recipes.errors import InputError
from solver import Action

_LATEST = 10 * limits.SECONDS
_CURE = 'Send one object a line, such as {"at": 130, "text": "done"}.'

State = dict[str, object]


def chat_in_json(
    talk: Conversation, opening: Reply, lines: Iterable[str], show: Callable[[State], None]
) -> None:
    """Show the opening, then one state for each line. A bad line raises InputError, and the meal is kept."""
    at = talk.meal.at if talk.meal else 0
    show(_state(talk, opening, at))
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            given, text = _read(line)
        except InputError as error:
            raise error.at("standard input", f"line {number}") from None
        at = max(at, given)
        reply = talk.tick(at) if text is None else talk.hear(text, at)
        at = max(at, talk.meal.at) if talk.meal else at
        show(_state(talk, reply, at))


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


def _in_hand(action: Action) -> State:
    """An action as in a plan, but without an end, which only the cook can tell."""
    return {key: value for key, value in action_json(action).items() if key != "end"}


def _state(talk: Conversation, reply: Reply, at: float) -> State:
    intent = main_intent(reply.intents)
    view = talk.meal.view(at) if talk.meal else None
    return {
        "at": int(at) if at == int(at) else at,
        **(intent_json(intent.kind) if intent else {"intent": None}),
        "say": [line.text for line in reply.lines],
        "now": [_in_hand(cook.task.action) for cook in view.cooks if cook.task] if view else [],
        "timers": [
            {"name": timer.label, "left": timer.left, "ringing": timer.ringing, "paused": timer.paused}
            for timer in talk.timers
        ],
        "next_at": talk.next_at,
        "serve": view.serve if view else None,
        "total": view.total if view else None,
        "finished": view.finished if view else False,
        "paused": view.paused if view else False,
        "question": talk.question or None,
    }
