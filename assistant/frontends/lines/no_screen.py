"""A meal by voice alone. The terminal gets a transcript, and what is typed there is answered too."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from queue import Empty, SimpleQueue

from assistant.frontends.output import say, warn
from assistant.service.awake import stay_awake
from assistant.service.voice.link import HandsFree
from assistant.service.voice.status import SoundState, SoundStatus
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind
from assistant.talk.reply import Line, Reply
from recipes.errors import InputError
from solver import NoPlanError
from voices.models import NO_MODEL
from voices.words import Heard

_TICK_SECONDS = 0.25
_LAST_WORDS_SECONDS = 60
_HOPELESS = {
    SoundState.OFF: "Turn it on in the settings, or cook with the screen.",
    SoundState.NO_MODEL: NO_MODEL.cure,
}
"""States that will not mend themselves, with their cures."""


class _NoKeyboard:
    """Standard input has ended."""


_Event = Heard | SoundStatus | str | _NoKeyboard


def run(conversation: Conversation, opening: Callable[[Conversation], Reply]) -> None:
    """Lead the cook from the opening turn until the meal is over, or they ask to quit."""
    events: SimpleQueue[_Event] = SimpleQueue()
    hands = HandsFree(conversation.home, on_heard=events.put, on_status=events.put)
    with closing(conversation), closing(hands), ExitStack() as awake:
        hands.start()
        threading.Thread(target=_read_keyboard, args=(events,), daemon=True).start()
        face = _Face(conversation)
        reply, is_awake = opening(conversation), False
        while True:
            for line in reply.lines:
                say(line.text)
            hands.follow(conversation, reply)
            if (conversation.meal or conversation.timers) and not is_awake:
                awake.enter_context(stay_awake())
                is_awake = True
            if _is_over(conversation, reply):
                break
            event = None
            with suppress(Empty):
                event = events.get(timeout=_TICK_SECONDS)
            reply = face.answer(event)
        hands.finish(_LAST_WORDS_SECONDS)


class _Face:
    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._status: SoundStatus | None = None
        self._has_keyboard = True

    def answer(self, event: _Event | None) -> Reply:
        if isinstance(event, SoundStatus | _NoKeyboard):
            self._note(event)
        try:
            if isinstance(event, Heard):
                reply = self._conversation.hear(event.text, spoken=True, doubtful=event.doubtful)
                if reply.for_us:
                    say(f"> {event.text}")
                return reply
            if isinstance(event, str):
                return self._conversation.hear(event) if event else self._conversation.act(Intent(Kind.NEXT))
            return self._conversation.tick()
        except (InputError, NoPlanError) as error:
            return Reply((Line(str(error)),))

    def _note(self, event: SoundStatus | _NoKeyboard) -> None:
        if isinstance(event, _NoKeyboard):
            self._has_keyboard = False
        else:
            if not self._status or event.line != self._status.line:
                warn(event.line)
            self._status = event
        if self._status and not self._has_keyboard and (cure := _HOPELESS.get(self._status.state)):
            raise InputError("There is no way to hear you, and no keyboard", cure)


def _is_over(conversation: Conversation, reply: Reply) -> bool:
    if any(intent.kind is Kind.QUIT for intent in reply.intents):
        return True
    view = conversation.meal and conversation.meal.view(conversation.now())
    return bool(view and view.finished and not view.timers)


def _read_keyboard(events: SimpleQueue[_Event]) -> None:
    """Unbuffered, since a thread that holds the lock of `sys.stdin` aborts the interpreter at its exit."""
    with suppress(OSError), os.fdopen(0, "rb", buffering=0, closefd=False) as keyboard:
        for line in keyboard:
            events.put(line.decode(errors="replace").strip())
    events.put(_NoKeyboard())
