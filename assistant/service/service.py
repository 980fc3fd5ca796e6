"""The one loop: turns from every front end, the microphone and the clock, taken in order on one thread."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import ExitStack
from dataclasses import replace
from math import inf
from queue import Empty, SimpleQueue
from threading import RLock, Thread
from typing import Any, Self

from assistant.meal.meal import DOUBLED_WITHIN
from assistant.service.awake import stay_awake
from assistant.service.feed import Feed
from assistant.service.preview import PlanPreview
from assistant.service.snapshot import Snapshot, Stage, Talk, Update
from assistant.service.turns import FromPhone, Move, QueuedTurn, is_over, own_part, remarks, shared_part
from assistant.service.usual import learn_usual
from assistant.service.voice import HandsFree, Heard, SoundStatus
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind
from assistant.talk.reply import Line, Reply
from recipes.errors import InputError
from solver import NoPlanError

__all__ = ["Move", "Service"]

_REMARKS_KEPT = 60
_UPDATES_KEPT = 100
_SECONDS_TO_BREAK_OFF = 1


class Service:
    """Owns the clock, the conversation and the voice. Any thread may call it, and only closing blocks.

    Input gives a future of its update, which every watcher gets too. `voice` has it listen and speak, and
    `previews` has it plan the choice as that changes. It lets time pass every `tick_seconds`; with None, only
    when told. With `callers_clock`, the meal's second is the latest `at` given, from 0. Unless it is
    `for_programs`, as it is on a caller's clock, it learns the usual cooks and servings.
    """

    def __init__(
        self,
        conversation: Conversation,
        *,
        voice: bool = False,
        previews: bool = False,
        tick_seconds: float | None = 0.25,
        callers_clock: bool = False,
        for_programs: bool = False,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self.home, self.clock = conversation.home, clock
        self.snapshot = Snapshot(Talk(conversation.choice))
        self._conversation = conversation
        self._at: float | None = 0 if callers_clock else None
        self._tick_seconds = None if callers_clock else tick_seconds
        self._learns_usual = not (for_programs or callers_clock)
        self._hands = (
            HandsFree(self.home, on_heard=self.overhear, on_status=self.note_sound) if voice else None
        )
        self._previews = (
            PlanPreview(self.home, lambda preview: self._publish(preview=preview), self._fail)
            if previews
            else None
        )
        self._jobs: SimpleQueue[QueuedTurn | None] = SimpleQueue()
        self._thread = Thread(target=self._run, name="service", daemon=True)
        self._lock = RLock()
        self._feeds: list[Feed] = []
        self._waiting, self._closed, self._over = 0, False, False
        self._silenced_at = -inf
        self._awake: ExitStack | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        self.close(_SECONDS_TO_BREAK_OFF if kind is KeyboardInterrupt else None)

    def open(self, opening: Move = Conversation.greet) -> Future[Update]:
        """Begin with this turn: a greeting, or the start of a meal."""

        def move(conversation: Conversation) -> Reply:
            if self._previews and opening is not Conversation.greet:
                self._previews.ready.result()
            return opening(conversation)

        if self._hands:
            self._hands.start()
        if self._previews:
            self._conversation.await_solver_with(self._previews.ready.result)
            self._previews.prepare()
        opened = self._ask(QueuedTurn(move))
        self._thread.start()
        return opened

    def close(self, patience: float | None = None) -> None:
        """Finish the turns that are waiting, then let go of the meal, the sound and the watchers."""
        with self._lock:
            self._closed = True
            self._jobs.put(None)
        if self._previews:
            self._previews.close()
        if self._thread.is_alive():
            self._thread.join(patience)
        if self._hands:
            self._hands.close()
        self._keep_awake(False)
        for feed in self._feeds:
            feed.close()

    # Watching

    def watch(self, wake: Callable[[], object] | None = None, keep: int | None = _UPDATES_KEPT) -> Feed:
        """A feed of every update from here on. It begins with how things stand."""
        feed = Feed(wake, keep)
        with self._lock:
            self._feeds = [*(other for other in self._feeds if not other.closed), feed]
            feed.put(Update(self.snapshot, over=self._over))
            if self._closed:
                feed.close()
        return feed

    @property
    def busy(self) -> bool:
        """Whether any input has yet to be answered."""
        return self._waiting > 0

    @property
    def muted(self) -> bool:
        return bool(self._hands and self._hands.muted)

    def when_ready(self, call: Callable[[], object]) -> None:
        """Call this, from any thread, once the solver is loaded."""
        if self._previews:
            self._previews.ready.add_done_callback(lambda ready: ready.exception() or call())
        else:
            call()

    def wait_until_said(self, timeout: float) -> None:
        if self._hands:
            self._hands.finish(timeout)

    # Input

    def say(self, text: str, at: float | None = None, *, remote: FromPhone | None = None) -> Future[Update]:
        """Take typed words."""
        return self._ask(QueuedTurn(lambda talk: talk.hear(text, self._second(at)), text, remote=remote))

    def tick(self, at: float | None = None) -> Future[Update]:
        """Let time pass."""
        return self._ask(QueuedTurn(lambda talk: talk.tick(self._second(at))))

    def act(self, intent: Intent, *, remote: FromPhone | None = None) -> Future[Update]:
        """Take a key or a button. A doubled press on an alarm does not finish a step as well."""
        pressed = self.clock()

        def move(talk: Conversation) -> Reply:
            if intent.kind is Kind.STOP:
                self._silenced_at = pressed
            elif intent.kind is Kind.NEXT and abs(pressed - self._silenced_at) <= DOUBLED_WITHIN:
                return Reply()
            return talk.act(intent, self._at)

        # A phone's buttons each do one thing, and its cook is not the one who pressed at the terminal.
        return self._ask(
            QueuedTurn((lambda talk: talk.act(intent, self._at)) if remote else move, remote=remote)
        )

    def choose(self, change: Callable[[Choice], Choice]) -> Future[Update]:
        """Change the choice. It takes a function, since someone else may have changed it in the meantime."""

        def move(talk: Conversation) -> Reply:
            talk.choice = change(talk.choice)
            return Reply()

        return self._ask(QueuedTurn(move))

    def start(self, *, remote: FromPhone | None = None) -> Future[Update]:
        """Cook the plan that is previewed, or else the choice, once the solver is loaded."""

        def move(talk: Conversation) -> Reply:
            preview = self.snapshot.preview
            shown = None if preview.progress else preview.proposal
            request, plan = (shown.request, shown.plan) if shown else (None, None)
            return Reply() if talk.meal else talk.start(request, plan, self._at)

        job = QueuedTurn(move, remote=remote)
        self.when_ready(lambda: self._ask(job))
        return job.done

    def overhear(self, heard: Heard) -> None:
        """Take what the microphone caught."""

        def move(talk: Conversation) -> Reply:
            return talk.hear(heard.text, self._at, spoken=True, doubtful=heard.doubtful)

        if self._publish(heard=heard.text).snapshot.talk.stage != "opening":
            self._ask(QueuedTurn(move, heard.text, spoken=True))

    def note_sound(self, status: SoundStatus) -> None:
        self._publish(sound=status)

    def mute(self, muted: bool) -> None:
        """Stop listening, or start again."""
        if self._hands:
            self._hands.mute(muted)

    def reload_settings(self, *, to_hear: bool = False) -> None:
        """Take up changed settings or a new model, and perhaps speak a sample. Raises InputError."""
        if self._hands:
            self._hands.reload()
        if to_hear:
            self._ask(QueuedTurn(lambda _: Reply((Line("This is how I sound."),), for_us=True)))

    def plan_again(self) -> None:
        """Renew the preview, as after a change to the kitchen, a recipe or a profile."""
        if self._previews:
            talk = self.snapshot.talk
            self._previews.plan(None if talk.meal or self._closed else talk.choice)

    # The loop

    def _ask(self, job: QueuedTurn) -> Future[Update]:
        with self._lock:
            if self._closed:
                job.done.cancel()
            else:
                # Once asked for, a turn is taken, whatever becomes of its asker.
                job.done.set_running_or_notify_cancel()
                self._waiting += 1
                self._jobs.put(job)
        return job.done

    def _run(self) -> None:
        period = self._tick_seconds
        due = time.monotonic() + (period or 0)
        while True:
            try:
                job = self._jobs.get(timeout=max(0, due - time.monotonic()) if period else None)
            except Empty:
                assert period
                due += period * (1 + (time.monotonic() - due) // period)
                if self.snapshot.talk.stage != "opening":
                    self.tick()
                continue
            if job is None:
                break
            try:
                update = self._take_remote(job, job.remote) if job.remote else self._take(job)
            except Exception as error:
                update = self._fail(error)
            with self._lock:
                self._waiting -= 1
            job.done.set_result(update)
        self._conversation.close()

    def _take_remote(self, job: QueuedTurn, remote: FromPhone) -> Update:
        """The asker gets all of the turn, and the kitchen only what concerns it."""
        self._tell(QueuedTurn(job.move), self._conversation.tick(self._at))  # News is for everyone.
        if not remote.is_current(self.snapshot):
            return Update(self.snapshot, stale=True)
        question = self._conversation.question
        try:
            reply = job.move(self._conversation)
        except Exception as error:
            if not isinstance(error, InputError | NoPlanError):
                logging.getLogger(__name__).exception("A phone's turn failed")
            return replace(self._tell(job, Reply()), error=error)
        shared = shared_part(reply, asked=self._conversation.question not in (question, ""))
        return replace(
            self._tell(job if shared.for_us else replace(job, said=""), shared), reply=own_part(reply)
        )

    def _take(self, job: QueuedTurn) -> Update:
        return self._tell(job, job.move(self._conversation))

    def _tell(self, job: QueuedTurn, reply: Reply) -> Update:
        if self._hands:
            self._hands.follow(self._conversation, reply)
        before, talk = self.snapshot.talk, self._talk()
        self._keep_awake(self._at is None and bool(talk.timers or talk.stage == "cooking"))
        chat = (*self.snapshot.chat, *remarks(job.said, reply))[-_REMARKS_KEPT:]
        with self._lock:
            self._over = is_over(talk, aloud=bool(self._hands))
            update = self._publish(reply, job.said if job.spoken else "", talk=talk, chat=chat)
        if (talk.stage, talk.choice) != (before.stage, before.choice):
            self.plan_again()
        if self._learns_usual and talk.stage == "cooking" and before.stage in ("opening", "choosing"):
            learn_usual(talk.choice, self.home)
        return update

    def _second(self, at: float | None) -> float | None:
        """Move the caller's clock on, and never back. None stands for the wall clock."""
        if self._at is not None and at is not None:
            self._at = max(self._at, at)
        return self._at

    def _talk(self) -> Talk:
        talk, meal = self._conversation, self._conversation.meal
        told = self._second(meal.at if meal and self._at is not None else None)
        at = talk.now() if told is None else told
        view = meal.view(at) if meal else None
        stage: Stage = "choosing" if not view else "after" if view.finished else "cooking"
        return Talk(talk.choice, stage, at, view, talk.question, talk.examples(), talk.timers, talk.next_at)

    def _fail(self, error: Exception) -> Update:
        return self._publish(error=error)

    def _publish(
        self, reply: Reply | None = None, spoken: str = "", error: Exception | None = None, **changes: Any
    ) -> Update:
        with self._lock:
            self.snapshot = replace(self.snapshot, **changes)
            update = Update(self.snapshot, reply or Reply(), spoken, error, self._over)
            for feed in self._feeds:
                feed.put(update)
        return update

    def _keep_awake(self, cooking: bool) -> None:
        if cooking and not self._awake:
            self._awake = ExitStack()
            self._awake.enter_context(stay_awake())
        elif self._awake and not cooking:
            self._awake.close()
            self._awake = None
