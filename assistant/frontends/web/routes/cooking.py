"""Words and taps."""

from __future__ import annotations

from dataclasses import asdict

from assistant.frontends.state_json import state_json
from assistant.frontends.web.routes.asking import Asked
from assistant.frontends.web.views.marks import marks_of
from assistant.service.snapshot import Update
from assistant.service.turns import FromPhone
from assistant.talk.intent import STEP, Intent, Kind
from recipes import limits
from recipes.errors import InputError, quoted

_MARKED = (Kind.NEXT, Kind.ALL_WASHED, Kind.SKIP, Kind.BACK, Kind.SWITCH, Kind.YES, Kind.NO, Kind.ABANDON)
"""The taps that would mean something else a moment later. Each names what was on the screen."""
_PLAIN = (
    *(Kind.REPEAT, Kind.PAUSE, Kind.RESUME, Kind.STOP, Kind.DISH_ADD, Kind.DISH_DROP),
    *(Kind.TIMER_SET, Kind.TIMER_CHANGE, Kind.TIMER_CANCEL, Kind.TIMER_PAUSE, Kind.TIMER_RESUME),
    Kind.FOOD_READY,
)


def say(asked: Asked) -> object:
    """The next line of `chat --json`."""
    return state_json(_said(asked))


def chat(asked: Asked) -> object:
    """The same turn as `say`, with what a screen needs of it."""
    update = _said(asked)
    reply, last = update.reply, update.snapshot.chat[-1:]
    text = " ".join(line.text for line in reply.lines)
    return {
        "say": text,
        "shared": bool(last) and last[0].text == text,
        "show": next((intent.subject for intent in reply.intents if intent.kind is Kind.SHOW), None),
        "handout": reply.handout and asdict(reply.handout),
    }


def tap(asked: Asked) -> object:
    """A button. One whose mark is no longer on the kitchen's screen does nothing."""
    name, cook = asked.text("kind"), asked.number("cook", 1, limits.COOKS)
    if name not in (*_MARKED, *_PLAIN):
        raise InputError(f"there is no button {quoted(name)}", "Load the page again.")
    kind, remote = Kind(name), FromPhone()
    if kind in _MARKED:
        mark, about = asked.text("mark"), "question" if kind in (Kind.YES, Kind.NO) else cook
        remote = FromPhone(lambda snapshot: marks_of(snapshot.talk).get(about) == mark)
    intent = Intent(
        kind,
        cook,
        seconds=asked.number("seconds", -limits.SECONDS, limits.SECONDS),
        subject=STEP if kind is Kind.REPEAT else asked.text("subject", ""),
        timer=asked.number("timer"),
        task=asked.number("task"),
    )
    update = asked.service.act(intent, remote=remote).result().checked()
    return {"stale": update.stale, "say": " ".join(line.text for line in update.reply.lines)}


def _said(asked: Asked) -> Update:
    return asked.service.say(asked.text("text"), remote=FromPhone()).result().checked()
