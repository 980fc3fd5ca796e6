"""Trying the microphone and the speaker, with no meal."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, suppress
from queue import Empty, SimpleQueue
from time import monotonic

from assistant.home.folders import Home
from assistant.service.voice.attention import Heard
from assistant.service.voice.link import HandsFree
from assistant.service.voice.status import SoundState, SoundStatus
from assistant.talk.conversation import Conversation
from assistant.talk.reply import Line, Reply

_GREETING = "This is Cookalong. Say a command, such as next step, and I will say it back."
_HOPELESS = (SoundState.OFF, SoundState.NO_MICROPHONE, SoundState.BROKEN)


def rehearse(home: Home, seconds: float) -> Iterator[SoundStatus | Heard | float]:
    """Speak, then listen for so long and repeat what is heard. Yields each status, utterance and level."""
    events: SimpleQueue[SoundStatus | Heard | float] = SimpleQueue()
    conversation = Conversation(home)
    hands = HandsFree(home, on_heard=events.put, on_status=events.put, on_level=events.put)
    with closing(hands):
        hands.start()
        hands.follow(conversation, Reply((Line(_GREETING),)))
        end = None
        with suppress(Empty):
            while end is None or monotonic() < end:
                event = events.get(timeout=None if end is None else max(end - monotonic(), 0))
                yield event
                if isinstance(event, Heard):
                    hands.follow(conversation, Reply((Line(f"I heard: {event.text}"),), for_us=True))
                elif end is None and isinstance(event, SoundStatus) and event.state is not SoundState.LOADING:
                    end = monotonic() + (0 if event.state in _HOPELESS else seconds)
        hands.finish(timeout=10)
