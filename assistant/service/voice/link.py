"""The ears and mouth of a face."""

from __future__ import annotations

import logging
import os
import threading
from collections.abc import Callable
from dataclasses import replace
from math import inf
from time import monotonic
from typing import TYPE_CHECKING

from assistant.home.folders import Home
from assistant.home.settings import Settings, change_settings, load_settings
from assistant.service.voice.attention import Attention, Heard, Interjection
from assistant.service.voice.manner import adjusted, sentences_of, split_for_speaker
from assistant.service.voice.status import OFF, STARTING, SoundStatus, status_of
from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.reply import Line, Reply, Tone
from recipes.errors import InputError
from voices.messages import Condition, Controls, Level, Say, Setup
from voices.models import choose_recogniser
from voices.sound import Report, Sound
from voices.words import Sentence, Speech, Vocabulary

if TYPE_CHECKING:
    from assistant.talk.conversation import Conversation

_log = logging.getLogger(__name__)

_ANSWER_SECONDS = 5
"""A reply within this time of an utterance is taken to answer it."""


class HandsFree:
    """Listens and speaks for a conversation. Only `finish` blocks, and callbacks come from another thread."""

    def __init__(
        self,
        home: Home,
        *,
        on_heard: Callable[[Heard], None],
        on_status: Callable[[SoundStatus], None],
        on_level: Callable[[float], None] | None = None,
    ) -> None:
        self._home, self._on_heard, self._on_status, self._on_level = home, on_heard, on_status, on_level
        self._lock = threading.RLock()
        self._settings = Settings()
        self._attention = Attention()
        self._setup: Setup | None = None
        self._sound: Sound | None = None
        self._condition: Condition | None = None
        self._status: SoundStatus | None = None
        self._controls = Controls()
        self._vocabulary = Vocabulary()
        self._heard_at = -inf

    @property
    def muted(self) -> bool:
        return self._attention.muted or self._attention.dozing

    def start(self) -> None:
        """Open the devices and load the model, in the background."""
        self.reload()

    def reload(self) -> None:
        """Take up changed settings, or a model that was just installed."""
        with self._lock:
            self._settings = load_settings(self._home)
            self._attention.wake_word = self._settings.wake_word.strip()
            is_on = self._settings.sound and os.environ.get("COOKALONG_SOUND", "").lower() != "off"
            setup = setup_for(self._settings) if is_on else None
            if setup != self._setup or (self._condition and self._condition.deaf):
                self.close()
                self._setup, self._sound = setup, Sound(setup, self._take) if setup else None
            self._catch_up()

    def finish(self, timeout: float) -> None:
        """Wait until all has been said."""
        if sound := self._sound:
            sound.wait_until_said(timeout)

    def close(self) -> None:
        """Fall silent, and let go of the devices."""
        with self._lock:
            if self._sound:
                self._sound.close()
            self._setup = self._sound = self._condition = None

    def mute(self, muted: bool) -> None:
        """Stop listening, or start again."""
        with self._lock:
            self._attention.muted, self._attention.dozing = muted, False
            self._catch_up()

    def follow(self, conversation: Conversation, reply: Reply) -> None:
        """Speak a reply and keep up with its conversation. Call it on the conversation's own thread."""
        kinds = [intent.kind for intent in reply.intents]
        if self._sound:
            ringing, lines = (
                conversation.ringing,
                (*conversation.likely_next(), self._words(Interjection.PARDON)),
            )
            likely = tuple(sentence for line in lines for sentence in split_for_speaker(line))
            self._vocabulary = conversation.vocabulary()
            self._controls = Controls(ringing=ringing, likely=likely)
            self._attention.expecting = ringing or conversation.awaits_answer
            self._attention.scene = conversation.scene
        with self._lock:
            self._obey(kinds)
            self._catch_up()
            if self._sound and (reply.lines or reply.for_us):
                tone = reply.for_us and monotonic() - self._heard_at < _ANSWER_SECONDS
                self._heard_at = -inf if tone else self._heard_at
                self._sound.say(
                    Say(sentences_of(reply), cut_in=reply.for_us, hush=Kind.STOP in kinds, tone=tone)
                )

    def _obey(self, kinds: list[Kind]) -> None:
        if Kind.STOP_LISTENING in kinds:
            self._attention.dozing = True
        if Kind.START_LISTENING in kinds:
            self._attention.dozing = self._attention.muted = False
        if (wished := adjusted(self._settings, kinds)) != self._settings:
            self._settings = wished
            try:
                change_settings(self._home, rate=wished.rate, volume=wished.volume)
            except (InputError, OSError) as error:
                _log.warning("The speed and volume were not saved: %s", error)

    def _take(self, report: Report) -> None:
        if isinstance(report, Level):
            if self._on_level:
                self._on_level(report.value)
        elif isinstance(report, Speech):
            self._hear(report)
        else:
            self._note(report)

    def _hear(self, speech: Speech) -> None:
        admitted = self._attention.admit(speech, monotonic())
        if isinstance(admitted, Heard):
            self._heard_at = monotonic()
            self._on_heard(admitted)
        elif admitted is Interjection.WOKEN and (sound := self._sound):
            sound.say(Say(cut_in=True, tone=True))
        elif admitted and (sound := self._sound):
            # "Pardon?" is of no use late, and must not cut off an instruction that a clatter fell into.
            is_stale = admitted is Interjection.PARDON and self._condition and self._condition.speaking
            if not is_stale:
                sound.say(Say(sentences_of(Reply((Line(self._words(admitted), Tone.ASIDE),)))))

    def _words(self, cue: str) -> str:
        return str(load_language().file("speech")["interjections"][cue]).format(name=self._attention.name)

    def _note(self, condition: Condition) -> None:
        with self._lock:
            before, self._condition = self._condition, condition
            has_microphone = bool(condition.microphone)
            if self._sound and before and bool(before.microphone) != has_microphone:
                news = self._words("microphone_back" if has_microphone else "microphone_lost")
                self._sound.say(Say((Sentence(news, topic="microphone"),)))
            if before and before.speaking and not condition.speaking:
                self._attention.spoke_at = monotonic()
            self._catch_up()

    def _catch_up(self) -> None:
        """Bring the sound process and the face up to date."""
        if self._sound:
            speed, volume = self._settings.rate / 100, self._settings.volume / 100
            self._sound.set(replace(self._controls, speed=speed, volume=volume, muted=self._attention.muted))
            self._sound.set(replace(self._vocabulary, wake_word=self._attention.name))
        if self._setup and self._condition:
            status = status_of(self._condition, self._attention, has_model=bool(self._setup.recogniser))
        else:
            status = STARTING if self._setup else OFF
        if status != self._status:
            self._status = status
            self._on_status(status)


def setup_for(settings: Settings) -> Setup:
    return Setup(
        choose_recogniser(settings.recogniser), settings.microphone, settings.speaker, settings.voice
    )
