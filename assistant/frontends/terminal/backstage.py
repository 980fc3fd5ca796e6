"""The conversation on a thread of its own, so that no reply holds up the screen."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from assistant.frontends.terminal.scene import Talk
from assistant.service.awake import stay_awake
from assistant.service.voice import HandsFree
from assistant.talk.conversation import Conversation
from assistant.talk.reply import Reply

Turn = Callable[[Conversation], Reply]


class Backstage:
    """Takes turns with the conversation one at a time, in the order that they were asked for."""

    def __init__(self, conversation: Conversation, hands: HandsFree) -> None:
        self._conversation, self._hands = conversation, hands
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="conversation")
        self._waiting = 0
        self._awake: ExitStack | None = None

    @property
    def busy(self) -> bool:
        """Whether a turn is under way."""
        return self._waiting > 0

    async def take(self, turn: Turn) -> tuple[Reply, Talk]:
        """The turn's reply, which is also spoken, and how things stand after it."""
        self._waiting += 1
        try:
            return await asyncio.shield(asyncio.wrap_future(self._thread.submit(self._take, turn)))
        finally:
            self._waiting -= 1

    def close(self) -> None:
        """Finish the turns that are waiting, then let go of the meal and the sound."""
        self._thread.submit(self._conversation.close)
        self._thread.shutdown()
        self._hands.close()
        self._keep_awake(False)

    def _take(self, turn: Turn) -> tuple[Reply, Talk]:
        conversation = self._conversation
        reply = turn(conversation)
        self._hands.follow(conversation, reply)
        view = conversation.meal.view(conversation.now()) if conversation.meal else None
        talk = Talk(
            conversation.choice, view, conversation.question, conversation.examples(), conversation.timers
        )
        self._keep_awake(bool(talk.timers or (view and not view.finished)))
        return reply, talk

    def _keep_awake(self, cooking: bool) -> None:
        if cooking and not self._awake:
            self._awake = ExitStack()
            self._awake.enter_context(stay_awake())
        elif self._awake and not cooking:
            self._awake.close()
            self._awake = None
